import { check } from "../../operations/check.ts";
import { type Invocation, openContext } from "../command.ts";
import { reportCheck } from "../check_report.ts";
import { count } from "../terminal.ts";

/** `docsnip check` */
export async function run(invocation: Invocation): Promise<void> {
  const context = openContext(invocation);
  const outcome = await check(context, invocation.args.operands);
  await reportCheck(outcome, context.project.guard, invocation);

  const { stale, diagnostics, fileCount } = outcome;
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const verdicts = [
    stale.length > 0 && `${stale.length} stale (run docsnip update)`,
    errors > 0 && count(errors, "error"),
  ];
  invocation.terminal.summarize(
    `Checked ${count(fileCount, "file")}: ${verdicts.filter(Boolean).join(", ") || "all up to date"}.`,
  );
}

import { Findings } from "../../diagnostics/findings.ts";
import { planUpdate } from "../../operations/plan_update.ts";
import { Project } from "../../project/project.ts";
import type { Invocation } from "../command.ts";
import { reportStale } from "../stale_report.ts";
import { count } from "../terminal.ts";

export async function run(invocation: Invocation): Promise<void> {
  const { args, options, terminal } = invocation;
  const project = new Project(options);
  const findings = new Findings();
  const { stale, documents } = await planUpdate(project, args.operands, {
    mode: "check",
    findings,
    onProgress: (done, total) => terminal.progress(done, total),
  });
  const { diagnostics } = findings;
  terminal.exitCode = findings.exitCode;
  await reportStale({ stale, diagnostics, guard: project.guard }, invocation);

  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const verdicts = [
    stale.length > 0 && `${stale.length} stale (docsnip update refreshes them)`,
    errors > 0 && count(errors, "error"),
  ];
  terminal.summarize(
    `Checked ${count(documents.length, "file")}: ${verdicts.filter(Boolean).join(", ") || "all current"}.`,
  );
}

import { Findings } from "../../diagnostics/findings.ts";
import { type PlanOptions, planUpdate, type StaleDocument } from "../../operations/plan_update.ts";
import { Project } from "../../project/project.ts";
import { applyAll } from "../apply.ts";
import type { Invocation } from "../command.ts";
import { yieldToSignals } from "../interrupts.ts";
import { count } from "../terminal.ts";

export async function run(invocation: Invocation): Promise<void> {
  if (invocation.args.has("watch")) await (await import("../watch.ts")).watch(invocation, updateOnce);
  else await updateOnce(new Project(invocation.options), invocation);
}

async function updateOnce(
  project: Project,
  { args, terminal }: Invocation,
  onFolder?: PlanOptions["onFolder"],
): Promise<StaleDocument[]> {
  const findings = new Findings();
  const { stale, documents } = await planUpdate(project, args.operands, {
    mode: args.has("remove") ? "remove" : "update",
    findings,
    onProgress: (done, total) => (terminal.progress(done, total), yieldToSignals()),
    onFolder,
  });
  findings.diagnostics.forEach(terminal.report);
  terminal.exitCode = findings.exitCode;
  const written = await applyAll(stale, terminal);
  const errors = findings.diagnostics.filter(({ severity }) => severity === "error").length + stale.length -
    written.length;
  terminal.summarize(
    `Updated ${written.length} of ${count(documents.length, "file")}${
      errors ? `, with ${count(errors, "error")}` : ""
    }.`,
  );
  return written;
}

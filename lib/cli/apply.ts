import { applyProposals } from "../operations/apply.ts";
import type { Proposal } from "../project/writer.ts";
import type { Terminal } from "./terminal.ts";

/** Writes each proposal, and returns those that were written. One that fails does not stop the rest. */
export function applyAll<T extends Proposal>(proposals: readonly T[], terminal: Terminal): Promise<T[]> {
  return applyProposals({ findings: terminal.findings, monitor: terminal }, proposals);
}

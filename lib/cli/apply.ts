import { applyProposal, type Proposal } from "../project/writer.ts";
import { inputErrorOrThrow } from "../diagnostics/mod.ts";
import { handleInterrupts, yieldToSignals } from "./interrupts.ts";
import type { Terminal } from "./terminal.ts";

/** Writes each proposal, and returns those that were written. One that fails does not stop the rest. */
export async function applyAll<T extends Proposal>(proposals: readonly T[], terminal: Terminal): Promise<T[]> {
  const written: T[] = [];
  for (const [done, proposal] of proposals.entries()) {
    handleInterrupts();
    terminal.progress(done, proposals.length);
    await yieldToSignals();
    try {
      applyProposal(proposal);
      written.push(proposal);
      terminal.detail(`wrote ${proposal.name}`);
    } catch (caught) {
      terminal.fail(inputErrorOrThrow(caught));
    }
  }
  return written;
}

import { inputErrorOrThrow } from "../diagnostics/mod.ts";
import { applyProposal, type Proposal } from "../project/writer.ts";
import type { Context } from "./context.ts";

/** Writes each proposal, and returns those that were written. One that fails does not stop the rest. */
export async function applyProposals<T extends Proposal>(
  { findings, monitor }: Pick<Context, "findings" | "monitor">,
  proposals: readonly T[],
): Promise<T[]> {
  const written: T[] = [];
  for (const [done, proposal] of proposals.entries()) {
    monitor?.beforeWriting();
    monitor?.progress(done, proposals.length);
    await monitor?.pause();
    try {
      applyProposal(proposal);
      written.push(proposal);
      monitor?.wrote(proposal.name);
    } catch (caught) {
      findings.addError(inputErrorOrThrow(caught));
    }
  }
  return written;
}

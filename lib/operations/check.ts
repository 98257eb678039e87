// `check`: what `update` would change and what is broken, as data from which each kind of report is made.
import { Findings } from "../diagnostics/findings.ts";
import type { Diagnostic } from "../diagnostics/mod.ts";
import type { Change } from "../document/rewrite/rewriter.ts";
import type { Guard } from "../project/guard.ts";
import type { Proposal } from "../project/writer.ts";
import { fromUtf8 } from "../text/bytes.ts";
import type { Context } from "./context.ts";
import { planUpdate } from "./plan_update.ts";

/** A file that an update would change. An older tool's proposal comes with no list of changes. */
export type StaleFile = Proposal & { changes?: readonly Change[] };

export interface CheckOutcome {
  stale: readonly StaleFile[];
  /** The other problems, in the order in which they were met. */
  diagnostics: Diagnostic[];
  exitCode: number;
}

/** What the library returns and `--format json` prints. */
export interface CheckSummary {
  ok: boolean;
  stale: { file: string; changes: { line: number; message: string }[]; diff: string }[];
  diagnostics: Diagnostic[];
}

/** Checks the documents that `paths` name or hold. It gathers its problems, since a report puts them in order. */
export async function check(
  context: Omit<Context, "findings">,
  paths: readonly string[],
): Promise<CheckOutcome & { fileCount: number }> {
  const diagnostics: Diagnostic[] = [];
  const findings = new Findings((diagnostic) => diagnostics.push(diagnostic));
  const { stale, fileCount } = await planUpdate({ ...context, findings }, paths, { mode: "check" });
  if (stale.length > 0) findings.raiseExitCode(1);
  return { stale, diagnostics, exitCode: findings.exitCode, fileCount };
}

/** An error for each place at which a file is stale. */
export function staleDiagnostics({ name: file, changes = [] }: StaleFile): Diagnostic[] {
  const stale = { severity: "error", code: "stale", file } as const;
  if (changes.length === 0) return [{ ...stale, message: "the file is stale" }];
  return changes.map(({ kind: _, ...change }) => ({ ...stale, ...change }));
}

export async function summarizeCheck(
  { stale, diagnostics, exitCode }: CheckOutcome,
  guard: Guard,
): Promise<CheckSummary> {
  const patches = stale.length > 0 ? (await import("./patches.ts")).patchesFor(stale, guard) : [];
  return {
    ok: exitCode === 0,
    stale: stale.map(({ name, changes = [] }, index) => ({
      file: name,
      changes: changes.map(({ line, message }) => ({ line, message })),
      diff: fromUtf8(patches[index]),
    })),
    diagnostics,
  };
}

// Noticing that a document's markers were damaged, before a block is replaced together with a person's text.
import { type Diagnostic, DocsnipError, quote } from "../../diagnostics/mod.ts";
import { splitLines } from "../../text/lines.ts";
import type { Run } from "../dialect.ts";

export const CONFLICT_MARKER = /^(?:[<>|]{7}(?: |$)|={7}$)/;

/**
 * Refuses to replace `old` by `fresh` when it holds a merge's conflict marker, or a line that reads like one of the
 * tool's markers: the block's own end was then lost, and a later block's stands in for it. Lines that `fresh` has too
 * came from the source, and do not count.
 */
export function checkOldBody(old: string, fresh: string, readsLikeMarker: (line: string) => boolean): void {
  let unseen: Map<string, number> | undefined;
  for (const [line] of old.matchAll(/[^\r\n]+/g)) {
    const isConflict = CONFLICT_MARKER.test(line);
    if (!isConflict && !readsLikeMarker(line)) continue;
    const [words, count] = [line.trim(), (unseen ??= countLines(fresh)).get(line.trim())];
    if (count) {
      unseen.set(words, count - 1);
      continue;
    }
    throw new DocsnipError(`the block below this marker holds ${quote(words)}, so it is left as it is`, {
      code: "damaged-body",
      hint: isConflict
        ? "resolve the merge conflict first"
        : "put back its lost end marker, or delete that line if it is old code",
    });
  }
}

function countLines(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const line of splitLines(text)) counts.set(line.trim(), (counts.get(line.trim()) ?? 0) + 1);
  return counts;
}

/**
 * The report of a marker that has lost its partner. The older tools take it for plain text, so it is a warning. Its
 * block is no longer refreshed, so it fails `check`.
 */
export function loneMarker(kind: "start" | "end", { checking }: Pick<Run, "checking">): Diagnostic {
  const partner = kind === "start" ? "end" : "start";
  return {
    severity: checking ? "error" : "warning",
    code: kind === "start" ? "near-miss" : "stray-end",
    message: `this ${kind} marker has no ${partner} marker, so its block is not refreshed`,
    hint: `put the ${partner} marker back, or delete this one`,
  };
}

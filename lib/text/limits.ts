// The limits on what an untrusted document can make docsnip do.
import { DocsnipError } from "../diagnostics/mod.ts";

/** The most bytes in a source, and in what one directive expands to. */
export const MAX_TEXT_BYTES = 64 * 1024 * 1024;
/** The most bytes in a line that holds a directive. */
export const MAX_DIRECTIVE_BYTES = 64 * 1024;
/** The longest chain of files that include one another. */
export const MAX_DEPTH = 32;

/** The error for `what` being over {@link MAX_TEXT_BYTES}. */
export function tooLarge(what: string): DocsnipError {
  return new DocsnipError(`${what} is over the limit of 64 MiB`, { code: "limit" });
}

/** Refuses an expansion of this size. Call it before building the text. */
export function checkExpansion(size: number): void {
  if (size > MAX_TEXT_BYTES) throw tooLarge("the expansion");
}

/** Refuses to include `next` in the last of `chain` when that would close a cycle or go too deep. */
export function checkInclusion(chain: readonly string[], next: string): void {
  const first = chain.indexOf(next);
  if (first >= 0) throw new DocsnipError(`cycle: ${[...chain.slice(first), next].join(" -> ")}`, { code: "cycle" });
  checkDepth(chain.length + 1);
}

/** Refuses a chain of `depth` inclusions when it is too long. */
export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) {
    throw new DocsnipError(`inclusion is deeper than the limit of ${MAX_DEPTH}`, { code: "limit" });
  }
}

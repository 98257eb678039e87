import { escapeRegex } from "../../text/patterns.ts";

/** A set in brackets, whose first member may be `]`, or any one character. */
const PART = /\[(?:!|(?!!)).[^\]]*\]|./gsu;

/** Finds a shell pattern anywhere in a line. Unlike in a glob for paths, slashes and backslashes are ordinary. */
export function lineGlob(glob: string): { test(line: string): boolean } {
  const stretches = [""];
  for (const [part] of glob.matchAll(PART)) {
    if (part === "*") stretches.push("");
    else stretches[stretches.length - 1] += translate(part);
  }
  // The stretches between stars have fixed lengths, so the earliest match of each will do, and nothing backtracks.
  const patterns = stretches.map((source) => new RegExp(source, "gsu"));
  return {
    test(line) {
      let at = 0;
      return patterns.every((pattern) => {
        pattern.lastIndex = at;
        const isFound = pattern.test(line);
        at = pattern.lastIndex;
        return isFound;
      });
    },
  };
}

function translate(part: string): string {
  if (part === "?") return ".";
  if (part === "[" || !part.startsWith("[")) return escapeRegex(part);
  const isNegated = part[1] === "!";
  const members = part.slice(isNegated ? 2 : 1, -1).replace(/(.)(?:-(.))?/gsu, (_, low: string, high: string = low) => {
    const [from, to] = [low.codePointAt(0)!, high.codePointAt(0)!];
    return from > to ? "" : `\\u{${from.toString(16)}}-\\u{${to.toString(16)}}`;
  });
  return `[${isNegated ? "^" : ""}${members}]`;
}

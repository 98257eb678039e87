import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { splitLines } from "../../text/lines.ts";
import { linePattern } from "../../text/patterns.ts";
import type { Source } from "../source.ts";
import type { Excerpt } from "./option.ts";

/** `match=`: the first line that matches, or what the pattern's first group takes from it. */
export function firstMatch({ pieces, ranges }: Excerpt, pattern: string, source: Source): Excerpt {
  const { test, group } = linePattern(pattern);
  for (const piece of pieces) {
    const lines = splitLines(piece.text);
    const offset = lines.findIndex(test);
    if (offset < 0) continue;
    const index = piece.index + offset;
    return {
      pieces: [{ index, text: `${group?.(lines[offset]) ?? lines[offset]}\n`, isMade: piece.isMade || !!group }],
      ranges: piece.isMade ? ranges : [{ start: index, end: index + 1 }],
    };
  }
  throw new DocsnipError(`no line selected from ${source.name} matches ${quote(pattern)}`, {
    hint: !pattern.startsWith("/") && /[(\\^$*]/.test(pattern)
      ? "a regular expression stands between slashes: /.../"
      : undefined,
  });
}

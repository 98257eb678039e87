// The lines that open and end a kept pin.
import { documentTypeOf } from "../../document/types/mod.ts";
import type { LineRange } from "../../text/lines.ts";

/** A body between a pin and its end line, in the comments of the document at `path`. */
export function keptPin(path: string, words: string, body: readonly string[]): string[] {
  const { comment } = documentTypeOf(path);
  return [comment(`#pin ${words}`), "", ...body, "", comment("#endpin")];
}

/** Whether a line is a pin of any kind, or an end line, in any comment. */
export function isPinLine(line: string): boolean {
  return /^\W*#(?:pin\s+"|endpin\b)/.test(line);
}

/** The kept pins that have an end, each from its own line to that end. */
export function keptPinsIn(lines: readonly string[]): LineRange[] {
  const ranges: LineRange[] = [];
  let start = -1;
  for (const [index, line] of lines.entries()) {
    const isOneShot = /^[\s>]*#/.test(line);
    if (isOneShot || !isPinLine(line)) continue;
    const isEnd = /^\W*#endpin/.test(line);
    if (isEnd && start >= 0) ranges.push({ start, end: index + 1 });
    start = isEnd ? -1 : index;
  }
  return ranges;
}

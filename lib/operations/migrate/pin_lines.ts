// Finding the pins that a page has already.
import type { LineRange } from "../../text/lines.ts";
import { firstIndexWhere } from "../../text/sorted.ts";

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

/** Whether a range shares a line with one of `ranges`, which are ascending and apart. */
export function overlaps(ranges: readonly LineRange[], { start, end }: LineRange): boolean {
  return ranges[firstIndexWhere(ranges, (range) => range.end > start)]?.start < end;
}

// Putting new pins into a document. Each was tried by itself; here `update` fills it where it will stand.
import { prefixLines } from "../../text/indent.ts";
import { endOfLine, joinLines, splitLines } from "../../text/lines.ts";
import { withoutPrefix } from "../new_pins/prefix.ts";
import { keptPin, updated } from "../new_pins/trial.ts";
import { keptPinsIn } from "./pin_lines.ts";
import { type MigrationTarget, showsTheSame, withPlaceholder } from "./pinning.ts";
import type { Reading } from "./tool.ts";

/** A directive, and the words of its pin. */
export interface NewPin {
  reading: Reading;
  words: string;
}

/** The lines of each pin that works in its place, from the pin to its end line. `pins` are in the document's order. */
export async function fillInPlace(
  lines: readonly string[],
  pins: readonly NewPin[],
  target: MigrationTarget,
): Promise<Map<NewPin, string[]>> {
  const placeholderOf = (index: number): string => `placeholder ${index} of docsnip migrate`;
  const empty = new Map(pins.map((pin, index) => {
    const { block, prefix } = pin.reading;
    const own = keptPin(pin.words, withPlaceholder(block, placeholderOf(index)), target);
    return [pin, splitLines(prefixLines(joinLines(own), prefix))];
  }));
  const before = splitLines(withPins(lines, empty, "\n"));
  const after = (await updated(before, target)).lines;
  const [oldRanges, newRanges] = [before, after].map(keptPinsIn);
  const filled = new Map<NewPin, string[]>();
  let next = 0;
  for (const [index, { start, end }] of oldRanges.entries()) {
    if (!before.slice(start, end).some((line) => line.endsWith(placeholderOf(next)))) continue;
    const pin = pins[next++];
    const own = after.slice(newRanges[index]?.start ?? Infinity, newRanges[index]?.end);
    const body = own.slice(1, -1).map((line) => withoutPrefix(line, pin.reading.prefix) ?? line);
    if (own[0] === before[start] && showsTheSame(body, pin.reading, target.tool)) filled.set(pin, own);
  }
  // A pin that failed may have changed how the lines below it read, so the others are tried again without it.
  return filled.size === pins.length || filled.size === 0 ? filled : fillInPlace(lines, [...filled.keys()], target);
}

/** The text of `lines`, which have their line ends, with the pins in the place of their directives. */
export function withPins(lines: readonly string[], pins: ReadonlyMap<NewPin, string[]>, usualEnd: string): string {
  const result = [...lines];
  for (const [{ reading: { replaces: { start, end }, removes, above = [] } }, own] of pins) {
    result.fill("", start, end);
    if (removes !== undefined) result[removes] = "";
    const lineEnd = endOfLine(lines[start]) || usualEnd;
    result[start] = [...above, ...own].join(lineEnd) + endOfLine(lines[end - 1]);
  }
  return result.join("");
}

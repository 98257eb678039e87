// Writes a kept pin's own two lines. A line that need not change stays the very array that it was.
import { quote } from "../../diagnostics/mod.ts";
import { spellLineSpans } from "../../snippets/selectors/line_spans.ts";
import { concatBytes, toUtf8 } from "../../text/bytes.ts";
import type { KeptPin } from "../syntax/parser.ts";
import type { Pin } from "../syntax/pin.ts";
import { findWord, readWords } from "../syntax/words.ts";

/** The line of a pin that was `written` and is to be `pin`, with a line end. If they differ, `moved` says how. */
export function pinLineFor({ pin: line }: KeptPin, written: Pin, pin: Pin): { pinLine: Uint8Array; moved?: string } {
  if (pin === written) return { pinLine: line.end ? line.bytes : concatBytes([line.bytes, toUtf8(line.newline)]) };
  const { words, wordsAt } = line.directive;
  let { text } = line;
  const replace = (word: string, value: string): void => {
    const { valueStart, end } = findWord(readWords(words), word)!;
    text = text.slice(0, wordsAt + valueStart) + value + text.slice(wordsAt + end);
  };
  // The path comes first on the line, so it is replaced last.
  if (pin.lines) replace("lines", spellLineSpans(pin.lines));
  if (pin.path !== written.path) replace("path", JSON.stringify(pin.path));
  const placeOf = (one: Pin): string =>
    pin.path === written.path ? rangeOf(one) : `${quote(one.path)} ${rangeOf(one)}`.trim();
  return { pinLine: toUtf8(text + line.newline), moved: `moved from ${placeOf(written)} to ${placeOf(pin)}` };
}

/** A range that the author has edited differs from the one on the end line, and is taken as it is. */
export function hasEditedRange({ end }: KeptPin, pin: Pin): boolean {
  return pin.lines !== undefined && end?.directive.words !== rangeOf(pin);
}

function rangeOf({ lines }: Pin): string {
  return lines ? `lines=${spellLineSpans(lines)}` : "";
}

/** The end line, which repeats the range of a `lines=` pin. */
export function endLineFor({ pin, end }: KeptPin, current: Pin): Uint8Array {
  const words = rangeOf(current);
  if (end?.directive.words === words) return end.bytes;
  const like = end ?? pin;
  const { lead, opener, gap, closer } = like.directive.comment;
  // Without the space, a range with an open end would run into the dashes of `-->`.
  const closing = words.endsWith("-") && closer.startsWith("-") ? ` ${closer}` : closer;
  return toUtf8(`${lead}${opener}${gap}#endpin${words && ` ${words}`}${closing}${like.end}`);
}

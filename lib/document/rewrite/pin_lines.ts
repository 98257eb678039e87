// Writes a kept pin's own two lines. A line that need not change stays the very array that it was.
import { quote } from "../../diagnostics/mod.ts";
import { spellLineSpans } from "../../snippets/selectors/line_spans.ts";
import { concatBytes, toUtf8 } from "../../text/bytes.ts";
import { applyEdits, type Edit } from "../../text/edits.ts";
import type { Words } from "../syntax/directive.ts";
import type { KeptPin } from "../syntax/parser.ts";
import type { Pin } from "../syntax/pin.ts";
import { findWord, readWords } from "../syntax/words.ts";

/** The line of a pin that was `written` and is to be `pin`, with a line end. If they differ, `moved` says how. */
export function pinLineFor({ pin: line }: KeptPin, written: Pin, pin: Pin): { pinLine: Uint8Array; moved?: string } {
  if (pin === written) return { pinLine: line.end ? line.bytes : concatBytes([line.bytes, toUtf8(line.newline)]) };
  const { edits, moved } = editsForMove(line.directive, written, pin);
  return { pinLine: toUtf8(applyEdits(line.text, edits) + line.newline), moved };
}

/** The edits to its line that give a pin the path and range of `pin`, and what a message says of them. */
export function editsForMove({ words, wordsAt }: Words, written: Pin, pin: Pin): { edits: Edit[]; moved: string } {
  const edit = (word: string, text: string): Edit => {
    const { valueStart, end } = findWord(readWords(words), word)!;
    return { start: wordsAt + valueStart, end: wordsAt + end, text };
  };
  const edits = pin.path === written.path ? [] : [edit("path", JSON.stringify(pin.path))];
  if (pin.lines) edits.push(edit("lines", spellLineSpans(pin.lines)));
  const placeOf = (one: Pin): string =>
    pin.path === written.path ? rangeOf(one) : `${quote(one.path)} ${rangeOf(one)}`.trim();
  return { edits, moved: `moved from ${placeOf(written)} to ${placeOf(pin)}` };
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

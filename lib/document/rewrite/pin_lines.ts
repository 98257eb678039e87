// Writes a kept pin's own two lines. A line that need not change stays the very array that it was.
import { concatBytes, toUtf8 } from "../../text/bytes.ts";
import type { KeptPin } from "../syntax/parser.ts";
import { findWord, readWords } from "../syntax/words.ts";

/** The pin's line with a line end, and with the spelled `value` for one of its words if `edit` is given. */
export function pinLineFor({ pin }: KeptPin, edit?: { word: string; value: string }): Uint8Array {
  if (!edit) return pin.end ? pin.bytes : concatBytes([pin.bytes, toUtf8(pin.newline)]);
  const { words, wordsAt } = pin.directive;
  const { valueStart, end } = findWord(readWords(words), edit.word)!;
  return toUtf8(pin.text.slice(0, wordsAt + valueStart) + edit.value + pin.text.slice(wordsAt + end) + pin.newline);
}

/** The end line, which repeats the range of a `lines=` pin. */
export function endLineFor({ pin, end }: KeptPin, range: string | undefined): Uint8Array {
  const words = range === undefined ? "" : `lines=${range}`;
  if (end?.directive.words === words) return end.bytes;
  const like = end ?? pin;
  const { lead, opener, gap, closer } = like.directive.comment;
  // Without the space, a range with an open end would run into the dashes of `-->`.
  const closing = words.endsWith("-") && closer.startsWith("-") ? ` ${closer}` : closer;
  return toUtf8(`${lead}${opener}${gap}#endpin${words && ` ${words}`}${closing}${like.end}`);
}

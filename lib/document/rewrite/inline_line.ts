// Rewrites a line that has inline pins. The text around them keeps its bytes.
import { isUtf8 } from "node:buffer";
import { DocsnipError, inputErrorOrThrow } from "../../diagnostics/mod.ts";
import { concatBytes, toUtf8 } from "../../text/bytes.ts";
import type { Edit } from "../../text/edits.ts";
import type { Origin, Snippets } from "../resolve/snippet.ts";
import type { InlinePin } from "../syntax/inline.ts";
import type { InlineToken } from "../syntax/tokens.ts";
import { type InlineValue, inlineValue, refuseDamagedValue } from "./inline_pin.ts";
import type { Reporter } from "./reporter.ts";

export interface InlineLineOptions {
  mode: "refresh" | "strip" | "remove";
  origin: Origin;
  snippets: Snippets;
  reporter: Reporter;
  /** Throws if the document cannot take this new text. */
  admit(bytes: Uint8Array): void;
}

/** An emptied value has no snippet. */
type Fresh = Partial<InlineValue> & { value: string };

/** The line as it should stand, with its line end. A pin that fails stays as it is, and is reported. */
export function rewriteInlineLine(token: InlineToken, options: InlineLineOptions): Uint8Array {
  const { mode, reporter } = options;
  // All values come before any report, since one may throw `NotLoaded`, and the line is then taken again.
  const outcomes = token.pins.map((pin) => outcomeOf(token, pin, options));
  const edits: Edit[] = [];
  for (const [index, pin] of token.pins.entries()) {
    const outcome = outcomes[index];
    const spot = { number: token.number, words: pin.words, wordsAt: pin.wordsAt, span: pin };
    if (outcome instanceof DocsnipError) {
      reporter.fail(spot, outcome);
      continue;
    }
    reporter.warnOfSource(spot, outcome.snippet);
    if (outcome.move) reporter.change(spot, "moved", `the value has ${outcome.move.moved}`);
    else if (outcome.isStale) reporter.stale(spot, "value", pin.words);
    if (mode === "strip") edits.push({ start: pin.start, end: pin.end, text: outcome.value });
    else if (outcome.isStale || outcome.move) {
      edits.push(...outcome.move?.edits ?? [], { start: pin.valueStart, end: pin.valueEnd, text: outcome.value });
    }
  }
  return edits.length === 0 ? token.bytes : editedBytes(token, edits);
}

function outcomeOf(
  token: InlineToken,
  pin: InlinePin,
  { mode, origin, snippets, admit }: InlineLineOptions,
): Fresh & { isStale: boolean } | DocsnipError {
  try {
    if (mode === "remove") refuseDamagedValue(token, pin);
    const fresh: Fresh = mode === "remove" ? { value: "" } : inlineValue(token, pin, origin, snippets);
    const isStale = fresh.value !== token.text.slice(pin.valueStart, pin.valueEnd);
    if (isStale) admit(toUtf8(fresh.value));
    for (const { text } of fresh.move?.edits ?? []) admit(toUtf8(text));
    return { ...fresh, isStale };
  } catch (caught) {
    return inputErrorOrThrow(caught);
  }
}

function editedBytes({ bytes, text, end: lineEnd }: InlineToken, edits: readonly Edit[]): Uint8Array {
  // A line that is not UTF-8 was read one byte to a character.
  const between = isUtf8(bytes)
    ? (start: number, end: number): Uint8Array => toUtf8(text.slice(start, end))
    : (start: number, end: number): Uint8Array => bytes.subarray(start, end);
  const parts = edits.flatMap((edit, index) => [between(edits[index - 1]?.end ?? 0, edit.start), toUtf8(edit.text)]);
  return concatBytes([...parts, between(edits.at(-1)!.end, text.length), toUtf8(lineEnd)]);
}

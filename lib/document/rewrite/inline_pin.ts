// Refreshes a pin whose value stands in a line of text.
import { DocsnipError, inputErrorOrThrow } from "../../diagnostics/mod.ts";
import { lazy } from "../../runtime/lazy.ts";
import type { NumberedLine } from "../../snippets/shape.ts";
import type { Edit } from "../../text/edits.ts";
import { MAX_DIRECTIVE_BYTES } from "../../text/limits.ts";
import { splitLines, trimBlankLines } from "../../text/lines.ts";
import type { Origin, Snippet, Snippets } from "../resolve/snippet.ts";
import { findInlinePins, type InlinePin, replaceInlinePins } from "../syntax/inline.ts";
import { blankCodeSpans } from "../syntax/code_spans.ts";
import type { Pin } from "../syntax/pin.ts";
import { parseInlinePin } from "../syntax/pin_sites.ts";
import type { InlineToken } from "../syntax/tokens.ts";
import type { FollowOptions } from "./follow_range.ts";
import { editsForMove } from "./pin_lines.ts";

const files = lazy(() => import("./follow_file.ts"));

function holdsComment(value: string, { comment }: InlinePin): boolean {
  return blankCodeSpans(value).replace(/\\./g, "").includes(comment.opener);
}

/** Throws if the old value holds a comment, such as a damaged end, which docsnip never writes there. */
export function refuseDamagedValue({ text }: InlineToken, inline: InlinePin): void {
  if (!holdsComment(text.slice(inline.valueStart, inline.valueEnd), inline)) return;
  throw new DocsnipError("the value of this pin holds another comment, so its #endpin may not be its own", {
    code: "damaged-body",
    hint: "mend that comment, or delete the value",
  });
}

/** How an inline pin should stand. */
export interface InlineValue {
  /** What goes between the pin and its end. */
  value: string;
  snippet: Snippet;
  /** Present when the pin has followed its value to another file. */
  move?: { edits: Edit[]; moved: string };
}

export function inlineValue(token: InlineToken, inline: InlinePin, origin: Origin, snippets: Snippets): InlineValue {
  const written = parseInlinePin(inline, origin.defaults);
  refuseTextOnlyPlace(token, inline, origin);
  const { format = "text" } = written;
  const rest = replaceInlinePins(token.text, token.pins, () => "");
  const escape = (text: string): string =>
    format === "raw" ? text : origin.type.inline!(text.trim(), { format, line: rest, context: token.context });
  const old = token.text.slice(inline.valueStart, inline.valueEnd);

  const { pin, snippet } = resolveOrFollow(written, { old: [old], escape, origin, snippets });
  const value = escape(onlyLineOf(snippet));
  if (value !== old) {
    refuseDamagedValue(token, inline);
    if (pin.lines && old !== "") refuseMovedLine(snippets.visibleLines(pin, origin), (text) => escape(text) === old);
    checkReadsBack(token, inline, value, origin);
  }
  return { value, snippet, move: pin === written ? undefined : editsForMove(inline, written, pin) };
}

/** The pin with what it selects, or else a copy of it with the file that its old value has moved to. */
function resolveOrFollow(pin: Pin, options: FollowOptions): { pin: Pin; snippet: Snippet } {
  const { old, origin, snippets } = options;
  try {
    return { pin, snippet: snippets.resolve(pin, origin) };
  } catch (caught) {
    const error = inputErrorOrThrow(caught);
    // The wrapper is escaped together with the value, so here it counts as a part of the escape.
    const escape = (text: string): string => options.escape(pin.wrap?.replaceAll("%s", () => text) ?? text);
    const found = old[0] !== "" && files().followFile({ ...pin, wrap: undefined }, error, { ...options, escape });
    if (!found) throw error;
    const moved = { ...found, wrap: pin.wrap };
    return { pin: moved, snippet: snippets.resolve(moved, origin) };
  }
}

function onlyLineOf({ text }: Snippet): string {
  const [line = "", ...more] = trimBlankLines(splitLines(text));
  if (more.length === 0) return line;
  throw unfit(`a pin inside a line takes one line, and this one selects ${more.length + 1}`, {
    hint: "select less with key= or match=, or put the pin on a line of its own",
  });
}

function refuseTextOnlyPlace({ text, pins, context }: InlineToken, inline: InlinePin, { type }: Origin): void {
  const before = replaceInlinePins(text.slice(0, inline.start), pins.slice(0, pins.indexOf(inline)), () => "x");
  const place = type.textOnlyPlace?.(before, context);
  if (place === undefined) return;
  throw new DocsnipError(`a pin cannot stand in ${place}, where its comments would be read as text`, {
    code: "bad-pin",
    hint: place === "front matter"
      ? "move it into the text of the page"
      : 'put the pin around the whole link or element, and write that with wrap="…%s…" format=raw',
  });
}

/** The end of an inline pin does not repeat its range, so a line that moved cannot be told from an edited `lines=`. */
function refuseMovedLine(lines: readonly NumberedLine[], givesOldValue: (text: string) => boolean): void {
  const moved = lines.find(({ text }) => givesOldValue(text));
  if (!moved) return;
  throw new DocsnipError(`the old value of this pin is now on line ${moved.number} of its source`, {
    code: "range-lost",
    word: "lines",
    hint: `write lines=${moved.number}, or delete the value to accept the new one; key= and match= need no line number`,
  });
}

/** Were the pin not found again with just this value, the next run would lose text. */
function checkReadsBack({ text, pins }: InlineToken, inline: InlinePin, value: string, { type }: Origin): void {
  // A character takes up to three bytes, and each pin of the line may grow as much.
  if ((text.length + value.length * pins.length) * 3 > MAX_DIRECTIVE_BYTES) {
    throw new DocsnipError("with this value, the line could pass the limit of 64 KiB", { code: "limit" });
  }
  if (!/[`\\<{]/.test(value + text.slice(inline.valueStart, inline.valueEnd))) return;
  // A backtick with no partner in the value could find one in the next pin's.
  if (type.hasCodeSpans && blankCodeSpans(value).replace(/\\./g, "").includes("`")) {
    throw unfit("the value opens a code span that it does not close", { hint: "try another format=" });
  }
  const line = text.slice(0, inline.valueStart) + value + text.slice(inline.valueEnd);
  const found = findInlinePins(line, type);
  const again = found[pins.indexOf(inline)];
  const isSound = found.length === pins.length && again.start === inline.start &&
    again.valueEnd === inline.valueStart + value.length &&
    !holdsComment(value, inline);
  if (!isSound) throw unfit("the value would hide its own #endpin, or end before it", { hint: "try another format=" });
}

function unfit(message: string, { hint }: { hint: string }): DocsnipError {
  return new DocsnipError(message, { code: "unfit-text", hint });
}

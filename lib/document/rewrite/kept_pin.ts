import { isProse, languageOf } from "../../snippets/languages.ts";
import { spellLineSpans } from "../../snippets/selectors/line_spans.ts";
import { concatBytes, NO_BYTES, sameBytes, toUtf8 } from "../../text/bytes.ts";
import { DocsnipError } from "../../diagnostics/mod.ts";
import { checkExpansion } from "../../text/limits.ts";
import { withLineEnds } from "../../text/lines.ts";
import { prefixWithinLimit, renderBlock, renderBody } from "./body.ts";
import { refuseClosingQuotes } from "../types/comment_escapes.ts";
import { type Frame, frameFor } from "./frame.ts";
import { isRespacedByFormatter, type OldBody, readOldBody } from "./old_body.ts";
import { type Defaults, type Format, parsePin, type Pin } from "../syntax/pin.ts";
import { findWord, readWords } from "../syntax/words.ts";
import { lazy } from "../../runtime/lazy.ts";
import { type KeptPin, parseAll } from "../syntax/parser.ts";
import type { Origin, Snippet, Snippets } from "../resolve/snippet.ts";

/** A kept pin as it should stand, in the document's line ends. */
export interface Refreshed {
  pinLine: Uint8Array;
  body: Uint8Array;
  endLine: Uint8Array;
  snippet?: Snippet;
  /** Says so when the pin's range was rewritten. */
  moved?: string;
  warning?: string;
}

export function parseKeptPin({ pin: { directive } }: KeptPin, defaults: Defaults): Pin {
  if (directive.fault) throw new DocsnipError(directive.fault, { code: "bad-pin" });
  return parsePin(directive.words, defaults, "kept");
}

const ranges = lazy(() => import("./follow_range.ts"));

export function refreshKept(kept: KeptPin, origin: Origin, snippets: Snippets): Refreshed {
  const written = parseKeptPin(kept, origin.defaults);
  const { format, frame, old } = survey(kept, written, snippets.locate(written, origin), origin);
  let pin = written;
  let warning: string | undefined;
  if (written.lines && old.lines.length > 0 && written.template === undefined && rangesAgree(kept, written)) {
    const escape = (line: string): string =>
      frame.escape(format === "raw" ? line : frame.renderer.escape?.(line) ?? line);
    ({ pin, warning } = ranges().followRange(written, { old: old.lines, escape, origin, snippets }));
  }
  const snippet = snippets.resolve(pin, origin);
  const { renderer } = frame;
  const text = frame.escape(renderBody(snippet, { pin, origin, snippets, format, renderer, oldHead: old.head }));
  const docstring = kept.pin.context!.docstring;
  if (docstring) refuseClosingQuotes(text, docstring);

  const range = pin.lines && spellLineSpans(pin.lines);
  const isBlock = format === "code" && pin.template === undefined;
  let body = frameBody(text, kept, frame, isBlock);
  if (isBlock && origin.type.syntax === "markdown" && isRespacedByFormatter(kept.body, body, frame)) body = kept.body;
  const endLine = endLineFor(kept, range);
  if (!kept.end || !sameBytes(body, kept.body)) checkReadsBack(kept, concatBytes([body, endLine]), origin);
  const moved = pin === written ? undefined : `moved from lines=${spellLineSpans(written.lines!)} to lines=${range}`;
  return { pinLine: pinLineFor(kept, moved && range), body, endLine, snippet, moved, warning };
}

/** The pin with its body emptied. It needs no source, and a pin that never had a body stays as it is. */
export function emptyKept(kept: KeptPin, origin: Origin): Refreshed {
  const pin = parseKeptPin(kept, origin.defaults);
  if (!kept.end) return { pinLine: kept.pin.bytes, body: NO_BYTES, endLine: NO_BYTES };
  const { frame, old } = survey(kept, pin, pin.path, origin);
  const text = old.head === undefined ? "" : renderBlock("", old.head, frame.renderer);
  return { pinLine: kept.pin.bytes, body: frameBody(text, kept, frame, true), endLine: kept.end.bytes };
}

/** What the pin writes, where, and what stands there now. */
function survey(
  kept: KeptPin,
  pin: Pin,
  sourcePath: string,
  origin: Origin,
): { format: Format; frame: Frame; old: OldBody } {
  const format = pin.format ?? (isProse(languageOf(sourcePath)) ? "text" : "code");
  const { directive: { comment }, context } = kept.pin;
  const frame = frameFor({ type: origin.type, comment, docstring: context!.docstring }, format);
  const isBlock = format === "code" && pin.template === undefined;
  return { format, frame, old: readOldBody(kept.body, frame, { isBlock, hasLink: pin.link === true }) };
}

function frameBody(text: string, kept: KeptPin, frame: Frame, isBlock: boolean): Uint8Array {
  const padded = !frame.isPadded ? text : text === "" ? "\n" : `\n${text}\n`;
  const prefixed = isBlock && frame.renderer.isPreformatted && text !== ""
    ? frame.prefix + padded
    : prefixWithinLimit(padded, frame.prefix);
  const body = toUtf8(withLineEnds(prefixed, kept.pin.newline));
  checkExpansion(body.length);
  return body;
}

function rangesAgree({ end }: KeptPin, pin: Pin): boolean {
  return end?.directive.words === `lines=${spellLineSpans(pin.lines!)}`;
}

function pinLineFor({ pin }: KeptPin, newRange: string | undefined): Uint8Array {
  if (!newRange) return pin.end ? pin.bytes : concatBytes([pin.bytes, toUtf8(pin.newline)]);
  const { words, wordsAt } = pin.directive;
  const { valueStart: start, end } = findWord(readWords(words), "lines")!;
  return toUtf8(pin.text.slice(0, wordsAt + start) + newRange + pin.text.slice(wordsAt + end) + pin.newline);
}

function endLineFor({ pin, end }: KeptPin, range: string | undefined): Uint8Array {
  const words = range === undefined ? "" : `lines=${range}`;
  if (end?.directive.words === words) return end.bytes;
  const like = end ?? pin;
  const { lead, opener, gap, closer } = like.directive.comment;
  // Without the space, a range with an open end would run into the dashes of `-->`.
  const closing = words.endsWith("-") && closer.startsWith("-") ? ` ${closer}` : closer;
  return toUtf8(`${lead}${opener}${gap}#endpin${words && ` ${words}`}${closing}${like.end}`);
}

/** Scans the new body where it will stand. Were its end line not the first directive found, the next run would lose text. */
function checkReadsBack(kept: KeptPin, bodyAndEnd: Uint8Array, origin: Origin): void {
  const items = parseAll(bodyAndEnd, {
    syntax: origin.type.syntax,
    below: kept.pin,
  });
  if (items.length === 1 && items[0].kind === "kept" && items[0].end) return;
  throw new DocsnipError("the body, read again, would not end at its own #endpin", {
    hint: "it holds a directive line or an unclosed block, or the pin is indented like code; try format=code",
  });
}

// Writes a kept pin's body for its place in the document, and tells whether the old one will do.
import { DocsnipError, withErrorDetails } from "../../diagnostics/mod.ts";
import { concatBytes, isUtf8Of, toUtf8 } from "../../text/bytes.ts";
import { checkExpansion } from "../../text/limits.ts";
import { joinLines, splitLines, withLineEnds } from "../../text/lines.ts";
import type { Snippet } from "../resolve/snippet.ts";
import { parseAll } from "../syntax/parser.ts";
import type { Frame } from "../types/frame.ts";
import { type BodyOptions, renderBody, snippetText } from "./body.ts";
import type { BodyForm, OldBody } from "./old_body.ts";
import type { ResolvedPin } from "./resolved_pin.ts";

/** The whole body, with LF line ends. */
export function renderKeptBody(resolved: ResolvedPin, snippet: Snippet, form: BodyForm): string {
  const text = renderBody(snippet, bodyOptions(resolved, form));
  const escaped = withErrorDetails({ code: "unfit-text" }, () => form.frame.escape(text));
  resolved.kept.pin.context!.literal?.check(escaped);
  return form.frame.wrap(escaped);
}

/** The snippet's lines as a body has them, or what its template makes, with no prefix, block or link. */
export function escapedText(resolved: ResolvedPin, snippet: Snippet, frame: Frame): string {
  const render = resolved.pin.template === undefined ? snippetText : renderBody;
  return frame.escape(render(snippet, bodyOptions(resolved, { frame })));
}

/** One line of a source as a body has it, with no prefix. */
export function escapedLine({ format }: ResolvedPin, line: string, frame: Frame): string {
  return frame.escape(format === "raw" ? line : frame.renderer.escape?.(line, format) ?? line);
}

function bodyOptions({ pin, origin, snippets, format }: ResolvedPin, { frame, block }: BodyForm): BodyOptions {
  return { pin, origin, snippets, format, renderer: frame.renderer, old: block };
}

/** A body in the document's line ends. */
export function encodeBody({ kept }: ResolvedPin, body: string): Uint8Array {
  const bytes = toUtf8(withLineEnds(body, kept.pin.newline));
  checkExpansion(bytes.length);
  return bytes;
}

/** Whether the old body is this one, byte for byte. */
export function isBody({ kept }: ResolvedPin, body: string): boolean {
  return isUtf8Of(withLineEnds(body, kept.pin.newline), kept.body);
}

/** The bytes of the right body, or the old body's very array when a reader cannot tell the two apart. */
export function chooseBody(resolved: ResolvedPin, right: string, old: OldBody): Uint8Array {
  const { body: oldBytes } = resolved.kept;
  if (isBody(resolved, right)) return oldBytes;
  const bytes = encodeBody(resolved, right);
  const oldText = joinLines(old.written);
  // When the texts are equal, the line ends are wrong.
  if (oldText === "" || oldText === right) return bytes;
  const isTrimmed = resolved.format !== "text" && oldBytes.length < bytes.length &&
    lostOnlyTrailingSpace(old.written, splitLines(right));
  return isTrimmed || old.frame.readsTheSame?.(oldText, right) ? oldBytes : bytes;
}

/** Hooks and editors trim the ends of lines, and restoring them would never end. */
function lostOnlyTrailingSpace(old: readonly string[], right: readonly string[]): boolean {
  return old.length === right.length &&
    old.every((line, index) => line === right[index] || line === right[index].trimEnd());
}

/** Scans a new body where it will stand. Were its end line not the first directive found, the next run would lose text. */
export function checkReadsBack({ kept, origin }: ResolvedPin, body: Uint8Array, endLine: Uint8Array): void {
  const [first, ...more] = parseAll(concatBytes([body, endLine]), { type: origin.type, below: kept.pin });
  if (first.kind === "kept" && first.end && more.every(({ bytes }) => bytes.length === 0)) return;
  throw new DocsnipError("the new text would hide its own #endpin, or end before it", {
    code: "unfit-text",
    hint: "it holds a #pin or #endpin line or an unclosed block, or the pin is indented like code; try format=code",
  });
}

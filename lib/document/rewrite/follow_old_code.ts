// Takes off an old body what `template=`, `wrap=`, `numbers=` and added footnotes put around the source's lines.
import { withErrorDetails } from "../../diagnostics/mod.ts";
import type { LineSpan } from "../../snippets/selectors/line_spans.ts";
import type { NumberedLine } from "../../snippets/shape.ts";
import { isBlank, splitLines, trimBlankLines } from "../../text/lines.ts";
import { escapeHtml } from "../../text/markup.ts";
import { renderMustache } from "../../text/mustache.ts";
import { withoutFootnotes } from "../prose/footnotes.ts";
import type { Pin } from "../syntax/pin.ts";
import { includesMarkdown } from "./follow_old_prose.ts";
import type { FollowOptions } from "./follow_range.ts";

/** The selection in an old body. */
export interface OldCode {
  lines: readonly string[];
  /** How a source line reads there. */
  escape: (line: string) => string;
}

/** In a pattern, these characters for private use stand for the selection, and for any text on one line. */
const [CODE, ANY] = ["\ue000", "\ue001"];

/** Gives `none` for a template that shows no code, and undefined for a body that does not fit the template or wrapper. */
export function withoutWrapping(
  pin: Pin,
  { old, escape, origin, snippets }: FollowOptions,
): OldCode | "none" | undefined {
  let lines: readonly string[] | undefined = old;
  let escapeCode = escape;
  if (pin.template !== undefined) {
    // The `&` shows whether the template escapes the code.
    const view = { code: `${CODE}&`, name: "", lang: ANY, fence: ANY, path: ANY, link: ANY, start: ANY, end: ANY };
    const pattern = withErrorDetails(
      { code: "bad-template", word: "template" },
      () => renderMustache(snippets.template(pin, origin), view, { isStrict: true }),
    );
    if (!pattern.includes(CODE)) return "none";
    if (pattern.includes(`${CODE}&amp;`)) escapeCode = (line) => escape(escapeHtml(line));
    lines = inside(lines, pattern.replace(/(?<=\ue000)&(?:amp;)?/g, ""), escape);
  }
  if (lines && includesMarkdown(pin)) lines = withoutFootnotes(lines);
  if (lines && pin.wrap !== undefined) lines = inside(lines, pin.wrap.replaceAll("%s", CODE), escapeCode);
  return lines && { lines, escape: escapeCode };
}

/** What a pin selects now, to compare with what `withoutWrapping` gives. */
export function selectedLines(pin: Pin, { origin, snippets }: FollowOptions): readonly string[] {
  const lines = trimBlankLines(splitLines(snippets.resolve(pin, origin).text));
  return includesMarkdown(pin) ? withoutFootnotes(lines) : lines;
}

/** What stands in `lines` where `pattern` has the selection, if it has that once and the rest fits. */
function inside(lines: readonly string[], pattern: string, escape: OldCode["escape"]): string[] | undefined {
  const shape = trimBlankLines(splitLines(pattern));
  const at = shape.findIndex((line) => line.includes(CODE));
  const end = lines.length - (shape.length - 1 - at);
  if (pattern.split(CODE).length !== 2 || end <= at) return undefined;
  // The document escapes some of the text around the selection, but not all: a template's markup, for one.
  const spell = (text: string, line: string): string => (line.includes(text) ? text : escape(text));
  const fits = (line: string, part: string): boolean =>
    part.split(ANY).every((text) => line.includes(spell(text.trim(), line)));
  if (!shape.every((part, row) => row === at || fits(lines[row < at ? row : end + row - at - 1], part))) {
    return undefined;
  }

  const code = lines.slice(at, end);
  const [before, after] = shape[at].split(CODE);
  if (!fits(code[0], before) || !fits(code.at(-1)!, after) || before.endsWith(ANY) || after.startsWith(ANY)) {
    return undefined;
  }
  const start = before.split(ANY).reduce((from, part) => {
    const text = spell(part, code[0]);
    return code[0].indexOf(text, from) + text.length;
  }, 0);
  code[0] = code[0].slice(start);
  const last = code.pop()!;
  const stop = after.split(ANY).reduceRight(
    (to, part) => last.slice(0, to).lastIndexOf(spell(part, last)),
    last.length,
  );
  return [...code, last.slice(0, stop)];
}

/** The lines with the numbers that stand before them, if each has one that lies in `spans`. */
export function withoutNumbers(lines: readonly string[], spans: readonly LineSpan[]): NumberedLine[] | undefined {
  const numbered: NumberedLine[] = [];
  for (const line of lines.filter((line) => !isBlank(line))) {
    const [prefix, digits] = /^\s*(\d+)(?: {2}|\s*$)/.exec(line) ?? [];
    const number = Number(digits);
    if (!spans.some(({ first, last }) => first <= number && number <= last)) return undefined;
    numbered.push({ number, text: line.slice(prefix!.length) });
  }
  return numbered;
}

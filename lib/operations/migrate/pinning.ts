// The step that all tools share: a pin is made, `update`'s own code fills it, and it is kept only if it shows the same.
import { type Diagnostic, quote } from "../../diagnostics/mod.ts";
import { spellValue } from "../../document/syntax/words.ts";
import { documentTypeOf } from "../../document/types/mod.ts";
import { spellLineSpans } from "../../snippets/selectors/line_spans.ts";
import type { Source } from "../../snippets/source.ts";
import { isBlank, trimBlankLines } from "../../text/lines.ts";
import { selectorsOfRange } from "../new_pins/selectors.ts";
import { keptPin, spellPath, type Target, updated } from "../new_pins/trial.ts";
import { isPinLine } from "./pin_lines.ts";
import { type BlockShape, notConverted, type Reading, type Tool } from "./tool.ts";

/** The document that is being migrated. */
export interface MigrationTarget extends Target {
  tool: Tool;
  /** Whether a source has directives or pins itself, so that its lines may be about to change. */
  isMigrated(source: Source): boolean;
}

/** The words of the first pin that shows what the directive does. It throws when there is none. */
export async function wordsFor(reading: Reading, target: MigrationTarget): Promise<string> {
  const { excerpt, block, hasLink } = reading;
  const wanted = wantedOf(reading, target.tool);
  if (wanted.length === 0) throw notConverted(`it selects no lines of ${excerpt.source.name}`);
  if (wanted.some((line) => target.tool.directive.test(line) || isPinLine(line))) {
    throw notConverted(`the lines that it takes from ${excerpt.source.name} hold a directive themselves`);
  }
  if (!excerpt.selector && target.isMigrated(excerpt.source)) {
    const hint = "mark the lines with #snip, and pin them by hand";
    throw notConverted(`${excerpt.source.name} has directives itself, so its lines will move`, hint);
  }

  const path = spellPath(excerpt.source, target);
  const encoding = excerpt.encoding === undefined ? "" : ` encoding=${spellValue(excerpt.encoding)}`;
  const sourceIsProse = documentTypeOf(excerpt.source.path).isProse === true;
  const isUsualFormat = block ? !sourceIsProse : sourceIsProse;
  const format = isUsualFormat ? "" : block ? " format=code" : " format=text";
  const shapings = ["", " dedent=false", ...block ? [] : [" rebase=false", " dedent=false rebase=false"]];
  // When no pin will do, the message is about the one that was right for the most lines.
  let nearest: { shown?: string[]; error?: Diagnostic } | undefined;
  for await (const selector of selectorsFor(reading, target)) {
    for (const shaping of shapings) {
      const words = `${path}${selector}${encoding}${shaping}${format}${hasLink ? " link=true" : ""}`;
      const { lines, error } = await updated(keptPin(words, withPlaceholder(block, "…"), target), target);
      const shown = error ? undefined : shownBy(lines.slice(1, -1), reading, target.tool);
      if (shown && firstDifference(shown, wanted) < 0) return words;
      if (!nearest?.shown || (shown && firstDifference(shown, wanted) > firstDifference(nearest.shown, wanted))) {
        nearest = { shown, error: nearest?.error ?? error };
      }
    }
  }
  throw whyNoPin(reading, nearest ?? {}, target.tool);
}

async function* selectorsFor({ excerpt }: Reading, { isMigrated }: MigrationTarget): AsyncGenerator<string> {
  const { source, selector, spans = [] } = excerpt;
  if (selector !== undefined) yield selector;
  if (spans.length === 1) {
    const [{ first, last }] = spans;
    yield* await selectorsOfRange(source, { start: first - 1, end: Math.min(last, source.lineCount) });
  }
  if (spans.length > 0 && !isMigrated(source)) yield ` lines=${spellLineSpans(spans)}`;
}

function whyNoPin(reading: Reading, { shown, error }: { shown?: string[]; error?: Diagnostic }, tool: Tool): Error {
  const { name } = reading.excerpt.source;
  if (isStale(reading, tool)) {
    return notConverted(`its block differs from ${name}`, "run the old tool first, or mend the block");
  }
  if (!shown && error) return notConverted(`a pin would fail: ${error.message}`, error.hint);
  if (!shown) return notConverted("a pin would not keep the form of its block", "a config's defaults may be the cause");
  const wanted = wantedOf(reading, tool);
  const at = firstDifference(shown, wanted);
  const [now, then] = [wanted[at], shown[at]].map((line) => (line === undefined ? "nothing" : quote(line)));
  return notConverted(`no pin shows the same lines of ${name}`, `line ${at + 1} would be ${then} in place of ${now}`);
}

/** Whether the tool has written something else than it would write today. */
export function isStale(reading: Reading, tool: Tool): boolean {
  return firstDifference(wantedOf(reading, tool), comparable(reading.excerpt.lines, tool)) >= 0;
}

/** Whether the lines between a pin and its end line show what the directive did. */
export function showsTheSame(body: readonly string[], reading: Reading, tool: Tool): boolean {
  const shown = shownBy(body, reading, tool);
  return shown !== undefined && firstDifference(shown, wantedOf(reading, tool)) < 0;
}

/** A body for `update` to replace. It keeps a block's head, and so the block's language and options. */
export function withPlaceholder(block: BlockShape | undefined, placeholder: string): string[] {
  return block ? [...block.head, (block.indent ?? "") + placeholder, ...block.tail] : [placeholder];
}

function wantedOf({ written, excerpt }: Reading, tool: Tool): string[] {
  return comparable(written?.some((line) => !isBlank(line)) ? written : excerpt.lines, tool);
}

function comparable(lines: readonly string[], { tidy }: Tool): string[] {
  const trimmed = trimBlankLines(lines).map((line) => line.trimEnd());
  return tidy?.(trimmed) ?? trimmed;
}

/** The code or text in a pin's body. Undefined when its block is not the one that was asked for. */
function shownBy(body: readonly string[], { block, hasLink }: Reading, tool: Tool): string[] | undefined {
  const lines = trimBlankLines(hasLink ? trimBlankLines(body).slice(0, -1) : body);
  if (!block) return comparable(lines, tool);
  const { head, tail, indent = "", unescape = (line) => line } = block;
  // A delimiter may have grown, to be longer than one in the code.
  const signsOf = (line: string): string => line.replace(/\s+/g, "").replace(/^(\W)\1+/, "$1");
  // A sign that attaches the block to a list item may come first.
  const start = lines.findIndex((line) => signsOf(line) === signsOf(head[0]) || /\w/.test(line));
  const frame = [...lines.slice(start, start + head.length), ...lines.slice(lines.length - tail.length)];
  if (firstDifference(frame.map(signsOf), [...head, ...tail].map(signsOf)) >= 0) return undefined;
  const code = lines.slice(start + head.length, lines.length - tail.length);
  return comparable(code.map((line) => unescape(line.slice(indent.length))), tool);
}

/** The index of the first line that two texts do not share, or -1. */
function firstDifference(a: readonly string[], b: readonly string[]): number {
  const index = a.findIndex((line, at) => line !== b[at]);
  return index >= 0 || a.length === b.length ? index : a.length;
}

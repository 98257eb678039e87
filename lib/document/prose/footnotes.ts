// The footnotes that a part of a Markdown source refers to, and that the rest of the source defines.
import { parse } from "node:path";
import { oncePerSource, type Source } from "../../snippets/source.ts";
import { frontMatterLength } from "../../text/front_matter.ts";
import { isBlank, joinLines, splitLines, trimBlankLines } from "../../text/lines.ts";
import { isCode, MarkdownBlocks } from "../../text/markdown_blocks.ts";
import { blankCodeSpans } from "../syntax/code_spans.ts";

const DEFINITION = /^ {0,3}\[\^([^\]\s]+)\]:/;
const REFERENCE = /(?<!\\)\[\^([^\]\s]+)\]/g;

/** `text`, a part of `source`, with the definitions that it lacks added at its end. */
export function withFootnotes(text: string, source: Source): string {
  const lines = splitLines(text);
  const own = new Set(definitionsIn(lines).map(({ label }) => label));
  // A footnote may refer to another, which then joins the set while it is walked.
  const labels = referencesIn(lines);
  const added = new Set<string>();
  for (const label of labels) {
    const definition = own.has(label) ? undefined : definitionsOf(source).get(label);
    if (!definition) continue;
    added.add(label);
    text += `\n${joinLines(definition)}`;
    for (const inner of referencesIn(definition)) labels.add(inner);
  }
  return withOwnLabels(text, source, (label) => added.has(label));
}

/** Puts the source's name before labels that are mere numbers, since the document may well have a `[^1]` too. */
export function withOwnLabels(text: string, { path }: Source, isChosen: (label: string) => boolean): string {
  const name = parse(path).name.replace(/[^\w-]+/g, "-");
  const blocks = new MarkdownBlocks("extended");
  return joinLines(
    splitLines(text).map((line) => {
      if (isCode(blocks.read(line))) return line;
      const outsideCode = blankCodeSpans(line);
      return line.replace(
        REFERENCE,
        (whole, label, at) =>
          /^\d+$/.test(label) && outsideCode[at] === "[" && isChosen(label) ? `[^${name}-${label}]` : whole,
      );
    }),
  );
}

/** The lines less the definitions at their end that `withFootnotes` may have added. */
export function withoutFootnotes(lines: readonly string[]): readonly string[] {
  const labels = referencesIn(lines);
  let end = lines.length;
  for (const { label, start, end: ownEnd } of definitionsIn(lines).toReversed()) {
    if (ownEnd < end || start === 0 || !isBlank(lines[start - 1]) || !labels.has(label)) break;
    end = start;
  }
  return trimBlankLines(lines.slice(0, end));
}

/** Of two definitions with one label, the first counts. */
const definitionsOf = oncePerSource(({ text }) => {
  const lines = splitLines(text.slice(frontMatterLength(text)));
  return new Map(
    definitionsIn(lines).toReversed().map(({ label, start, end }) => [label, trimBlankLines(lines.slice(start, end))]),
  );
});

/** The definitions that stand in no container, each with the blank lines below it. */
function definitionsIn(lines: readonly string[]): { label: string; start: number; end: number }[] {
  const blocks = new MarkdownBlocks("extended");
  const definitions: ReturnType<typeof definitionsIn> = [];
  for (const [index, line] of lines.entries()) {
    const kind = blocks.read(line);
    const label = isCode(kind) || blocks.depth === 0 ? undefined : DEFINITION.exec(line)?.[1];
    const last = definitions.at(-1);
    const startsOtherContainer = /^ {0,3}(?:>|[-+*] |\d+[.)] |[!?=]{3})/.test(line);
    if (label) definitions.push({ label: label.toLowerCase(), start: index, end: index + 1 });
    else if (last?.end === index && blocks.depth > 0 && !startsOtherContainer) last.end++;
  }
  return definitions;
}

function referencesIn(lines: readonly string[]): Set<string> {
  const blocks = new MarkdownBlocks("extended");
  const prose = lines.filter((line) => !isCode(blocks.read(line)))
    .map((line) => blankCodeSpans(line.replace(DEFINITION, ""))).join("\n");
  return new Set([...prose.matchAll(REFERENCE)].map(([, label]) => label.toLowerCase()));
}

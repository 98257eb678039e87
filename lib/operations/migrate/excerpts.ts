// The ways of choosing a source's lines that several tools share.
import { quote } from "../../diagnostics/mod.ts";
import type { LineSpan } from "../../snippets/selectors/line_spans.ts";
import { oncePerSource, type Source } from "../../snippets/source.ts";
import { dedent } from "../../text/indent.ts";
import { isBlank, joinLines, splitLines } from "../../text/lines.ts";
import { notConverted } from "./tool.ts";

/** What a directive selects, and the ways in which a pin might select the same. */
export interface Excerpt {
  source: Source;
  /** As the tool would show them today. */
  lines: readonly string[];
  /** The words to try first, each after a space: "" for the whole file. */
  selector?: string;
  /** Where the lines are, to be tried as a range. */
  spans?: readonly LineSpan[];
  encoding?: string;
}

export const linesOf: (source: Source) => readonly string[] = oncePerSource(({ text }) => splitLines(text));

export function wholeFile(source: Source): Excerpt {
  return { source, lines: linesOf(source), selector: "" };
}

/** An end past the last line is cut back to it, and a span that has no line is left out. */
export function byNumbers(source: Source, spans: readonly LineSpan[]): Excerpt {
  const within = spans.filter(({ first, last }) => first >= 1 && first <= Math.min(last, source.lineCount))
    .map(({ first, last }) => ({ first, last: last === Infinity ? last : Math.min(last, source.lineCount) }));
  return { source, lines: within.flatMap(({ first, last }) => linesOf(source).slice(first - 1, last)), spans: within };
}

/** The span that two numbers of a directive give. A missing first one is 1, and a missing last one is the end. */
export function spanOf(first: string | undefined, last: string | undefined): LineSpan {
  return { first: Number(first || 1), last: Number(last || Infinity) };
}

/** As `spanOf`, for a tool that takes a start at 0 for one at 1. Others then show the wrong lines, or none. */
export function lenientSpanOf(first: string, last: string | undefined): LineSpan {
  return spanOf(first.replace(/^0+/, ""), last);
}

/** How a tool's marker lines read. Each function gives the name in a line that is such a marker. */
export interface Markers {
  start(line: string): string | undefined;
  end(line: string): string | undefined;
}

/** The markers whose name is a pattern's first group. */
export function markersBy(start: RegExp, end: RegExp): Markers {
  return { start: (line) => start.exec(line)?.[1], end: (line) => end.exec(line)?.[1] };
}

export function isMarker(line: string, { start, end }: Markers): boolean {
  return (start(line) ?? end(line)) !== undefined;
}

/** The lines between the markers of a name, with no inner markers: of its first part, or of all. */
export function byName(
  source: Source,
  name: string,
  { markers, parts }: { markers: Markers; parts: "first" | "all" },
): Excerpt & { isClosed: boolean } {
  const lines: string[] = [];
  let state: "before" | "inside" | "after" = "before";
  for (const line of linesOf(source)) {
    if (state !== "inside") state = markers.start(line) === name ? "inside" : state;
    else if (markers.end(line) === name) state = "after";
    else if (!isMarker(line, markers)) lines.push(line);
    if (state === "after" && parts === "first") break;
  }
  if (state === "before") throw notConverted(`${source.name} has no marker for ${quote(name)}`);
  return { source, lines, selector: ` ${JSON.stringify(name)}`, isClosed: state === "after" };
}

/** Less the indentation that all lines share. */
export function dedented(excerpt: Excerpt): Excerpt {
  return { ...excerpt, lines: splitLines(dedent(joinLines(excerpt.lines))) };
}

/** Less the first line's indentation, as far as each line has it. */
export function dedentedByFirstLine(excerpt: Excerpt): Excerpt {
  const width = Math.max(0, excerpt.lines.find((line) => !isBlank(line))?.search(/\S/) ?? 0);
  return { ...excerpt, lines: excerpt.lines.map((line) => line.slice(Math.min(width, line.search(/\S|$/)))) };
}

/** For a block that highlights lines by number. A pin drops leading blank lines, so the numbers would shift. */
export function checkHighlights({ lines }: Excerpt): void {
  if (lines.length === 0 || !isBlank(lines[0])) return;
  const cause = "its code starts with a blank line, which a pin drops, so other lines would be highlighted";
  throw notConverted(cause, "start the selection below that line, and lower the numbers");
}

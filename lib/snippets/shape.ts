import { dedent } from "../text/indent.ts";
import { isBlank, joinLines, type LineRange, splitLines } from "../text/lines.ts";
import { firstIndexWhere } from "../text/sorted.ts";
import { type LineEdit, markersOf } from "./markers/markers.ts";
import type { NumberedLine } from "./ranges/moved_lines.ts";
import { selectNamed } from "./selectors/named.ts";
import type { Selection } from "./selectors/option.ts";
import type { Source } from "./source.ts";

/** Whole lines of output, and the index of the source line that they start at. */
export interface Piece {
  index: number;
  text: string;
}

/** What is left of a range once markers have had their effect: plain runs of lines, and lines that read as `text`. */
export function visibleRuns(source: Source, range: LineRange, dropped: readonly number[] = []): LineEdit[] {
  const runs: LineEdit[] = [];
  let at = range.start;
  let nextDropped = firstIndexWhere(dropped, (index) => index >= at);
  const showUpTo = (end: number): void => {
    for (; dropped[nextDropped] < end; nextDropped++) {
      if (dropped[nextDropped] > at) runs.push({ start: at, end: dropped[nextDropped] });
      at = Math.max(at, dropped[nextDropped] + 1);
    }
    if (at < end) runs.push({ start: at, end });
  };
  const { edits } = markersOf(source);
  for (let next = firstIndexWhere(edits, ({ start }) => start >= at); edits[next]?.start < range.end; next++) {
    const edit = edits[next];
    if (edit.start < at) continue;
    showUpTo(edit.start);
    if (edit.text !== undefined) runs.push(edit);
    at = edit.end;
  }
  showUpTo(range.end);
  return runs;
}

export function pieceOf(source: Source, { start, end, text }: LineEdit): Piece {
  return { index: start, text: text ?? source.slice(start, end) };
}

export function piecesOf(source: Source, { ranges, dropped }: Selection): Piece[] {
  return ranges.flatMap((range) => visibleRuns(source, range, dropped)).map((run) => pieceOf(source, run));
}

/** The lines of a whole source as pins show them: without its markers and hidden lines. */
export function shownLines(source: Source): NumberedLine[] {
  return piecesOf(source, { ranges: [{ start: 0, end: source.lineCount }] })
    .flatMap(({ index, text }) => splitLines(text).map((text, offset) => ({ number: index + offset + 1, text })));
}

export interface ShapeOptions {
  leader?: string;
  dedent?: boolean;
  numbers?: boolean;
}

/** Joins pieces into a snippet's text. */
export function shape(pieces: readonly Piece[], options: ShapeOptions): string {
  let text = "";
  for (const piece of pieces) text += piece.text;
  if (options.leader) text = withoutLeader(text, options.leader);
  if (options.dedent !== false) text = dedent(text);
  return options.numbers ? numbered(text, pieces) : text;
}

/** A named snippet as it stands in its source, with no pin in it refreshed. */
export function namedSnippet(source: Source, name: string): string {
  const selection = selectNamed(source, name);
  return shape(piecesOf(source, selection), selection);
}

function withoutLeader(text: string, leader: string): string {
  if (!text.trimStart().startsWith(leader)) return text;
  const bare: string[] = [];
  for (const line of splitLines(text)) {
    const words = line.trimStart();
    if (words === "") bare.push(line);
    else if (words === leader) bare.push("");
    else if (words.startsWith(`${leader} `)) bare.push(line.slice(0, -words.length) + words.slice(leader.length + 1));
    else return text;
  }
  return joinLines(bare);
}

function numbered(text: string, pieces: readonly Piece[]): string {
  const lines = splitLines(text);
  const numbers = pieces.flatMap(({ index, text }) => splitLines(text).map((_, offset) => index + offset + 1));
  const [start, end] = [lines.findIndex((line) => !isBlank(line)), lines.findLastIndex((line) => !isBlank(line)) + 1];
  const shown = numbers.slice(start, end);
  const width = String(shown.reduce((a, b) => Math.max(a, b), 0)).length;
  return joinLines(
    shown.map((number, at) => String(number).padStart(width) + (lines[start + at] && `  ${lines[start + at]}`)),
  );
}

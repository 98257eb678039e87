// From a selection's lines to a snippet's text.
import { withErrorDetails } from "../diagnostics/mod.ts";
import { joinLines, type LineRange, splitLines } from "../text/lines.ts";
import { firstIndexWhere } from "../text/sorted.ts";
import { type LineEdit, markersOf } from "./markers/markers.ts";
import { selectNamed } from "./selectors/named.ts";
import type { Excerpt, Piece, Selection } from "./selectors/option.ts";
import { givenOptions } from "./selectors/options.ts";
import { OPTION_ENTRIES, type PinOptions } from "./selectors/table.ts";
import type { Source } from "./source.ts";

/** What is left of a range once markers have had their effect: plain runs of lines, and lines that read as `text`. */
export function visibleRuns(source: Source, range: LineRange, dropped: readonly number[] = []): LineEdit[] {
  const runs: LineEdit[] = [];
  let at = range.start;
  let nextDropped = firstIndexWhere(dropped, (index) => index >= at);
  const showUpTo = (end: number): void => {
    for (; nextDropped < dropped.length && dropped[nextDropped] < end; nextDropped++) {
      if (dropped[nextDropped] > at) runs.push({ start: at, end: dropped[nextDropped] });
      at = Math.max(at, dropped[nextDropped] + 1);
    }
    if (at < end) runs.push({ start: at, end });
  };
  const { edits } = markersOf(source);
  for (let next = firstIndexWhere(edits, (edit) => startOf(edit) >= at); next < edits.length; next++) {
    const edit = edits[next];
    const start = startOf(edit);
    if (start >= range.end) break;
    if (start < at) continue;
    showUpTo(start);
    if (typeof edit === "object" && edit.text !== undefined) runs.push(edit);
    at = typeof edit === "object" ? edit.end : start + 1;
  }
  showUpTo(range.end);
  return runs;
}

function startOf(edit: LineEdit | number): number {
  return typeof edit === "object" ? edit.start : edit;
}

export function pieceOf(source: Source, { start, end, text }: LineEdit): Piece {
  return { index: start, text: text ?? source.slice(start, end) };
}

export function piecesOf(source: Source, { ranges, dropped }: Selection): Piece[] {
  return ranges.flatMap((range) => visibleRuns(source, range, dropped)).map((run) => pieceOf(source, run));
}

/** A line, without its end, and its number in the source, from 1. */
export interface NumberedLine {
  number: number;
  text: string;
}

/** The lines of a whole source as pins show them: without its markers and hidden lines. */
export function shownLines(source: Source): NumberedLine[] {
  return piecesOf(source, { ranges: [{ start: 0, end: source.lineCount }] })
    .flatMap(({ index, text }) => splitLines(text).map((text, offset) => ({ number: index + offset + 1, text })));
}

const FINISHERS = OPTION_ENTRIES.flatMap(([key, { finish, neutral }]) => finish ? { key, finish, neutral } : []);

/** Makes a snippet's text from the pieces of a selection, and says where it was found. */
export function shape(
  pieces: readonly Piece[],
  { ranges, leader }: Selection,
  pin: PinOptions,
  source: Source,
): { text: string; ranges: readonly LineRange[] } {
  let excerpt: Excerpt = { pieces: leader ? withoutLeader(pieces, leader) : pieces, ranges };
  for (const { key, entry: { edit } } of givenOptions(pin)) {
    if (edit) excerpt = withErrorDetails({ code: "no-selection", word: key }, () => edit(excerpt, pin[key], source));
  }
  let text = "";
  for (const piece of excerpt.pieces) text += piece.text;
  for (const { key, finish, neutral } of FINISHERS) {
    const value = pin[key] ?? neutral;
    if (value !== undefined) text = finish(text, value, excerpt.pieces);
  }
  return { text, ranges: excerpt.ranges };
}

/** A named snippet as it stands in its source, with no pin in it refreshed. */
export function namedSnippet(source: Source, name: string): string {
  const selection = selectNamed(source, name);
  return shape(piecesOf(source, selection), selection, {}, source).text;
}

/** The pieces less a comment sign, if every line has it. */
function withoutLeader(pieces: readonly Piece[], leader: string): readonly Piece[] {
  const bare: Piece[] = [];
  for (const piece of pieces) {
    const start = piece.text.trimStart();
    if (start !== "" && !start.startsWith(leader)) return pieces;
    const lines: string[] = [];
    for (const line of splitLines(piece.text)) {
      const words = line.trimStart();
      if (words === "") lines.push(line);
      else if (words === leader) lines.push("");
      else if (!words.startsWith(`${leader} `)) return pieces;
      else lines.push(line.slice(0, -words.length) + words.slice(leader.length + 1));
    }
    bare.push({ ...piece, text: joinLines(lines) });
  }
  return bare;
}

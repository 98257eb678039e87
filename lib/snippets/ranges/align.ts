// Finds the places in a source that are most like some old code, and pairs their lines.
import type { LineRange } from "../../text/lines.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { type CodeLine, wordsOf } from "./code_lines.ts";
import type { IndexedLines } from "./indexed_lines.ts";

/** One place where old code may stand now. `start` and `end` enclose the lines that were paired. */
export interface Alignment extends LineRange {
  /** For each old line, the index of the line that it became, or -1. */
  places: number[];
  /** For each old line, how like that line it is, from 0 to 1. */
  likeness: number[];
  /** How many old lines were found, each counted by its likeness, less a little for each new line among them. */
  score: number;
}

/** Lines that are less alike than this are not one line and its edit. */
const LEAST_LIKENESS = 0.4;
/** The least likeness of two lines that give a value to the same key. */
const SAME_KEY = 0.6;
/** What a run of new lines costs: its first line, and each further one. An unchanged line earns 1. */
const NEW_LINES = { first: 0.15, further: 0.03 };
/** How many occurrences of the old words are looked at, and how many places are then aligned. */
const SEARCH = { occurrences: 400, places: 5 };
/** By how many lines, besides its own length, code may have grown. */
const GROWTH = 40;
/** Of longer code, only this many lines at each end are aligned, since the cost is the square of their number. */
const END_LINES = 200;

/** The alignments of `old` with the likeliest places, best first. None overlap. The place at `near` is always tried. */
export function alignAnywhere(old: readonly CodeLine[], source: IndexedLines, near: number): Alignment[] {
  const reach = Math.min(old.length, END_LINES) + GROWTH;
  const found: (Alignment | undefined)[] = [];
  const tried: number[] = [];
  for (const likely of [...likelyStarts(old.map(({ text }) => wordsOf(text)), source), near]) {
    if (tried.some((other) => Math.abs(other - likely) < GROWTH / 2)) continue;
    tried.push(likely);
    const [start, end] = [Math.max(0, likely - reach), Math.min(source.lines.length, likely + old.length + reach)];
    const best = alignWithin(old, source, { start, end });
    if (!best) continue;
    // A twin often stands right beside the code.
    const beside = [{ start, end: best.start }, { start: best.end, end }];
    found.push(best, ...beside.map((window) => alignWithin(old, source, window)));
  }
  const distinct: Alignment[] = [];
  for (const one of found.filter((one) => one !== undefined).sort((a, b) => b.score - a.score)) {
    if (distinct.every(({ start, end }) => one.end <= start || one.start >= end)) distinct.push(one);
  }
  return distinct;
}

/** The best alignment of `old` with some of the lines in `window`. Undefined when no line is like an old one. */
export function alignWithin(old: readonly CodeLine[], source: IndexedLines, window: LineRange): Alignment | undefined {
  if (old.length <= 2 * END_LINES) return align(old.map(({ text }) => likenessRow(text, source, window)), window.start);
  const { start, end } = window;
  const width = 4 * END_LINES;
  const top = alignWithin(old.slice(0, END_LINES), source, { start, end: Math.min(end, start + width) });
  const tail = top && alignWithin(old.slice(-END_LINES), source, { start: Math.max(top.end, end - width), end });
  if (!top || !tail) return undefined;
  return {
    start: top.start,
    end: tail.end,
    places: [...top.places, ...new Array(old.length - 2 * END_LINES).fill(-1), ...tail.places],
    likeness: [...top.likeness, ...new Array(old.length - 2 * END_LINES).fill(0), ...tail.likeness],
    score: (top.score + tail.score) * old.length / (2 * END_LINES),
  };
}

/** Each occurrence of one of the rarer words votes for the line at which the code would then start. */
function likelyStarts(words: readonly string[][], source: IndexedLines): number[] {
  const offsets = new Map(words.flatMap((list, offset) => list.map((word) => [word, offset] as const)).reverse());
  const step = Math.max(GROWTH / 2, words.length);
  const votes = new Map<number, { start: number; weight: number }>();
  let left = SEARCH.occurrences;
  for (const word of [...offsets.keys()].sort((a, b) => source.withWord(a).length - source.withWord(b).length)) {
    const weight = source.weigh([word]);
    const voted = new Set<number>();
    for (const index of source.withWord(word).slice(0, left)) {
      const start = index - offsets.get(word)!;
      const key = Math.round(start / step);
      if (!voted.has(key)) votes.set(key, { start, weight: weight + (votes.get(key)?.weight ?? 0) });
      voted.add(key);
      left--;
    }
  }
  return [...votes.values()].sort((a, b) => b.weight - a.weight).slice(0, SEARCH.places).map(({ start }) => start);
}

/** How like an old line each line of a window is. A word that the line lost counts for more than one that it gained. */
function likenessRow(text: string, source: IndexedLines, { start, end }: LineRange): Float32Array {
  const words = wordsOf(text);
  const row = new Float32Array(Math.max(0, end - start));
  const within = (list: readonly number[]): number[] =>
    list.slice(firstIndexWhere(list, (index) => index >= start), firstIndexWhere(list, (index) => index >= end));
  for (const word of words) {
    const weight = source.weigh([word]);
    for (const index of within(source.withWord(word))) row[index - start] += weight;
  }
  const own = source.weigh(words);
  for (let at = 0; at < row.length; at++) {
    const share = row[at] && row[at] / (0.75 * own + 0.25 * source.weightAt(start + at));
    row[at] = share >= LEAST_LIKENESS ? 0.9 * share : 0;
  }
  for (const index of within(source.withKeyOf(text))) row[index - start] = Math.max(row[index - start], SAME_KEY);
  for (const index of within(source.withText(text))) row[index - start] = 1;
  return row;
}

/** One pairing of lines, with the best pairings above it. */
interface Pair {
  line: number;
  column: number;
  score: number;
  previous: Pair | undefined;
}

/** The best pairing, in order, of the rows with the columns. The first column is the source's line at `offset`. */
function align(rows: readonly Float32Array[], offset: number): Alignment | undefined {
  // For each column, the best pairing that ends in it, among the rows so far.
  const ending: (Pair | undefined)[] = new Array(rows[0].length);
  const worth = (pair: Pair | undefined, column: number): number => {
    if (!pair) return 0;
    const skipped = column - pair.column - 1;
    return pair.score - (skipped && NEW_LINES.first + NEW_LINES.further * (skipped - 1));
  };
  let best: Pair | undefined;
  for (const [line, row] of rows.entries()) {
    let [far, adjacent]: (Pair | undefined)[] = [];
    for (let column = 0; column < row.length; column++) {
      const above = ending[column];
      if (row[column] > 0) {
        let previous = worth(far, column) > worth(adjacent, column) ? far : adjacent;
        if (worth(previous, column) <= 0) previous = undefined;
        const pair = { line, column, score: worth(previous, column) + row[column], previous };
        if (!above || pair.score > above.score) ending[column] = pair;
        if (!best || pair.score > best.score) best = pair;
      }
      if (adjacent && worth(adjacent, column + 1) > worth(far, column + 1)) far = adjacent;
      adjacent = above;
    }
  }
  if (!best) return undefined;
  const [places, likeness] = [rows.map(() => -1), rows.map(() => 0)];
  let start = 0;
  for (let pair: Pair | undefined = best; pair; pair = pair.previous) {
    places[pair.line] = start = offset + pair.column;
    likeness[pair.line] = rows[pair.line][pair.column];
  }
  return { start, end: offset + best.column + 1, places, likeness, score: best.score };
}

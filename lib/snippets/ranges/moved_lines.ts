import { dedent } from "../../text/indent.ts";
import { isBlank, joinLines, trimBlankLines } from "../../text/lines.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import type { LineSpan } from "../selectors/line_spans.ts";
import { likeliestWindow, likeness } from "./likeness.ts";

/** A line that a selection can show. `number` counts from 1. */
export interface NumberedLine {
  number: number;
  text: string;
}

export interface TraceOptions {
  /** What the range gave last time, without blank lines at its ends. */
  old: readonly string[];
  /** What it gives now; undefined when it is past the end. */
  current: readonly string[] | undefined;
  source: readonly NumberedLine[];
}

export type Trace =
  /** The same lines stand at exactly one other place. */
  | { kind: "moved"; to: LineSpan[] }
  /** The range now gives something else, and the old code seems to be elsewhere. */
  | { kind: "lost"; likely: LineSpan[][]; isEdited: boolean }
  /** Probably edited in place, but worth a look. */
  | { kind: "doubtful"; likely?: LineSpan[] }
  | { kind: "edited" };

/** Below this likeness, two texts have little in common. */
const LITTLE = 0.5;
/** Below this, a place is not worth proposing. */
const FAINT = 0.3;
const MOST_PLACES = 50;

/** Works out what became of the lines that `spans` used to give. */
export function traceLines(spans: readonly LineSpan[], { old, current, source }: TraceOptions): Trace {
  const places = spans.length === 1
    ? placesOf(old, spans[0], source).map((span) => [span])
    : placesOfParts(old, spans, source);
  if (places.length === 1) return { kind: "moved", to: places[0] };
  const now = current ? likeness(old, current) : 0;
  if (places.length > 1 && now < LITTLE) return { kind: "lost", likely: places, isEdited: false };

  const best = likeliestWindow(old, source.map(({ text }) => text));
  const likely = best && best.likeness >= FAINT
    ? [{ first: source[best.start].number, last: source[best.end - 1].number }]
    : undefined;
  if (likely && now < LITTLE && best!.likeness >= now + 0.2) return { kind: "lost", likely: [likely], isEdited: true };
  if (likely && spans.length === 1 && best!.likeness >= now + 0.05) return { kind: "doubtful", likely };
  return { kind: now < FAINT && old.length > 2 ? "doubtful" : "edited" };
}

/** The ranges that give `old`, each as long as `span` where blank lines around it allow. */
function placesOf(old: readonly string[], span: LineSpan, source: readonly NumberedLine[]): LineSpan[] {
  const shapeOf = (lines: readonly string[]): string => dedent(joinLines(lines.map((line) => line.trimEnd())));
  const wanted = shapeOf(old);
  const places: LineSpan[] = [];
  for (const found of runsOf(old.map((line) => line.trim()), source.map(({ text }) => text.trim()))) {
    let [start, end] = [found, found + old.length - 1];
    if (shapeOf(source.slice(start, end + 1).map(({ text }) => text)) !== wanted) continue;
    const isShort = (): boolean => source[end].number - source[start].number < span.last - span.first;
    while (isShort() && end + 1 < source.length && isBlank(source[end + 1].text)) end++;
    if (span.last === Infinity) {
      if (end === source.length - 1) places.push({ first: source[start].number, last: Infinity });
      continue;
    }
    while (isShort() && start > 0 && isBlank(source[start - 1].text)) start--;
    places.push({ first: source[start].number, last: source[end].number });
  }
  return places;
}

/** For a list of ranges: all moved by one distance, or else each to a place of its own. */
function placesOfParts(
  old: readonly string[],
  spans: readonly LineSpan[],
  source: readonly NumberedLine[],
): LineSpan[][] {
  const texts = source.map(({ text }) => text.trim());
  const keys = old.map((line) => line.trim());
  const indexOf = (number: number): number => firstIndexWhere(source, (line) => line.number >= number);
  const givesOld = (moved: readonly LineSpan[]): boolean =>
    moved.every(({ first, last }) => first >= 1 && (last === Infinity ? first : last) <= source.at(-1)!.number) &&
    trimBlankLines(moved.flatMap(({ first, last }) => texts.slice(indexOf(first), indexOf(last + 1)))).join("\n") ===
      keys.join("\n");
  const shift = ({ first, last }: LineSpan, by: number): LineSpan => ({ first: first + by, last: last + by });

  const together = runsOf(keys.slice(0, 1), texts)
    .map((found) => spans.map((span) => shift(span, source[found].number - spans[0].first))).filter(givesOld);
  if (together.length > 0) return together;

  let taken = 0;
  const apart = spans.flatMap((span) => {
    const found = runsOf(keys.slice(taken, taken += span.last - span.first + 1), texts).map((index) =>
      source[index].number
    );
    return found.includes(span.first) ? [span] : found.length === 1 ? [shift(span, found[0] - span.first)] : [];
  });
  return apart.length === spans.length && givesOld(apart) ? [apart] : [];
}

/** The first few places where `run` stands in `lines`, by Knuth, Morris and Pratt's linear search. */
function runsOf(run: readonly string[], lines: readonly string[]): number[] {
  const borders = [0];
  const extend = (length: number, line: string): number => {
    while (length > 0 && run[length] !== line) length = borders[length - 1];
    return run[length] === line ? length + 1 : 0;
  };
  for (let index = 1; index < run.length; index++) borders.push(extend(borders[index - 1], run[index]));
  const starts: number[] = [];
  for (let index = 0, length = 0; run.length > 0 && index < lines.length && starts.length < MOST_PLACES; index++) {
    length = extend(length, lines[index]);
    if (length === run.length) starts.push(index + 1 - length);
  }
  return starts;
}

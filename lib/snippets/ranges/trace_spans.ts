// Works out which lines give now what the ranges of a `lines=` pin gave before.
import { isBlank, type LineRange } from "../../text/lines.ts";
import type { LineSpan } from "../selectors/line_spans.ts";
import type { NumberedLine } from "../shape.ts";
import { type CodeLine, codeLines, isCloser } from "./code_lines.ts";
import { type Doubt, findEdited, IN_PLACE, nameOf } from "./edited_code.ts";
import { stopsJustShort } from "./ends.ts";
import type { IndexedLines } from "./indexed_lines.ts";
import { type Part, waysToSplit } from "./parts.ts";

/** The new ranges; or why there are none, with the ranges that are worth a look. */
export type Trace = { spans: LineSpan[]; doubt?: undefined } | { doubt: Doubt; likely: LineSpan[] };

/** What became of one part. A copy is its code unchanged. */
type Place = { range: LineRange; score: number; isCopy?: boolean; doubt?: undefined } | {
  doubt: Doubt;
  likely: LineRange[];
};

/** Two ways to split a body find about as much when their scores, in lines, differ by no more than this. */
const CLOSE_SCORE = 1;
/** Changes that differ by no more than this do not tell two ways apart. */
const CLOSE_CHANGE = 1;

/** `old` is what `spans` gave. With `isNumbered`, its numbers are those that its lines had in the source. */
export function traceSpans(
  spans: readonly LineSpan[],
  old: readonly NumberedLine[],
  source: IndexedLines,
  isNumbered = false,
): Trace {
  const outcomes = waysToSplit(spans, old, isNumbered).map((parts) => traceParts(parts, source))
    .sort((a, b) => b.score - a.score);
  const [best] = outcomes;
  if (!best) return { doubt: "ends", likely: [] };
  if (outcomes.length === 1) return best.trace;

  // A way that gives a line to the wrong range finds it all the same, by stretching that range over a gap. So of the
  // ways that find about as much, the one counts that changes least: in the ranges' lengths, and in the lines shown.
  const { length } = codeLines(old);
  const [first, ...others] = outcomes.flatMap(({ trace, score }) => {
    if (trace.doubt || score < best.score - CLOSE_SCORE) return [];
    const shown = numbersIn(trace.spans, source);
    const change = changeOfLengths(spans, trace.spans) + Math.abs(shown.length - length);
    return { trace, score, shown: shown.join(), change };
  }).sort((a, b) => a.change - b.change);
  if (!first || (best.trace.doubt && first.score < best.score)) return best.trace;
  const isTied = others.some(({ change, shown }) => change <= first.change + CLOSE_CHANGE && shown !== first.shown);
  return isTied && first.change > 0 ? { doubt: "ends", likely: [] } : first.trace;
}

/** By how many lines the closed ranges have grown or shrunk, all told. */
function changeOfLengths(old: readonly LineSpan[], spans: readonly LineSpan[]): number {
  const lengthOf = ({ first, last }: LineSpan): number => (last === Infinity ? 0 : last - first);
  return spans.reduce((sum, span, at) => sum + Math.abs(lengthOf(span) - lengthOf(old[at])), 0);
}

/** The numbers of the lines of code in some ranges. */
function numbersIn(spans: readonly LineSpan[], source: IndexedLines): number[] {
  return spans.flatMap(({ first, last }) => source.lines.slice(source.indexOf(first), source.indexOf(last + 1)))
    .map(({ number }) => number);
}

function traceParts(parts: readonly Part[], source: IndexedLines): { trace: Trace; score: number } {
  const codes = parts.map(({ lines }) => codeLines(lines));
  const places = parts.map(({ span }, at) => codes[at].length > 0 ? find(codes[at], span, source) : undefined);
  const [only] = parts.length === 1 && parts[0].span.last !== Infinity ? places : [];
  if (only && !only.doubt && only.isCopy && stopsJustShort(codes[0], source.lines, only.range)) {
    places[0] = { doubt: "ends", likely: [only.range] };
  }
  const indexes = [...parts.keys()];
  for (const [order, step] of [[indexes, -1], [indexes.toReversed(), 1]] as const) {
    for (const at of order) {
      const beside = places[at + step];
      if (places[at]?.doubt !== "several" || !beside || beside.doubt) continue;
      const neighbour = { span: parts[at + step].span, code: codes[at + step], range: beside.range };
      places[at] = findBeside(codes[at], parts[at].span, neighbour, source) ?? places[at];
    }
  }
  const score = places.reduce((sum, place) => sum + (place && !place.doubt ? place.score : 0), 0);
  const spans: LineSpan[] = [];
  for (const [at, place] of places.entries()) {
    if (place?.doubt) {
      const likely = parts.length === 1 ? place.likely.map((range) => spanOf(range, parts[0].span, source)) : [];
      return { trace: { doubt: place.doubt, likely }, score };
    }
    const span = place
      ? padded(place, parts[at], { isFirst: at === 0, isLast: at === parts.length - 1 }, source)
      : blankSpan(parts[at], spans.at(-1), source);
    const isInOrder = span &&
      (at === 0 || parts[at - 1].span.last >= parts[at].span.first || spans[at - 1].last < span.first);
    if (!isInOrder) return { trace: { doubt: "ends", likely: [] }, score: score - 1 };
    spans.push(span);
  }
  return { trace: { spans }, score };
}

function find(code: readonly CodeLine[], span: LineSpan, source: IndexedLines): Place {
  const near = source.indexOf(span.first);
  const isOpen = span.last === Infinity;
  if (isOpen && span.first === 1 && source.lines.length > 0) {
    return { range: { start: 0, end: source.lines.length }, score: 1 };
  }
  const starts = source.hasCopyAt(near, code) && (isOpen || source.lines[near + code.length - 1].number <= span.last)
    ? [near]
    : source.copiesOf(code);
  if (starts.length === 0) return findEdited(code, source, near, isOpen);
  const copies = starts.map((start) => ({ start, end: start + code.length }));
  const [range, other] = isOpen && copies.at(-1)!.end === source.lines.length ? copies.slice(-1) : copies;
  if (other) return { doubt: "several", likely: copies };
  // The copy may be a twin, such as the same method of another class, while the code itself was edited.
  const isInPlace = ({ start }: LineRange): boolean => Math.abs(start - near) <= IN_PLACE;
  const edited = isInPlace(range) || nameOf(code) === undefined ? undefined : findEdited(code, source, near, isOpen);
  if (edited?.doubt === "several" && edited.likely.some(isInPlace)) return edited;
  return { range, score: code.length, isCopy: true };
}

/**
 * Code that stands several times, such as a closing brace, is told by a neighbouring part that was found: it is as much
 * deeper than that one as it was, and either as far from it, or the first line below it to close a block.
 */
function findBeside(
  code: readonly CodeLine[],
  span: LineSpan,
  neighbour: { span: LineSpan; code: readonly CodeLine[]; range: LineRange },
  source: IndexedLines,
): Place | undefined {
  const { lines } = source;
  const { start, end } = neighbour.range;
  const depth = lines[start].depth + code[0].depth - neighbour.code[0].depth;
  const isBelow = span.first > neighbour.span.last;
  const number = isBelow
    ? lines[end - 1].number + span.first - neighbour.span.last
    : lines[start].number + span.first - neighbour.span.first;
  const closes = isBelow && isCloser(code[0]) && depth <= lines[start].depth;
  let at = closes ? end : source.indexOf(number);
  while (closes && lines[at]?.depth > depth) at++;
  if (!source.hasCopyAt(at, code) || lines[at].depth !== depth) return undefined;
  return { range: { start: at, end: at + code.length }, score: code.length, isCopy: true };
}

function spanOf({ start, end }: LineRange, old: LineSpan, { lines }: IndexedLines): LineSpan {
  return { first: lines[start].number, last: old.last === Infinity ? Infinity : lines[end - 1].number };
}

/** The span of a part's code, with as many of the blank or hidden lines around it as the old span had. */
function padded(
  { range, isCopy }: { range: LineRange; isCopy?: boolean },
  { span, lines }: Part,
  { isFirst, isLast }: { isFirst: boolean; isLast: boolean },
  source: IndexedLines,
): LineSpan {
  const isOpen = span.last === Infinity;
  const endsThere = isOpen || (source.indexOf(span.last + 1) === range.end && span.last <= source.lastNumber);
  if (source.indexOf(span.first) === range.start && endsThere && (isOpen || (isFirst && isLast))) return span;

  const lowest = (source.lines[range.start - 1]?.number ?? 0) + 1;
  const highest = (source.lines[range.end]?.number ?? source.lastNumber + 1) - 1;
  let { first, last } = spanOf(range, span, source);
  first = Math.max(lowest, first - lines.findIndex(({ text }) => !isBlank(text)));
  if (isOpen) return { first, last };
  last = Math.min(highest, last + lines.length - 1 - lines.findLastIndex(({ text }) => !isBlank(text)));
  // A body does not show the blank lines at its ends, so only the span's length tells of them.
  const missing = (): number => isCopy ? Math.max(0, span.last - span.first - (last - first)) : 0;
  if (isLast) last = Math.min(highest, last + missing());
  if (isFirst) first = Math.max(lowest, first - missing());
  return { first, last };
}

/** A part that is only blank lines takes the next such lines below the part before it. */
function blankSpan({ span }: Part, previous: LineSpan | undefined, source: IndexedLines): LineSpan | undefined {
  const length = span.last - span.first + 1;
  let first = (previous?.last ?? 0) + 1;
  for (let at = source.indexOf(first); source.lines[at]?.number < first + length; at++) {
    first = source.lines[at].number + 1;
  }
  return first + length - 1 <= source.lastNumber ? { first, last: first + length - 1 } : undefined;
}

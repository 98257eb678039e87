// Which lines of an old body came from which range of a list.
import type { LineSpan } from "../selectors/line_spans.ts";
import type { NumberedLine } from "../shape.ts";

/** One range of a list, and the lines that it gave. */
export interface Part {
  span: LineSpan;
  lines: readonly NumberedLine[];
}

const MOST_WAYS = 64;
/** How many lines the closed ranges are supposed to have hidden at most, when an open one leaves that unknown. */
const MOST_HIDDEN_BESIDE_OPEN = 2;

/**
 * The ways in which `spans` may have given `old`. There are several when the body has fewer lines than the ranges: it
 * does not show hidden lines, nor the blank ones at its ends. There are none when there would be too many to try.
 */
export function waysToSplit(spans: readonly LineSpan[], old: readonly NumberedLine[], isNumbered: boolean): Part[][] {
  if (spans.length === 1) return [[{ span: spans[0], lines: old }]];
  if (isNumbered) {
    return [
      spans.map((span) => ({ span, lines: old.filter(({ number }) => number >= span.first && number <= span.last) })),
    ];
  }
  const lengths = spans.map(({ first, last }) => last - first + 1);
  if (lengths.slice(0, -1).includes(Infinity)) return [];
  const isOpen = lengths.at(-1) === Infinity;
  const hidden = isOpen ? MOST_HIDDEN_BESIDE_OPEN : lengths.reduce((sum, length) => sum + length) - old.length;
  // Each way is the index at which each part ends, and how many hidden lines are left for the later parts.
  let ways = hidden < 0 ? [] : [{ ends: [] as number[], left: hidden }];
  for (const length of lengths.slice(0, -1)) {
    ways = ways.flatMap(({ ends, left }) =>
      Array.from({ length: Math.min(left, length, MOST_WAYS) + 1 }, (_, own) => ({
        ends: [...ends, (ends.at(-1) ?? 0) + length - own],
        left: left - own,
      }))
    );
    if (ways.length > MOST_WAYS) return [];
  }
  return ways.filter(({ ends }) => ends.at(-1)! <= old.length).map(({ ends }) =>
    spans.map((span, at) => ({ span, lines: old.slice(ends[at - 1], ends[at]) }))
  );
}

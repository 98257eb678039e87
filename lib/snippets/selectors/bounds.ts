// `from=`, `after=`, `to=` and `before=`: a selection's ends, found by what their lines hold.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { linePattern } from "../../text/patterns.ts";
import type { SelectContext, Selection } from "./option.ts";

/** One end of a selection. */
export interface Bound {
  pattern: string;
  /** Whether the line that matches is part of the selection. */
  keepsLine: boolean;
}

export function narrowStart(selection: Selection, { pattern, keepsLine }: Bound, context: SelectContext): Selection {
  const found = findLine(selection, pattern, 0, context);
  return clip(selection, keepsLine ? found : found + 1, Infinity);
}

export function narrowEnd(selection: Selection, { pattern, keepsLine }: Bound, context: SelectContext): Selection {
  // The line that `from=` found is never the end too.
  const { from, after }: { from?: string; after?: string } = context.pin;
  const start = selection.ranges[0]?.start ?? context.source.lineCount;
  const found = findLine(selection, pattern, from !== undefined ? start + 1 : after !== undefined ? start : 0, context);
  return clip(selection, 0, keepsLine ? found + 1 : found);
}

function findLine(
  { ranges }: Selection,
  pattern: string,
  first: number,
  { source, isDirective }: SelectContext,
): number {
  const { test } = linePattern(pattern);
  for (const { start, end } of ranges) {
    for (let index = Math.max(first, start); index < end; index++) {
      if (test(source.line(index)) && !isDirective(index)) return index;
    }
  }
  throw new DocsnipError(
    `no line of ${source.name}${first > 0 ? ` after line ${first}` : ""} matches ${quote(pattern)}`,
  );
}

function clip(selection: Selection, first: number, last: number): Selection {
  const ranges = selection.ranges.map(({ start, end }) => ({
    start: Math.max(start, first),
    end: Math.min(end, last),
  }));
  return { ...selection, ranges: ranges.filter(({ start, end }) => start < end) };
}

// The `lines=` selector.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import type { LineRange } from "../../text/lines.ts";
import type { Source } from "../source.ts";
import type { Selection, ValueType } from "./option.ts";

/** One part of `lines=`: numbered from 1, inclusive. An open end is Infinity. */
export interface LineSpan {
  first: number;
  last: number;
}

export function parseLineSpans(text: string): LineSpan[] {
  return text.split(",").map((part) => {
    const [, from, dash, to] = /^\s*(\d{1,15})(-(\d{1,15})?)?\s*$/.exec(part) ?? [];
    const first = Number(from);
    const last = dash ? Number(to ?? Infinity) : first;
    if (first >= 1 && last >= first) return { first, last };
    throw new DocsnipError(`bad line range ${quote(part)}`, {
      hint: "lines count from 1: lines=3-9, lines=1,5-7, lines=4-",
    });
  });
}

export function spellLineSpans(spans: readonly LineSpan[]): string {
  return spans.map(({ first, last }) => (first === last ? first : `${first}-${last === Infinity ? "" : last}`)).join(
    ",",
  );
}

export const LINE_SPANS: ValueType<LineSpan[]> = {
  parse: parseLineSpans,
  spell: spellLineSpans,
  schema: { type: "string" },
};

export function selectLines(source: Source, spans: readonly LineSpan[]): Selection {
  return { ranges: spans.map((span) => selectSpan(source, span)) };
}

function selectSpan(source: Source, span: LineSpan): LineRange {
  const end = span.last === Infinity ? source.lineCount : span.last;
  if (Math.max(span.first, end) <= source.lineCount) return { start: span.first - 1, end };
  const length = `${source.lineCount} line${source.lineCount === 1 ? "" : "s"}`;
  throw new DocsnipError(`lines=${spellLineSpans([span])} is past the end of ${source.name}, which has ${length}`);
}

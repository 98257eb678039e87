import { DocsnipError, quote } from "../../diagnostics/mod.ts";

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

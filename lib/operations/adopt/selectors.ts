// The selectors that outlast an edit of the source, which `lines=` may not. Each is only worth a try: the caller checks
// what it gives. Each word has a space before it, and the whole file is "".
import { spellValue } from "../../document/syntax/words.ts";
import { whenLoaded } from "../../runtime/lazy.ts";
import { firstSymbolIn } from "../../snippets/selectors/symbols/mod.ts";
import type { Source } from "../../snippets/source.ts";
import { type LineRange, splitLines } from "../../text/lines.ts";
import { type Copy, copyIn } from "./copies.ts";

/** How far above its body a declaration is looked for. */
const MOST_HEAD_LINES = 10;

/** The selectors that may give a run of a source's lines, the most durable first. */
export function durableSelectors(source: Source, range: LineRange): Promise<string[]> {
  const copy = copyIn(source, splitLines(source.slice(range.start, range.end)));
  return selectorsOf({ source, isWhole: false, names: [], ...copy, ranges: [range] });
}

/** The selectors that may give a copy, the most durable first. */
export async function selectorsOf({ source, isWhole, names, ranges }: Copy): Promise<string[]> {
  const symbols = ranges.length === 1 ? await whenLoaded(() => symbolSelectors(source, ranges[0])) : [];
  return [...isWhole ? [""] : [], ...names.map((name) => ` ${JSON.stringify(name)}`), ...symbols];
}

function symbolSelectors(source: Source, range: LineRange): string[] {
  const spell = (symbol: string | undefined, ...options: string[]): string[] =>
    symbol === undefined ? [] : options.map((option) => ` symbol=${spellValue(symbol)}${option}`);
  let above: string | undefined;
  for (
    let start = range.start - 1;
    above === undefined && start >= Math.max(0, range.start - MOST_HEAD_LINES);
    start--
  ) {
    above = firstSymbolIn(source, { start, end: start + 1 });
  }
  return [...spell(firstSymbolIn(source, range), "", " doc=true"), ...spell(above, " body=true")];
}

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
export function selectorsOfRange(source: Source, range: LineRange): Promise<string[]> {
  const copy = copyIn(source, splitLines(source.slice(range.start, range.end)));
  return selectorsOfCopy({ source, isWhole: false, names: [], ...copy, ranges: [range] });
}

/** The selectors that may give a copy, the most durable first. */
export async function selectorsOfCopy({ source, isWhole, names, ranges }: Copy): Promise<string[]> {
  const symbol = ranges.length === 1 ? await whenLoaded(() => firstSymbolIn(source, ranges[0])) : undefined;
  const symbols = spellSymbol(symbol, ["", " doc=true"]);
  return [...isWhole ? [""] : [], ...names.map((name) => ` ${JSON.stringify(name)}`), ...symbols];
}

/** The selector, if any, that may give a run of lines as the inside of the declaration above them. */
export async function selectorsOfBody(source: Source, range: LineRange): Promise<string[]> {
  const top = Math.max(0, range.start - MOST_HEAD_LINES);
  let symbol: string | undefined;
  for (let start = range.start - 1; symbol === undefined && start >= top; start--) {
    symbol = await whenLoaded(() => firstSymbolIn(source, { start, end: start + 1 }));
  }
  return spellSymbol(symbol, [" body=true"]);
}

function spellSymbol(symbol: string | undefined, options: readonly string[]): string[] {
  return symbol === undefined ? [] : options.map((option) => ` symbol=${spellValue(symbol)}${option}`);
}

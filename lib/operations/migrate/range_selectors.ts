import { spellValue } from "../../document/syntax/words.ts";
import { whenLoaded } from "../../runtime/lazy.ts";
import { firstSymbolIn } from "../../snippets/selectors/symbols/mod.ts";
import type { Source } from "../../snippets/source.ts";
import { type LineRange, splitLines } from "../../text/lines.ts";
import { copyIn } from "../adopt/copies.ts";

/** The selectors that may give a run of lines and outlast an edit, best first. Each word has a space before it. */
export async function durableSelectors(source: Source, range: LineRange): Promise<string[]> {
  const copy = copyIn(source, splitLines(source.slice(range.start, range.end)));
  const symbol = await whenLoaded(() => firstSymbolIn(source, range));
  return [
    ...copy?.isWhole ? [""] : [],
    ...copy?.names.map((name) => ` ${JSON.stringify(name)}`) ?? [],
    ...symbol === undefined ? [] : ["", " doc=true"].map((doc) => ` symbol=${spellValue(symbol)}${doc}`),
  ];
}

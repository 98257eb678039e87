import { expandWhole } from "../../document/rewrite/expander.ts";
import { spellValue } from "../../document/syntax/words.ts";
import { whenLoaded } from "../../runtime/lazy.ts";
import type { Resolver } from "../../document/resolve/resolver.ts";
import { languageOf } from "../../snippets/languages.ts";
import { spellLineSpans } from "../../snippets/selectors/line_spans.ts";
import { firstSymbolIn } from "../../snippets/selectors/symbols/mod.ts";
import { fromUtf8, toUtf8 } from "../../text/bytes.ts";
import { prefixLines } from "../../text/indent.ts";
import { joinLines, splitLines } from "../../text/lines.ts";
import { relativePath } from "../../project/paths.ts";
import { type Block, pastedBlocks } from "./blocks.ts";
import type { Copy } from "./copies.ts";

/** A document, and what resolves its pins. */
export interface Target {
  path: string;
  resolver: Resolver;
}

/** A block between its new pin and end lines. */
export interface Pinned {
  /** What follows `#pin`. */
  words: string;
  lines: string[];
}

/** What `update` would make of a text that stands in the target. Undefined when a pin in it fails, unless `isLenient`. */
export async function refreshed(
  text: string,
  { path, resolver }: Target,
  isLenient = false,
): Promise<string | undefined> {
  let hasFailed = false;
  const bytes = await expandWhole(toUtf8(text), {
    path,
    name: path,
    resolver,
    oneShotPins: "ignore",
    keptPins: "refresh",
    onDiagnostic: ({ severity }) => void (hasFailed ||= severity === "error"),
  });
  return hasFailed && !isLenient ? undefined : fromUtf8(bytes);
}

/** Tries the selectors from the most durable down, and takes the first that leaves the code and info string as they are. */
export async function pinBlock(block: Block, copy: Copy, target: Target): Promise<Pinned | undefined> {
  const { lead = "", fence, info, code } = block;
  const [opener, closer] = languageOf(target.path) === "mdx" ? ["{/*", "*/}"] : ["<!--", "-->"];
  const path = JSON.stringify(relativePath(target.resolver.documentOrigin(target.path).refDir, copy.source.path));
  for await (const selector of selectorsOf(copy)) {
    for (const words of [path + selector, `${path}${selector} dedent=false`]) {
      const trial = [`${opener} #pin ${words} ${closer}`, fence + info, fence, `${opener} #endpin ${closer}`];
      const lines = splitLines(await refreshed(joinLines(trial), target) ?? "");
      const [written] = pastedBlocks(lines.slice(1));
      if (written?.info.trim() !== info.trim() || joinLines(written.code) !== joinLines(code)) continue;
      const prefix = lead.endsWith(">") ? `${lead} ` : lead;
      return { words, lines: splitLines(prefixLines(joinLines(lines), prefix)) };
    }
  }
}

async function* selectorsOf({ source, isWhole, names, ranges }: Copy): AsyncGenerator<string> {
  if (isWhole) yield "";
  for (const name of names) yield ` ${JSON.stringify(name)}`;
  if (ranges.length !== 1) return;
  const symbol = await whenLoaded(() => firstSymbolIn(source, ranges[0]));
  if (symbol !== undefined) {
    const value = spellValue(symbol);
    yield ` symbol=${value}`;
    yield ` symbol=${value} doc=true`;
  }
  yield ` lines=${spellLineSpans([{ first: ranges[0].start + 1, last: ranges[0].end }])}`;
}

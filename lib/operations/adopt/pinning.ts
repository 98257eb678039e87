// Finds the pin that gives a pasted block, by trying pins on it.
import type { Resolver } from "../../document/resolve/resolver.ts";
import { expandWhole } from "../../document/rewrite/expander.ts";
import { relativePath } from "../../project/paths.ts";
import { spellLineSpans } from "../../snippets/selectors/line_spans.ts";
import { fromUtf8, toUtf8 } from "../../text/bytes.ts";
import { prefixLines } from "../../text/indent.ts";
import { joinLines, splitLines, trimBlankLines } from "../../text/lines.ts";
import type { PastedBlock } from "./blocks.ts";
import type { Copy } from "./copies.ts";
import { selectorsOf } from "./selectors.ts";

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
  /** Whether the pin changes the white space at the ends of the code's lines. */
  reindents: boolean;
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

/** Takes the most durable pin that leaves the block as it is or, failing that, changes only its indentation. */
export async function pinBlock(block: PastedBlock, copy: Copy, target: Target): Promise<Pinned | undefined> {
  const { type, refDir } = target.resolver.documentOrigin(target.path);
  const path = JSON.stringify(relativePath(refDir, copy.source.path));
  const ranges = copy.ranges.length === 1 ? copy.ranges : [];
  const byLines = ranges.map(({ start, end }) => ` lines=${spellLineSpans([{ first: start + 1, last: end }])}`);
  const { lead = "" } = block;
  const trimmed = (code: readonly string[]): string => joinLines(code.map((line) => line.trim()));
  let reindenting: Pinned | undefined;
  for (const selector of [...await selectorsOf(copy), ...byLines]) {
    for (const words of [path + selector, `${path}${selector} dedent=false`]) {
      const trial = [type.comment(`#pin ${words}`), "", ...block.lines, "", type.comment("#endpin")];
      const lines = splitLines(await refreshed(joinLines(trial), target) ?? "");
      const written = type.renderer.readBlock(trimBlankLines(lines.slice(1, -1)));
      const code = trimBlankLines(written?.code ?? []);
      if (trimmed(code) !== trimmed(block.code)) break;
      const reindents = joinLines(code) !== joinLines(block.code);
      const pinned = {
        words,
        reindents,
        lines: splitLines(prefixLines(joinLines(lines), lead.endsWith(">") ? `${lead} ` : lead)),
      };
      if (!reindents) return pinned;
      reindenting ??= pinned;
    }
  }
  return reindenting;
}

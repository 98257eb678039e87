// Finds the pin that gives a pasted block, by trying pins on it.
import { documentTypeOf } from "../../document/types/mod.ts";
import { spellLineSpans } from "../../snippets/selectors/line_spans.ts";
import { prefixLines } from "../../text/indent.ts";
import { joinLines, splitLines, trimBlankLines } from "../../text/lines.ts";
import type { Copy } from "../new_pins/copies.ts";
import { selectorsOfBody, selectorsOfCopy } from "../new_pins/selectors.ts";
import { keptPin, spellPath, type Target, updated } from "../new_pins/trial.ts";
import type { PastedBlock } from "./blocks.ts";

/** A block between its new pin and end lines. */
export interface Pinned {
  /** What follows `#pin`. */
  words: string;
  lines: string[];
  /** Whether the pin changes the white space at the ends of the code's lines. */
  reindents: boolean;
}

/** Takes the most durable pin that leaves the block as it is or, failing that, changes only its indentation. */
export async function pinBlock(block: PastedBlock, copy: Copy, target: Target): Promise<Pinned | undefined> {
  const { renderer } = documentTypeOf(target.path);
  const path = spellPath(copy.source, target);
  const { lead = "" } = block;
  const trimmed = (code: readonly string[]): string => joinLines(code.map((line) => line.trim()));
  let reindenting: Pinned | undefined;
  for await (const selector of selectorsFor(copy)) {
    for (const words of [path + selector, `${path}${selector} dedent=false`]) {
      const { lines, error } = await updated(keptPin(words, block.lines, target), target);
      const written = renderer.readBlock(trimBlankLines(lines.slice(1, -1)));
      const code = trimBlankLines(written?.code ?? []);
      if (error || trimmed(code) !== trimmed(block.code)) break;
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

async function* selectorsFor(copy: Copy): AsyncGenerator<string> {
  yield* await selectorsOfCopy(copy);
  if (copy.ranges.length !== 1) return;
  const [range] = copy.ranges;
  yield* await selectorsOfBody(copy.source, range);
  yield ` lines=${spellLineSpans([{ first: range.start + 1, last: range.end }])}`;
}

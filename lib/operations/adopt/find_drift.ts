// Which source, if any, a pasted block is an old copy of. Code in one style is alike too, and a report that names an
// unrelated file costs more trust than a missing one, so the limits are strict.
import { languageOf } from "../../snippets/languages.ts";
import { declaredName } from "../../snippets/ranges/code_lines.ts";
import type { Source } from "../../snippets/source.ts";
import { bareLines } from "./bare_code.ts";
import type { PastedBlock } from "./blocks.ts";
import { type Drift, driftIn, isFaithful } from "./drift.ts";
import { isTest, stepsTo } from "./paths.ts";
import { type SourceIndex, wordedLines } from "./source_index.ts";

/** How many of the files that hold a block's lines are compared with it. */
const MOST_FILES = 8;
/** The share of a block's lines that its source must have unchanged, and the limits for the measures of a `Drift`. */
const LIMITS = { sameLines: 0.5, kept: 0.75, gained: 0.5 };
/**
 * Rare lines are those that hardly any file but the source has. `enough` of them show where a block is from. `least`
 * do so only if they are this `share` of the block, and this much of it is `kept`.
 */
const RARE_LINES = { enough: 6, least: 3, share: 0.4, kept: 0.85 };
/** A block with more changed lines is most often a variation that its author meant, unless it opens like its source. */
const MOST_CHANGED = 8;
/** Every user of a module imports it in the same words. */
const IMPORT = /^(?:import|from\S+import|#include|use\w+::)|require\(/;

/** `document` is the path of the block's page. */
export function findDrift({ code, head }: PastedBlock, sources: SourceIndex, document: string): Drift | undefined {
  const bare = bareLines(code);
  const lines = wordedLines(bare);
  const isPatch = code.some((line) => line.startsWith("+"));
  if (lines.length < RARE_LINES.least || isPatch) return undefined;

  /** The block's lines that a source has, and at most `others` other files. */
  const rareIn = ({ path }: Source, others: number): string[] =>
    lines.filter((line) => {
      const holders = sources.holdersOfLine(line);
      return holders.size <= others + 1 && holders.has(path) && !IMPORT.test(line);
    });
  const declaresName = declaredName({ text: bare.find((line) => line !== "")! }) !== undefined;
  const showOrigin = (rare: readonly string[], { kept, changed }: Pick<Drift, "kept" | "changed">): boolean => {
    // A rare line that declares a name says more than any other.
    const isNamed = declaresName && rare[0] === lines[0];
    if (changed > MOST_CHANGED && !isNamed) return false;
    if (rare.length >= RARE_LINES.enough) return true;
    if (rare.length < RARE_LINES.share * lines.length) return false;
    if (isNamed) return rare.length + 1 >= RARE_LINES.least;
    return rare.length >= RARE_LINES.least && kept >= RARE_LINES.kept;
  };

  const files = sources.holdersOf(lines, document, LIMITS.sameLines).slice(0, MOST_FILES)
    .flatMap((path) => sources.load(path) ?? []);
  const likely = files.filter((source) => rareIn(source, files.length).length >= RARE_LINES.least - 1)
    .filter(({ name }) => !isTest(name) && !isQuotedInData(head, name));
  // Comparing is the costly step, and most blocks that are like some file would fail the last test at any likeness.
  if (!likely.some((source) => showOrigin(rareIn(source, likely.length), { kept: 1, changed: 0 }))) return undefined;
  if (files.some((source) => isFaithful(source, code))) return undefined;

  const drifts = likely.flatMap((source) => driftIn(source, code) ?? [])
    .filter((drift) => drift.kept >= LIMITS.kept && drift.gained <= LIMITS.gained && !isSample(drift))
    .sort((a, b) => compareDrifts(document, a, b));
  const [best] = drifts;
  if (!best) return undefined;
  // Files that hold the same code do not make each other's lines common.
  const twins = drifts.filter(({ mended }) => mended.join("\n") === best.mended.join("\n")).length;
  return showOrigin(rareIn(best.source, twins), best) ? best : undefined;
}

/** Below 0 when `a` is the likelier origin: the one in the document's part of the project, and then the more alike. */
function compareDrifts(document: string, a: Drift, b: Drift): number {
  const [first, second] = [a, b].map(({ source }) => stepsTo(document, source.path));
  return first.up - second.up || first.unlike - second.unlike || b.kept - a.kept || a.gained - b.gained ||
    first.down - second.down;
}

/** Whether a block that names a programming language would be matched with data, which can only quote such code. */
function isQuotedInData(head: string, sourceName: string): boolean {
  const data = /\b(?:ya?ml|json\w?|toml)\b/i;
  return data.test(languageOf(sourceName)) && /\w/.test(head) && !data.test(head);
}

/** Whether the lines are a sample themselves: in a docstring, or among the tests that Rust keeps at the end of a file. */
function isSample({ source, start }: Drift): boolean {
  const above = source.slice(0, start);
  return above.split('"""').length % 2 === 0 || /^#\[cfg\(test\)\]\nmod \w+ \{/m.test(above);
}

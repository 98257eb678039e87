// Which source, if any, a pasted block is an old copy of. Code in one style is alike too, and a report that names an
// unrelated file costs more trust than a missing one, so the limits are strict.
import { languageOf } from "../../snippets/languages.ts";
import { declaredName } from "../../snippets/ranges/code_lines.ts";
import { bareLines } from "./bare_code.ts";
import type { PastedBlock } from "./blocks.ts";
import { type Drift, driftIn, isFaithful } from "./drift.ts";
import { compareNearness, isTest, type Steps, stepsTo } from "./paths.ts";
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
/** Every user of a module imports it in the same words. */
const IMPORT = /^(?:import|from\S+import|#include|use\w+::)|require\(/;

/** `document` is the path of the block's page. */
export function findDrift({ code, head }: PastedBlock, sources: SourceIndex, document: string): Drift | undefined {
  const bare = bareLines(code);
  const lines = wordedLines(bare);
  const isPatch = code.some((line) => line.startsWith("+"));
  if (lines.length < RARE_LINES.least || isPatch) return undefined;
  /** The lines of a file that at most `others` other files have. */
  const rareIn = (path: string, others: number): string[] =>
    lines.filter((line) => {
      const holders = sources.holdersOfLine(line);
      return holders.length <= others + 1 && holders.includes(path) && !IMPORT.test(line);
    });
  const files = sources.holdersOf(lines, document, LIMITS.sameLines).slice(0, MOST_FILES)
    .flatMap((path) => sources.load(path) ?? []);
  // Comparing is the costly step, and most blocks that are like some file have only common lines.
  const likely = files.filter(({ path }) => rareIn(path, files.length).length >= RARE_LINES.least - 1);
  if (likely.length === 0 || files.some((source) => isFaithful(source, code))) return undefined;

  const stepsOf = ({ source }: Drift): Steps => stepsTo(document, source.path);
  const drifts = likely.filter(({ name }) => !isTest(name) && !isQuotedInData(head, name))
    .flatMap((source) => driftIn(source, code) ?? [])
    .filter((drift) => drift.kept >= LIMITS.kept && drift.gained <= LIMITS.gained && !isSample(drift))
    .sort((a, b) =>
      stepsOf(a).up - stepsOf(b).up || stepsOf(a).unlike - stepsOf(b).unlike || b.kept - a.kept ||
      a.gained - b.gained ||
      compareNearness(document, a.source.path, b.source.path)
    );
  const [best] = drifts;
  if (!best) return undefined;

  const twins = drifts.filter(({ mended }) => mended.join("\n") === best.mended.join("\n")).length;
  const rare = rareIn(best.source.path, twins);
  // A rare line that declares a name says more than any other.
  const isNamed = rare.includes(lines[0]) && declaredName({ text: bare.find((line) => line !== "")! }) !== undefined;
  const isShown = rare.length + Number(isNamed) >= RARE_LINES.least && rare.length >= RARE_LINES.share * lines.length &&
    (isNamed || best.kept >= RARE_LINES.kept);
  return isShown || rare.length >= RARE_LINES.enough ? best : undefined;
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

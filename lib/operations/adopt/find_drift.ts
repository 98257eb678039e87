// Which source, if any, a pasted block is an old copy of. Code in one style is alike too, and a report that names an
// unrelated file costs more trust than a missing one, so the limits are strict.
import { languageOf } from "../../snippets/languages.ts";
import { declaredName } from "../../snippets/ranges/code_lines.ts";
import { bareLines } from "./bare_code.ts";
import type { PastedBlock } from "./blocks.ts";
import { type Drift, driftIn, isFaithful } from "./drift.ts";
import { compareNearness, isTest, type SourceIndex, stepsTo, tellingLines } from "./source_index.ts";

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
  const lines = tellingLines(bare);
  const isPatch = code.some((line) => line.startsWith("+"));
  if (lines.length < RARE_LINES.least || isPatch) return undefined;
  const files = sources.holdersOf(lines, document, LIMITS.sameLines).slice(0, MOST_FILES)
    .flatMap((path) => sources.load(path) ?? []);
  if (files.some((source) => isFaithful(source, code))) return undefined;

  const stepsUp = ({ source }: Drift): number => stepsTo(document, source.path).up;
  const drifts = files.filter(({ name }) => !isTest(name) && !isQuotedInData(head, name))
    .flatMap((source) => driftIn(source, code) ?? [])
    .filter((drift) => drift.kept >= LIMITS.kept && drift.gained <= LIMITS.gained && !isInTestModule(drift))
    .sort((a, b) =>
      stepsUp(a) - stepsUp(b) || b.kept - a.kept || a.gained - b.gained ||
      compareNearness(document, a.source.path, b.source.path)
    );
  const [best] = drifts;
  if (!best) return undefined;

  const twins = drifts.filter(({ mended }) => mended.join("\n") === best.mended.join("\n")).length;
  const rare = lines.filter((line) => {
    const holders = sources.holdersOfLine(line);
    return holders.length <= twins + 1 && holders.includes(best.source.path) && !IMPORT.test(line);
  });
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

/** Rust keeps its tests at the end of the file that they test. */
function isInTestModule({ source, start }: Drift): boolean {
  return /^#\[cfg\(test\)\]\nmod \w+ \{/m.test(source.slice(0, start));
}

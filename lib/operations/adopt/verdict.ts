// Decides what one pasted block is: a copy that a pin can give, an old copy, or the page's own.
import { languageOf } from "../../snippets/languages.ts";
import { declaredName } from "../../snippets/ranges/code_lines.ts";
import { bareLines } from "./bare_code.ts";
import type { PastedBlock } from "./blocks.ts";
import { type Copy, copyIn } from "./copies.ts";
import { type Drift, driftIn, isFaithful } from "./drift.ts";
import { pinBlock, type Pinned, type Target } from "./pinning.ts";
import { compareNearness, isTest, type SourceIndex, stepsTo, tellingLines } from "./source_index.ts";

export type Verdict =
  | { kind: "pinned"; copy: Copy; pinned: Pinned }
  /** Only `reindent` would pin it. */
  | { kind: "reindentable"; copy: Copy }
  | { kind: "unpinnable"; copy: Copy; reason: string }
  | { kind: "ambiguous"; copies: Copy[] }
  | { kind: "drifted"; drift: Drift };

export interface JudgeOptions {
  sources: SourceIndex;
  target: Target;
  reindent: boolean;
}

/** A block with fewer lines of words, or fewer characters that are not blank, could be anyone's. */
const LEAST = { lines: 2, characters: 30 };
/** How many of the files that hold a block's lines are searched for a copy, and how many for an old one. */
const MOST_FILES = { copy: 50, drift: 8 };
/**
 * What makes a block an old copy of a source: the share of its lines that are there unchanged, how many of those are
 * rare, and the limits for the measures of a `Drift`.
 */
const DRIFT = { sameLines: 0.5, rareLines: 3, kept: 0.75, gained: 0.6 };
/** Every user of a module imports it in the same words. */
const IMPORT = /^(?:import|from\S+import|#include|use\w+::)|require\(/;

export function isTrivial(code: readonly string[]): boolean {
  return tellingLines(code).length < LEAST.lines || code.join("").replace(/\s+/g, "").length < LEAST.characters;
}

/** Undefined for a block that is neither a copy nor out of date. */
export async function judge(block: PastedBlock, options: JudgeOptions): Promise<Verdict | undefined> {
  const { sources, target, reindent } = options;
  const holders = sources.holdersOf(tellingLines(block.code), target.path, 1);
  const all = holders.slice(0, MOST_FILES.copy).flatMap((path) => sources.load(path) ?? [])
    .flatMap((source) => copyIn(source, block.code) ?? []);
  if (all.length === 0) {
    const drift = findDrift(block, options);
    return drift && { kind: "drifted", drift };
  }
  const copies = bestCopies(all, target.path);
  const [copy] = copies;
  const isRepeated = copy.names.length === 0 && copy.ranges.length > 1;
  const mayHaveEquals = holders.length > MOST_FILES.copy &&
    compareNearness(target.path, holders[MOST_FILES.copy], copy.source.path) <= 0;
  if (copies.length > 1 || isRepeated || mayHaveEquals) return { kind: "ambiguous", copies };
  if (block.lead === undefined) return { kind: "unpinnable", copy, reason: "its fence is on a list marker's line" };
  const pinned = await pinBlock(block, copy, target);
  if (!pinned) return { kind: "unpinnable", copy, reason: "a pin would change its layout" };
  return pinned.reindents && !reindent ? { kind: "reindentable", copy } : { kind: "pinned", copy, pinned };
}

/** Of the copies that share the most folders with the document: those that pin best, no tests, and the nearest. */
function bestCopies(all: readonly Copy[], document: string): Copy[] {
  const ranks: ((copy: Copy) => number)[] = [
    ({ source }) => stepsTo(document, source.path).up,
    ({ isWhole, names }) => (isWhole ? 0 : names.length > 0 ? 1 : 2),
    ({ source }) => Number(isTest(source.name)),
    ({ source }) => stepsTo(document, source.path).down,
  ];
  return ranks.reduce((copies, rank) => {
    const least = Math.min(...copies.map(rank));
    return copies.filter((copy) => rank(copy) === least);
  }, [...all]);
}

/** Whether a block that names a programming language would be matched with data, which can only quote such code. */
function isQuotedInData(head: string, sourceName: string): boolean {
  const data = /\b(?:ya?ml|json\w?|toml)\b/i;
  return data.test(languageOf(sourceName)) && /\w/.test(head) && !data.test(head);
}

/** Code in one style is alike too, so an old copy must share several lines with its source that few other files have. */
function findDrift({ code, head }: PastedBlock, { sources, target }: JudgeOptions): Drift | undefined {
  const bare = bareLines(code);
  const lines = tellingLines(bare);
  const isPatch = code.some((line) => line.startsWith("+"));
  if (lines.length < DRIFT.rareLines || isPatch) return undefined;
  const files = sources.holdersOf(lines, target.path, DRIFT.sameLines).slice(0, MOST_FILES.drift)
    .flatMap((path) => sources.load(path) ?? []);
  if (files.some((source) => isFaithful(source, code))) return undefined;
  const drifts = files.filter(({ name }) => !isTest(name) && !isQuotedInData(head, name))
    .flatMap((source) => driftIn(source, code) ?? [])
    .filter(({ kept, gained }) => kept >= DRIFT.kept && gained <= DRIFT.gained);
  const ups = ({ source }: Drift): number => stepsTo(target.path, source.path).up;
  const [best] = drifts.sort((a, b) =>
    ups(a) - ups(b) || b.kept - a.kept || a.gained - b.gained ||
    compareNearness(target.path, a.source.path, b.source.path)
  );
  if (!best) return undefined;
  const twins = drifts.filter(({ mended }) => mended.join("\n") === best.mended.join("\n")).length;
  const rare = lines.filter((line) => {
    const holders = sources.holdersOfLine(line);
    return holders.length <= twins + 1 && holders.includes(best.source.path) && !IMPORT.test(line);
  });
  // The line that declares the block's name counts twice.
  const isNamed = rare.includes(lines[0]) && declaredName({ text: bare.find((line) => line !== "")! }) !== undefined;
  return rare.length + Number(isNamed) >= DRIFT.rareLines ? best : undefined;
}

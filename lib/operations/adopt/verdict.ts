// Decides what one pasted block is: a copy that a pin can give, an old copy, or the page's own.
import { type Copy, copyIn } from "../new_pins/copies.ts";
import type { Target } from "../new_pins/trial.ts";
import type { PastedBlock } from "./blocks.ts";
import type { Drift } from "./drift.ts";
import { findDrift } from "./find_drift.ts";
import { compareNearness, isTest, stepsTo } from "./paths.ts";
import { pinBlock, type Pinned } from "./pinning.ts";
import { type SourceIndex, wordedLines } from "./source_index.ts";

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
/** How many of the files that hold a block's lines are searched for a copy. */
const MOST_FILES = 50;

export function isTrivial(code: readonly string[]): boolean {
  return wordedLines(code).length < LEAST.lines || code.join("").replace(/\s+/g, "").length < LEAST.characters;
}

/** Undefined for a block that is neither a copy nor out of date. */
export async function judge(block: PastedBlock, options: JudgeOptions): Promise<Verdict | undefined> {
  const { sources, target, reindent } = options;
  const holders = sources.holdersOf(wordedLines(block.code), target.path, 1);
  const all = holders.slice(0, MOST_FILES).flatMap((path) => sources.load(path) ?? [])
    .flatMap((source) => copyIn(source, block.code) ?? []);
  if (all.length === 0) {
    const drift = findDrift(block, sources, target.path);
    return drift && { kind: "drifted", drift };
  }
  const copies = bestCopies(all, target.path);
  const [copy] = copies;
  const isRepeated = copy.names.length === 0 && copy.ranges.length > 1;
  const mayHaveEquals = holders.length > MOST_FILES &&
    compareNearness(target.path, holders[MOST_FILES], copy.source.path) <= 0;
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
    ({ source }) => stepsTo(document, source.path).unlike,
    ({ source }) => stepsTo(document, source.path).down,
  ];
  return ranks.reduce((copies, rank) => {
    const least = Math.min(...copies.map(rank));
    return copies.filter((copy) => rank(copy) === least);
  }, [...all]);
}

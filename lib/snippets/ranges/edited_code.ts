// Decides which place in a source, if any, is what some old code has become. A wrong answer is far worse than none.
import type { LineRange } from "../../text/lines.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { alignAnywhere, type Alignment, alignWithin } from "./align.ts";
import { type CodeLine, declaredName, statementEnd } from "./code_lines.ts";
import { endOf, headOf, holdsTogether, startOf } from "./ends.ts";
import type { IndexedLines } from "./indexed_lines.ts";

/** Why code cannot be followed: nothing is like it, several places are, or it may start or end on several lines. */
export type Doubt = "gone" | "several" | "ends";

/** Ranges are indexes of the source's code lines. `score` is that of the alignment. */
export type Finding = { range: LineRange; score: number; doubt?: undefined } | { doubt: Doubt; likely: LineRange[] };

/** The places that code may have gone to, best first, and the share of its lines that the best must have. */
interface Candidates {
  places: Alignment[];
  leastShare: number;
}

/** The share of the old lines that must be found: the more a name says, the less the other lines have to. */
const LEAST_SHARE = { shortAndMoved: 0.7, unnamed: 0.55, sharedName: 0.4, onlyName: 0.25, topLevelName: 0.05 };
/** The share of the old lines by which the best place must beat the others. */
const LEAST_LEAD = 0.12;
/** A place is much nearer than another when that one is this many times as far away. */
const MUCH_NEARER = 4;
/** Code that starts within this many lines of where it did has not moved to speak of. */
export const IN_PLACE = 3;
/** How many of the lines that have a name are looked at, on each side of the old place. */
const MOST_NAMESAKES = 100;

/** Finds `old`, which used to start at the index `near`. With `isOpen`, it runs to the end of the source. */
export function findEdited(old: readonly CodeLine[], source: IndexedLines, near: number, isOpen = false): Finding {
  const { places: [best, ...rivals], leastShare } = candidatesFor(old, source, near);
  if (!best || best.score < leastShare * old.length) {
    return { doubt: "gone", likely: best?.score >= LEAST_SHARE.onlyName * old.length ? [best] : [] };
  }
  const rival = rivals.find((other) => castsDoubt(other, best, { old, source, near }));
  if (rival) return { doubt: "several", likely: [best, rival] };

  const start = startOf(old, best, source.lines, near);
  const end = isOpen ? source.lines.length : endOf(old, best, source.lines);
  if (start === undefined || end === undefined) return { doubt: "ends", likely: [best] };
  if (!isOpen && !holdsTogether(old, source.lines.slice(start, end))) return { doubt: "ends", likely: [best] };
  return { range: { start, end }, score: best.score };
}

/** Whether a place with a lower score than the best may yet be the right one. */
function castsDoubt(
  other: Alignment,
  best: Alignment,
  { old, source, near }: { old: readonly CodeLine[]; source: IndexedLines; near: number },
): boolean {
  const [own, bests] = [other, best].map(({ start }) => Math.abs(start - near) + 2);
  if (own * MUCH_NEARER <= bests && other.score >= best.score / 2) return true;
  if (best.score - other.score <= (bests * MUCH_NEARER <= own ? 0 : LEAST_LEAD * old.length)) return true;
  if (nameOf(old) === undefined) return false;
  // Methods of one name are much alike, so one that was rewritten may be less like its old self than its namesake is.
  if (own < bests && best.score < leastPastNamesake(old.length)) return true;
  return old.some(({ text }, at) =>
    other.likeness[at] === 1 && best.likeness[at] === 0 && source.withText(text).length === 1
  );
}

/** The score that a declaration needs when one of the same name is nearer. A short one may differ only in its head. */
function leastPastNamesake(length: number): number {
  return length <= 8 ? length - 0.7 : 0.75 * length;
}

/** The name of the block that some code starts with, if that is a declaration. */
export function nameOf(code: readonly CodeLine[]): string | undefined {
  const head = headOf(code);
  return statementEnd(code, head) > head + 1 ? declaredName(code[head]) : undefined;
}

/** A declaration is looked for by its name, and any other code by its words. */
function candidatesFor(old: readonly CodeLine[], source: IndexedLines, near: number): Candidates {
  const head = headOf(old);
  const end = statementEnd(old, head);
  const name = nameOf(old);
  if (name === undefined) {
    const places = alignAnywhere(old, source, near);
    const isShortAndMoved = old.length < 3 && Math.abs(places[0]?.start - near) > IN_PLACE;
    return { places, leastShare: isShortAndMoved ? LEAST_SHARE.shortAndMoved : LEAST_SHARE.unnamed };
  }

  const { lines } = source;
  const mentions = source.withWord(name);
  const middle = firstIndexWhere(mentions, (index) => index >= near);
  const namesakes = mentions.slice(Math.max(0, middle - MOST_NAMESAKES), middle + MOST_NAMESAKES)
    .filter((index) => declaredName(lines[index]) === name);
  if (namesakes.length === 0) {
    const places = alignAnywhere(old, source, near);
    return { places, leastShare: places[0] && isRenamed(places[0], head) ? LEAST_SHARE.unnamed : Infinity };
  }
  const places = namesakes.flatMap((index) => {
    const limit = Math.min(lines.length, index + 3 * old.length + 100);
    const window = { start: index + 1, end: end === old.length ? statementEnd(lines, index, limit) : limit };
    return alignDeclaration(old, head, source, window);
  }).sort((a, b) => b.score - a.score);
  const { depth, text } = lines[namesakes[0]];
  const isTopLevel = depth === 0 && !text.startsWith("func (") && end === old.length;
  return {
    places,
    leastShare: LEAST_SHARE[namesakes.length > 1 ? "sharedName" : isTopLevel ? "topLevelName" : "onlyName"],
  };
}

/** Pairs the line at `head` with the one above `window`, and aligns what is above and below it on its own. */
function alignDeclaration(old: readonly CodeLine[], head: number, source: IndexedLines, window: LineRange): Alignment {
  const at = window.start - 1;
  const part = (from: number, to: number, within: LineRange): Alignment => {
    const lines = old.slice(from, to);
    return (lines.length > 0 && alignWithin(lines, source, within)) ||
      { start: at, end: at + 1, places: lines.map(() => -1), likeness: lines.map(() => 0), score: 0 };
  };
  const above = part(0, head, { start: Math.max(0, at - 2 * head - 2), end: at });
  const own = part(head, head + 1, { start: at, end: at + 1 });
  const below = part(head + 1, old.length, window);
  return {
    start: above.start,
    end: below.end,
    places: [...above.places, at, ...below.places],
    likeness: [...above.likeness, own.score, ...below.likeness],
    // The name has been counted already, by making this a candidate.
    score: above.score + own.score / 2 + below.score,
  };
}

/** A declaration with another name is more often a sibling of the old one, unless all else is the same. */
function isRenamed({ likeness, start, end }: Alignment, head: number): boolean {
  return likeness.length > 3 && end - start === likeness.length &&
    likeness.every((one, at) => at === head || one === 1);
}

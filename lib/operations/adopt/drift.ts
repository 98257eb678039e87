// How a pasted block differs from one source.
import { alignAnywhere } from "../../snippets/ranges/align.ts";
import { type CodeLine, codeLines, isDecorator } from "../../snippets/ranges/code_lines.ts";
import { IndexedLines } from "../../snippets/ranges/indexed_lines.ts";
import { shownLines } from "../../snippets/shape.ts";
import { oncePerSource, type Source } from "../../snippets/source.ts";
import { diffLines } from "../../text/diff.ts";
import { indentOf } from "../../text/indent.ts";
import type { LineRange } from "../../text/lines.ts";
import { bareCode, bareExcerpt, isExcerptOf, LEFT_OUT, unwrapped } from "./bare_code.ts";

/** The lines of a source that a block was copied from before they changed. */
export interface Drift extends LineRange {
  source: Source;
  /** The block with the source's changes, and with its own comments, white space and omissions. */
  mended: string[];
  /** The share of the block that the source still has, from 0 to 1. */
  kept: number;
  /** How many lines the source has gained, for each line of the block. */
  gained: number;
  /** How many lines of code the block would lose and get. */
  changed: number;
}

/** A line counts by the letters and digits in it, up to this many. */
const MOST_WEIGHT = 40;

const viewOf = oncePerSource((source) => {
  const shown = shownLines(source);
  const bare = bareCode(shown.map(({ text }) => text));
  return { shown, bare, texts: new Set(shown.map(({ text }) => text.trim())), code: unwrapped(bare) };
});

/** The bare lines, numbered by their index among the shown ones. Most sources are ruled out before they need it. */
const indexOf = oncePerSource((source) =>
  new IndexedLines(viewOf(source).bare.map((text, number) => ({ number, text })))
);

/** Whether a block differs from a part of a source only in comments, imports, white space and lines left out. */
export function isFaithful(source: Source, code: readonly string[]): boolean {
  const view = viewOf(source);
  return isExcerptOf(unwrapped(bareExcerpt(code, (line) => view.texts.has(line))), view.code, false);
}

/** The part of a source that is most like a block, if their code differs. */
export function driftIn(source: Source, code: readonly string[]): Drift | undefined {
  const { shown, texts } = viewOf(source);
  const index = indexOf(source);
  const bare = bareExcerpt(code, (line) => texts.has(line));
  const all = codeLines(bare.map((text, number) => ({ number, text })));
  const old = all.filter(({ text }) => text !== LEFT_OUT);
  const [best] = old.length > 0 ? alignAnywhere(old, index, 0) : [];
  if (!best) return undefined;

  const now = index.lines.slice(best.start, best.end);
  const changes = changesBetween(all, now);
  // Lines that the block has above or below the copy are the page's own.
  const isAtEdge = ({ removed, added }: Change): boolean =>
    added.length === 0 && (removed[0] === all[0] || removed.at(-1) === all.at(-1));
  if (changes.every(isAtEdge)) return undefined;

  // A new line is indented as the block indents the lines that are as deep in the source.
  const indents = new Map(
    old.flatMap(({ number }, at) =>
      best.places[at] < 0 ? [] : [[indentOf(shown[index.lines[best.places[at]].number].text), indentOf(code[number])]]
    ),
  );
  const mended = code.map((line) => [line]);
  for (const { removed, added, above } of changes) {
    const gone = removed.filter(({ text }) => text !== LEFT_OUT);
    const lines = added.map(({ number }) => shown[number].text.replace(/^[ \t]*/, (own) => indents.get(own) ?? own));
    for (const { number } of gone) mended[number] = [];
    const at = gone[0]?.number ?? removed.at(-1)?.number ?? above;
    mended[Math.max(0, at)] = at < 0 ? [...lines, ...mended[0]] : [...mended[at], ...lines];
  }

  const sizes = old.map(({ text }) => Math.min(MOST_WEIGHT, text.replace(/\W/g, "").length));
  const kept = sum(sizes.map((size, at) => size * best.likeness[at])) / sum(sizes);
  const paired = new Set(best.places.map((place) => index.lines[place]));
  const gained = sum(changes.map(({ added }) => added.filter((line) => !paired.has(line)).length));
  const [start, end] = [shown[now[0].number].number - 1, shown[now.at(-1)!.number].number];
  const changed = sum(changes.map(({ removed, added }) => removed.length + added.length));
  return { source, start, end, mended: mended.flat(), kept, gained: gained / old.length, changed };
}

/** Lines of a block that became lines of its source. `above` is the number of the block's line before them, or -1. */
interface Change {
  removed: CodeLine[];
  added: CodeLine[];
  above: number;
}

/** The changes from an excerpt's bare lines to a source's, less those that only wrap lines anew or leave some out. */
function changesBetween(excerpt: readonly CodeLine[], source: readonly CodeLine[]): Change[] {
  const texts = (lines: readonly CodeLine[]): string[] => lines.map(({ text }) => text);
  return diffLines(texts(excerpt), texts(source)).map(({ oldStart, oldEnd, newStart, newEnd }) => ({
    removed: excerpt.slice(oldStart, oldEnd),
    added: source.slice(newStart, newEnd),
    above: excerpt[oldStart - 1]?.number ?? -1,
  })).filter(({ removed, added }) => {
    // A reference shows a signature without its body, and without the attributes and macros above it.
    const shown = removed.length > 0
      ? added
      : added.filter((line) => !isDecorator(line) && !/^[A-Z_]+$/.test(line.text));
    const [before, after] = [removed, shown].map((lines) => unwrapped(texts(lines)));
    const isBodyLeftOut = after.startsWith(`${before}{`) && /[{}]$/.test(after);
    return !isBodyLeftOut && !isExcerptOf(before, after, true);
  });
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

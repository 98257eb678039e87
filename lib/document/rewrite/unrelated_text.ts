// Tells an outdated text body from someone's own writing.
//
// When a pin's line is deleted, a new pin above it meets its end line, with the author's text between them. A block pin
// refuses any text. A text pin could have written anything, and its source may be rewritten from top to bottom, so
// unlike words prove nothing alone: the body must also be laid out as no pin would have left it.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { isBlank, trimBlankLines } from "../../text/lines.ts";
import { pairShare, wordsOf } from "./wording.ts";

/** The lines of both bodies have no prefix, and keep the blank lines around them. */
export interface TextBodies {
  old: readonly string[];
  right: readonly string[];
  isRaw: boolean;
  /** The sign that opens the pin's comment. */
  opener: string;
  /** All of the pin's source, selected or not. */
  sourceText(): string;
}

/** What opens or closes a code block, in any markup. */
const BLOCK_SIGN = /^\s*(?:```|~~~|----|\.\. code|\[source|<pre)/;
/** Enough words to judge a text by. */
const ENOUGH_WORDS = 20;
/** Two texts that share fewer of their pairs of adjacent words than this are unrelated. */
const MIN_SHARE = 0.2;

/** Throws if an old body shows a trace of a deleted pin, and the text above that is nothing like its source. */
export function refuseUnrelatedText(bodies: TextBodies): void {
  const { right, sourceText } = bodies;
  const doubtful = doubtfulLines(bodies);
  if (!doubtful) return;
  const rightLines = new Set(right.map((line) => line.trim()));
  if (doubtful.some((line) => rightLines.has(line.trim()) && wordsOf(line).length > 2)) return;
  const opening = openingWords(doubtful);
  if (pairShare(opening, right.join("\n")) >= MIN_SHARE || pairShare(opening, sourceText()) >= MIN_SHARE) return;
  throw new DocsnipError("the text before this pin's #endpin is nothing like its source, and may be hand-written", {
    code: "damaged-body",
    hint: "if that #endpin has lost its own pin, restore the pin; if docsnip wrote the text, delete it",
  });
}

/** The lines from where the author's text would start, if the layout gives reason to look for any. */
function doubtfulLines({ old, right, isRaw, opener }: TextBodies): readonly string[] | undefined {
  const lines = trimBlankLines(old);
  if (lines.length < 2) return undefined;
  const gaps = gapsIn(lines);
  // This pin's end line and the next pin are both gone.
  if (gaps.length > 1 && gapsIn(trimBlankLines(right)).length === 0) return lines.slice(gaps[0]);
  const isParted = lines.some(isBlank);
  // The author has spaced the new pin otherwise than a body would be.
  const startsOddly = right.length > 0 && isBlank(old[0]) !== isBlank(right[0]) && isParted;
  // The deleted pin has left its block.
  const isBlockSign = (line: string): boolean => BLOCK_SIGN.test(line);
  const hasLeftBlock = lines.findIndex(isBlockSign) > 0 && !right.some(isBlockSign);
  // The first few signs of the deleted line are left.
  const hasStump = lines.some((line) => !isBlank(line) && `${opener} #`.includes(line.trim()));
  // Raw code has no layout of its own to go by, and is seldom rewritten with no line left.
  const isLongCode = isRaw && isParted && wordsOf(lines.join("\n")).length >= ENOUGH_WORDS;
  return gaps.length > 0 || startsOddly || hasLeftBlock || hasStump || isLongCode ? lines : undefined;
}

/** Where text goes on after several blank lines, as it does when those above and below a deleted line have met. */
function gapsIn(lines: readonly string[]): number[] {
  return [...lines.keys()].filter((at) =>
    at > 1 && !isBlank(lines[at]) && isBlank(lines[at - 1]) && isBlank(lines[at - 2])
  );
}

/** The words of the first paragraph, and of the next while there are too few to compare. */
function openingWords(lines: readonly string[]): string[] {
  let words: string[] = [];
  for (const line of lines) {
    if (words.length > ENOUGH_WORDS || (isBlank(line) && words.length > 2)) break;
    words = words.concat(wordsOf(line));
  }
  return words;
}

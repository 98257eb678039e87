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
  /** All of the pin's source, selected or not. */
  sourceText(): string;
}

/** What opens or closes a code block, in any markup. */
const BLOCK_SIGN = /^\s*(?:```|~~~|----|\.\. code|\[source|<pre)/;
/** Enough words to judge a text by. */
const ENOUGH_WORDS = 20;
/** Two texts that share fewer of their pairs of adjacent words than this are unrelated. */
const MIN_SHARE = 0.2;

/** Throws if an old body shows a trace of a deleted pin, and starts with text that is nothing like its source. */
export function refuseUnrelatedText(bodies: TextBodies): void {
  const { old, right, sourceText } = bodies;
  if (old.filter((line) => !isBlank(line)).length < 2 || !showsDeletedPin(bodies)) return;
  const rightLines = new Set(right.map((line) => line.trim()));
  if (old.some((line) => rightLines.has(line.trim()) && wordsOf(line).length > 2)) return;
  const opening = openingWords(old);
  if (pairShare(opening, right.join("\n")) >= MIN_SHARE || pairShare(opening, sourceText()) >= MIN_SHARE) return;
  throw new DocsnipError("the text before this pin's #endpin is nothing like its source, and may be hand-written", {
    code: "damaged-body",
    hint: "if that #endpin has lost its own pin, restore the pin; if the text is an old body, delete it",
  });
}

function showsDeletedPin({ old, right, isRaw }: TextBodies): boolean {
  const lines = trimBlankLines(old);
  const isParted = lines.some(isBlank);
  // The blank lines from above and below the deleted line have met.
  const hasGap = lines.some((line, index) => isBlank(line) && isBlank(lines[index + 1]));
  // The author has spaced the new pin otherwise than a body would be.
  const startsOddly = right.length > 0 && isBlank(old[0]) !== isBlank(right[0]) && isParted;
  // The deleted pin has left its block.
  const isBlockSign = (line: string): boolean => BLOCK_SIGN.test(line);
  const hasLeftBlock = lines.findIndex(isBlockSign) > 0 && !right.some(isBlockSign);
  // Raw code has no layout of its own to go by, and is seldom rewritten with no line left.
  const isLongCode = isRaw && isParted && wordsOf(lines.join("\n")).length >= ENOUGH_WORDS;
  return hasGap || startsOddly || hasLeftBlock || isLongCode;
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

// Tells an outdated text body from someone's own writing.
//
// When a pin's line is deleted, a new pin above it meets its end line, and no line between them shows the damage. A
// block pin refuses any text. A text pin could have written anything, so it asks whether it likely did.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { isBlank } from "../../text/lines.ts";

/** What opens a heading or a code block, in any markup. */
const STRUCTURE = /^\s*(#+ |=+ |```|~~~|----|\.\. |<pre|<h\d)/;
/** Fewer words than this are too few to judge by. */
const MIN_WORDS = 20;
/** Two texts that share fewer of their pairs of adjacent words than this are unrelated. */
const MIN_SHARE = 0.2;

/**
 * Throws if an old body has several parts, starts with text that is nothing like its source, and has no line left in
 * the right body. An edit to the source seldom does all that, whereas the hand-written text would always come first.
 */
export function refuseUnrelatedText(old: readonly string[], right: string, sourceText: () => string): void {
  const filled = old.filter((line) => !isBlank(line));
  const rightLines = new Set(right.split("\n").map((line) => line.trim()));
  const structures = new Set([...rightLines].filter((line) => STRUCTURE.test(line)).map((line) => line[0]));
  const hasOtherStructure = filled.some((line) => STRUCTURE.test(line) && !structures.has(line.trimStart()[0]));
  const isLong = filled.length < old.length && wordsOf(filled.join("\n")).length >= MIN_WORDS;
  if (filled.length < 2 || !(hasOtherStructure || isLong)) return;
  if (filled.some((line) => rightLines.has(line.trim()) && wordsOf(line).length > 2)) return;
  const opening = openingWords(old);
  if (sharesWords(opening, right) || sharesWords(opening, sourceText())) return;
  throw new DocsnipError("the text before this pin's #endpin is nothing like its source, and may be hand-written", {
    code: "damaged-body",
    hint: "if that #endpin has lost its own pin, restore the pin; if the text is an old body, delete it",
  });
}

/** The words of the first paragraph, and of the next while there are too few to compare. */
function openingWords(lines: readonly string[]): string[] {
  let words: string[] = [];
  for (const line of lines) {
    if (words.length > MIN_WORDS || (isBlank(line) && words.length > 2)) break;
    words = words.concat(wordsOf(line));
  }
  return words;
}

function wordsOf(text: string): string[] {
  // Scripts that have no spaces between words are taken letter by letter.
  return text.toLowerCase().match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{N}]+/gu) ?? [];
}

function sharesWords(words: readonly string[], text: string): boolean {
  const pairsOf = (all: readonly string[]): string[] => all.slice(1).map((word, index) => `${all[index]} ${word}`);
  const known = new Set(pairsOf(wordsOf(text)));
  const pairs = pairsOf(words);
  return pairs.filter((pair) => known.has(pair)).length >= pairs.length * MIN_SHARE;
}

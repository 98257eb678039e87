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

/** Throws if an old body has several parts, and next to nothing in common with the right one or its source. */
export function refuseUnrelatedText(old: readonly string[], right: string, sourceText: () => string): void {
  const filled = old.filter((line) => !isBlank(line));
  const words = wordsOf(filled.join("\n"));
  const structures = new Set(right.split("\n").map((line) => STRUCTURE.exec(line)?.[1][0]));
  const hasOtherStructure = filled.some((line) => STRUCTURE.test(line) && !structures.has(line.trimStart()[0]));
  const hasParts = hasOtherStructure ? filled.length > 1 : filled.length < old.length && words.length >= MIN_WORDS;
  if (!hasParts || words.length < 2 || sharesWords(words, right) || sharesWords(words, sourceText())) return;
  throw new DocsnipError("the text before this pin's #endpin is nothing like its source, and may be hand-written", {
    code: "damaged-body",
    hint: "if that #endpin has lost its own pin, restore the pin; if the text is an old body, delete it",
  });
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

// Compares texts by their words, whatever their line breaks and markup.

export function wordsOf(text: string): string[] {
  // Scripts that have no spaces between words are taken letter by letter.
  return text.toLowerCase().match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{N}]+/gu) ?? [];
}

/** The share of the pairs of adjacent `words` that `text` has too. It is 1 when there is no pair. */
export function pairShare(words: readonly string[], text: string): number {
  const known = new Set(pairsOf(wordsOf(text)));
  const pairs = pairsOf(words);
  return pairs.length === 0 ? 1 : pairs.filter((pair) => known.has(pair)).length / pairs.length;
}

function pairsOf(words: readonly string[]): string[] {
  return words.slice(1).map((word, index) => `${words[index]} ${word}`);
}

/** From 0 for nothing in common to 1 for the same lines, whatever their indentation and order. */
export function likeness(lines: readonly string[], others: readonly string[]): number {
  // Whole lines tell a copy from code in the same style; words still find it after each line was touched.
  const parts = [
    (line: string): string[] => (/\S/.test(line) ? [line.trim()] : []),
    (line: string): string[] => line.match(/[\p{L}\p{N}_]+/gu) ?? [],
  ];
  const [ofLines, ofWords] = parts.map((split) => overlap(lines.flatMap(split), others.flatMap(split)));
  return (ofLines + ofWords) / 2;
}

/** Dice's coefficient: the share of two bags of strings that both have. */
function overlap(items: readonly string[], others: readonly string[]): number {
  const unmatched = new Map<string, number>();
  for (const item of items) unmatched.set(item, (unmatched.get(item) ?? 0) + 1);
  let shared = 0;
  for (const item of others) {
    const count = unmatched.get(item);
    if (!count) continue;
    unmatched.set(item, count - 1);
    shared++;
  }
  return shared && (2 * shared) / (items.length + others.length);
}

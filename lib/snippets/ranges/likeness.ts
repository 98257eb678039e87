import type { LineRange } from "../../text/lines.ts";

/** Dice's coefficient between a fixed bag of strings and one that changes. */
class Overlap {
  /** How many more of each string the fixed bag has than the changing one. */
  readonly #lacking = new Map<string, number>();
  #shared = 0;
  #total: number;

  constructor(fixed: readonly string[]) {
    for (const item of fixed) this.#lacking.set(item, (this.#lacking.get(item) ?? 0) + 1);
    this.#total = fixed.length;
  }

  get value(): number {
    return this.#total === 0 ? 0 : (2 * this.#shared) / this.#total;
  }

  change(items: readonly string[], by: 1 | -1): void {
    this.#total += by * items.length;
    for (const item of items) {
      const lacking = this.#lacking.get(item);
      if (lacking === undefined) continue;
      if (Math.max(lacking, lacking - by) > 0) this.#shared += by;
      this.#lacking.set(item, lacking - by);
    }
  }
}

/** Whole lines tell a copy from code in the same style; words still find it after each line was touched. */
class Likeness {
  readonly #lines: Overlap;
  readonly #words: Overlap;

  constructor(fixed: readonly string[]) {
    this.#lines = new Overlap(fixed.flatMap(asLine));
    this.#words = new Overlap(fixed.flatMap(asWords));
  }

  get value(): number {
    return (this.#lines.value + this.#words.value) / 2;
  }

  change(line: string, by: 1 | -1): void {
    this.#lines.change(asLine(line), by);
    this.#words.change(asWords(line), by);
  }
}

function asLine(line: string): string[] {
  return /\S/.test(line) ? [line.trim()] : [];
}

function asWords(line: string): string[] {
  return line.match(/[\p{L}\p{N}_]+/gu) ?? [];
}

/** From 0 for nothing in common to 1 for the same lines, whatever their indentation and order. */
export function likeness(lines: readonly string[], others: readonly string[]): number {
  const measure = new Likeness(lines);
  for (const line of others) measure.change(line, 1);
  return measure.value;
}

/** The run of `lines` that is most like `wanted`. Undefined when there are no lines. */
export function likeliestWindow(
  wanted: readonly string[],
  lines: readonly string[],
): (LineRange & { likeness: number }) | undefined {
  const size = Math.min(wanted.length, lines.length);
  if (size === 0) return undefined;
  const measure = new Likeness(wanted);
  const best = { start: 0, end: size, likeness: -1 };
  for (let end = 1; end <= lines.length; end++) {
    measure.change(lines[end - 1], 1);
    if (end > size) measure.change(lines[end - 1 - size], -1);
    if (end >= size && measure.value > best.likeness) {
      Object.assign(best, { start: end - size, end, likeness: measure.value });
    }
  }
  // Lines may have been added or removed, so the old first and last lines are better guides than the old length.
  const nearest = (line: string, around: number, from: number): number => {
    for (let distance = 0; distance <= Math.ceil(size / 2); distance++) {
      const found = [around + distance, around - distance].find((index) =>
        index >= from && lines[index]?.trim() === line.trim()
      );
      if (found !== undefined) return found;
    }
    return Math.max(around, from);
  };
  const start = nearest(wanted[0], best.start, 0);
  const end = nearest(wanted.at(-1)!, best.end - 1, start) + 1;
  const fitted = likeness(wanted, lines.slice(start, end));
  return fitted >= best.likeness ? { start, end, likeness: fitted } : best;
}

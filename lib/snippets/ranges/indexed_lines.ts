import { firstIndexWhere } from "../../text/sorted.ts";
import { addTo } from "../../text/lists.ts";
import type { NumberedLine } from "../shape.ts";
import { type CodeLine, codeLines, keyOf, withoutAddresses, wordsOf } from "./code_lines.ts";

const MOST_COPIES = 50;

/** What stays the same of a line, however a document escapes it. */
function spellingKeyOf(text: string): string {
  return wordsOf(withoutAddresses(text)).join(" ");
}

/**
 * The lines of a source that are not blank, indexed by their text and their words. It is built once for all the pins of
 * a source, so that each pin costs in step with its own length, not the source's.
 */
export class IndexedLines {
  readonly lines: readonly CodeLine[];
  /** The number of the last line, blank or not. */
  readonly lastNumber: number;
  readonly #byKey = new Map<string, number[]>();
  readonly #byText = new Map<string, number[]>();
  readonly #byWord = new Map<string, number[]>();
  /** The distinct texts that have the same `spellingKeyOf`. */
  readonly #spellings = new Map<string, string[]>();
  readonly #lineWeights: number[];

  constructor(source: readonly NumberedLine[]) {
    this.lines = codeLines(source);
    this.lastNumber = source.at(-1)?.number ?? 0;
    const words = this.lines.map(({ text }) => wordsOf(text));
    for (const [index, { text }] of this.lines.entries()) {
      if (!this.#byText.has(text)) addTo(this.#spellings, spellingKeyOf(text), text);
      addTo(this.#byText, text, index);
      const key = keyOf(text);
      if (key !== undefined) addTo(this.#byKey, key, index);
      for (const word of words[index]) addTo(this.#byWord, word, index);
    }
    this.#lineWeights = words.map((list) => this.weigh(list));
  }

  /** The index of the first line that has this number or a higher one. */
  indexOf(number: number): number {
    return firstIndexWhere(this.lines, (line) => line.number >= number);
  }

  withText(text: string): readonly number[] {
    return this.#byText.get(text) ?? [];
  }

  /** The lines that give a value to the same key as `text` does. */
  withKeyOf(text: string): readonly number[] {
    return this.#byKey.get(keyOf(text) ?? "") ?? [];
  }

  withWord(word: string): readonly number[] {
    return this.#byWord.get(word) ?? [];
  }

  /** How much some words tell: a rare word counts for more. One that the source has lost counts as fairly rare. */
  weigh(words: readonly string[]): number {
    return words.reduce((sum, word) => sum + Math.log(1 + this.lines.length / (this.withWord(word).length || 2)), 0);
  }

  weightAt(index: number): number {
    return this.#lineWeights[index];
  }

  /** The source's own text for a line that `escape` made of it. Any other line stays as it is. */
  unescaped(text: string, escape: (line: string) => string): string {
    if (this.#byText.has(text) && escape(text) === text) return text;
    return this.#spellings.get(spellingKeyOf(text))?.find((own) => escape(own).trim() === text) ?? text;
  }

  /** Whether the lines from `start` on are `code`, with the same indentation among themselves. */
  hasCopyAt(start: number, code: readonly CodeLine[]): boolean {
    if (start < 0 || start + code.length > this.lines.length) return false;
    const deeper = this.lines[start].depth - code[0].depth;
    return code.every(({ text, depth }, at) =>
      this.lines[start + at].text === text && this.lines[start + at].depth === depth + deeper
    );
  }

  /** Where the first few copies of `code` start, at `from` or later. */
  copiesOf(code: readonly CodeLine[], from = 0): number[] {
    const places = code.map(({ text }) => this.withText(text));
    const rarest = places.reduce((best, { length }, at) => (length < places[best].length ? at : best), 0);
    const list = places[rarest];
    const starts: number[] = [];
    for (let at = firstIndexWhere(list, (place) => place >= from + rarest); at < list.length; at++) {
      if (this.hasCopyAt(list[at] - rarest, code) && starts.push(list[at] - rarest) === MOST_COPIES) break;
    }
    return starts;
  }
}

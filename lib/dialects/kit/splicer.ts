import { checkExpansion } from "../../text/limits.ts";

/** Replaces spans of a text, from left to right. All that is put in counts as one expansion towards the limit. */
export class Splicer {
  readonly #text: string;
  readonly #parts: string[] = [];
  #done = 0;
  #inserted = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** `start` and `end` are offsets in the original text, and lie after the span replaced last. */
  replace(start: number, end: number, replacement: string): void {
    checkExpansion(this.#inserted += replacement.length);
    this.#parts.push(this.#text.slice(this.#done, start), replacement);
    this.#done = end;
  }

  result(): string {
    return this.#parts.join("") + this.#text.slice(this.#done);
  }
}

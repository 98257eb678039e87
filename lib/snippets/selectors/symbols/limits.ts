// The limits that keep the time and memory of parsing bounded, whatever a source holds.
import { DocsnipError } from "../../../diagnostics/mod.ts";
import type { Source } from "../../source.ts";

/** The most bytes in a source that is parsed. */
export const MAX_PARSED_BYTES = 4 * 1024 * 1024;
/** The most brackets that may be open at once. */
export const MAX_OPEN_BRACKETS = 10_000;
/** A step is about as much work as parsing one token. Most real code takes less than one step a byte. */
const MAX_STEPS = 5_000_000;

export const USE_MARKERS = 'mark the lines with #snip "NAME" and #snip, and pin that name';

/**
 * The work that may still be done on one source. Size alone does not bound it: an unclosed string can make a parser
 * read to the end again and again. Steps are counted and not timed, so that every machine gives the same answer.
 */
export class Budget {
  readonly #name: string;
  #steps = MAX_STEPS;

  /** Refuses a source that is too large. */
  constructor({ name, text }: Source) {
    this.#name = name;
    if (text.length > MAX_PARSED_BYTES || new TextEncoder().encode(text).length > MAX_PARSED_BYTES) {
      throw limitError(`${name} is over the limit of ${MAX_PARSED_BYTES / 2 ** 20} MiB for a source that is parsed`);
    }
  }

  spend(steps: number): void {
    this.#steps -= steps;
    if (this.#steps < 0) throw limitError(`parsing ${this.#name} takes more work than the limit allows`);
  }

  /** Spends what it takes to read this many characters. */
  spendOnText(length: number): void {
    this.spend(1 + length / 64);
  }

  /** Joins the parts of a declaration's name, and spends what it takes to keep that declaration. */
  keepName(parts: readonly string[]): string {
    const name = parts.join(".").normalize();
    this.spend(8 + name.length / 16);
    return name;
  }

  /** Ends the work on a source that nests too deeply. */
  refuseNesting(): never {
    throw limitError(`${this.#name} is nested more deeply than the limit for parsing allows`);
  }
}

function limitError(message: string): DocsnipError {
  return new DocsnipError(message, { code: "limit", hint: `use from= and to=, or ${USE_MARKERS}` });
}

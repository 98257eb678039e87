import { quote } from "../../diagnostics/mod.ts";
import { sameBytes } from "../../text/bytes.ts";
import type { DoctitleToken } from "../syntax/tokens.ts";

/** Compares the doclines just written below a title with the old ones, which arrive one by one. */
export class DoclineComparison {
  readonly doctitle: DoctitleToken;
  /** The new doclines, less those that the old ones have matched so far. Undefined after a difference. */
  #unmatched: Uint8Array | undefined;

  constructor(doctitle: DoctitleToken, doclines: Uint8Array) {
    this.doctitle = doctitle;
    this.#unmatched = doclines;
  }

  takeOld(line: Uint8Array): void {
    const rest = this.#unmatched;
    this.#unmatched = rest && sameBytes(rest.subarray(0, line.length), line) ? rest.subarray(line.length) : undefined;
  }

  /** What is out of date, once all old doclines have been taken. */
  get staleness(): string | undefined {
    return this.#unmatched?.length === 0
      ? undefined
      : `the text of doctitle ${quote(this.doctitle.mention.title)} is stale`;
  }
}

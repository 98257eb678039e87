// Where a rewritten document's bytes go.
import { searchView } from "../../runtime/search_view.ts";
import { spanOf } from "../../text/bytes.ts";
import { BLANK_LINE_REACH, endsWithBlankLine, leadingBlankLength } from "./blank_lines.ts";

const BLOCK_BYTES = 512 * 1024;
// One block serves all documents that are done with it.
let spareBlock: Uint8Array | undefined;

/** Gathers small pieces of output into few large writes. */
export class Output {
  readonly #closesGaps: boolean;
  #pieces: Uint8Array[] = [];
  #size = 0;
  #block: Uint8Array | undefined;
  #endsInBlankLine = false;
  #afterDroppedLine = false;

  /** With `closesGaps`, a blank line goes when a dropped line leaves it next to another. */
  constructor(closesGaps: boolean) {
    this.#closesGaps = closesGaps;
  }

  get isFull(): boolean {
    return this.#size >= BLOCK_BYTES;
  }

  /** The bytes must stay valid until they have been taken. `continues` marks a later piece of a long line. */
  add(bytes: Uint8Array, continues = false): void {
    if (bytes.length === 0) return;
    if (this.#closesGaps) {
      const isSecondBlank = this.#afterDroppedLine && this.#endsInBlankLine;
      const cut = isSecondBlank ? leadingBlankLength(searchView(bytes.subarray(0, BLANK_LINE_REACH))) : 0;
      this.#afterDroppedLine = false;
      this.#endsInBlankLine = !continues && endsWithBlankLine(searchView(bytes.subarray(-BLANK_LINE_REACH)));
      bytes = bytes.subarray(cut);
    }
    if (bytes.length > 0) this.#pieces.push(bytes);
    this.#size += bytes.length;
  }

  dropLine(): void {
    this.#afterDroppedLine = true;
  }

  /** The next of the gathered bytes, which are valid until the next call. */
  take(): Uint8Array | undefined {
    if (this.#size === 0) {
      if (this.#block) spareBlock = this.#block;
      return this.#block = undefined;
    }
    const unchanged = spanOf(this.#pieces);
    if (unchanged) this.#pieces = [];
    const bytes = unchanged ?? (this.#pieces[0].length > BLOCK_BYTES ? this.#pieces.shift()! : this.#fillBlock());
    this.#size -= bytes.length;
    return bytes;
  }

  #fillBlock(): Uint8Array {
    if (!this.#block) [this.#block, spareBlock] = [spareBlock ?? new Uint8Array(BLOCK_BYTES), undefined];
    let length = 0;
    let count = 0;
    for (const piece of this.#pieces) {
      if (length + piece.length > BLOCK_BYTES) break;
      this.#block.set(piece, length);
      length += piece.length;
      count++;
    }
    this.#pieces = this.#pieces.slice(count);
    return this.#block.subarray(0, length);
  }
}

// Where a rewritten document's bytes go.
import { searchView } from "../../runtime/search_view.ts";
import { spanOf } from "../../text/bytes.ts";
import type { Utf16Bridge } from "../../text/utf16.ts";
import { BLANK_LINE_REACH, endsWithBlankLine, leadingBlankLength } from "./blank_lines.ts";

/** Takes output. The bytes are valid until it returns, or until its promise settles. */
export type Sink = (bytes: Uint8Array) => void | Promise<void>;

const BLOCK_BYTES = 512 * 1024;
// One block serves all documents whose sinks are done with it.
let spareBlock: Uint8Array | undefined;

/** Gathers small pieces of output into few large writes. */
export class Output {
  /** Set for a UTF-16 document. */
  bridge: Utf16Bridge | undefined;
  readonly #sink: Sink;
  readonly #closesGaps: boolean;
  #pieces: Uint8Array[] = [];
  #size = 0;
  #endsInBlankLine = false;
  #afterDroppedLine = false;

  /** With `closesGaps`, a blank line goes when a dropped line leaves it next to another. */
  constructor(sink: Sink, closesGaps: boolean) {
    this.#sink = sink;
    this.#closesGaps = closesGaps;
  }

  get isFull(): boolean {
    return this.#size >= BLOCK_BYTES;
  }

  /** The bytes must stay valid until the next flush. `continues` marks a later piece of a long line. */
  add(bytes: Uint8Array, continues = false): void {
    if (bytes.length === 0) return;
    if (this.#closesGaps) {
      const isSecondBlank = this.#afterDroppedLine && this.#endsInBlankLine;
      const cut = isSecondBlank ? leadingBlankLength(searchView(bytes.subarray(0, BLANK_LINE_REACH))) : 0;
      this.#afterDroppedLine = false;
      this.#endsInBlankLine = !continues && endsWithBlankLine(searchView(bytes.subarray(-BLANK_LINE_REACH)));
      bytes = bytes.subarray(cut);
    }
    this.#pieces.push(bytes);
    this.#size += bytes.length;
  }

  dropLine(): void {
    this.#afterDroppedLine = true;
  }

  async flush(): Promise<void> {
    const pieces = this.#pieces;
    this.#pieces = [];
    this.#size = 0;
    if (pieces.length === 0) return;
    const unchanged = spanOf(pieces);
    if (unchanged) return unchanged.length > 0 ? await this.#write(unchanged) : undefined;
    const block = spareBlock ?? new Uint8Array(BLOCK_BYTES);
    spareBlock = undefined;
    let length = 0;
    for (const piece of pieces) {
      if (length > 0 && length + piece.length > block.length) {
        await this.#write(block.subarray(0, length));
        length = 0;
      }
      if (piece.length > block.length) await this.#write(piece);
      else {
        block.set(piece, length);
        length += piece.length;
      }
    }
    if (length > 0) await this.#write(block.subarray(0, length));
    spareBlock = block;
  }

  #write(bytes: Uint8Array): void | Promise<void> {
    return this.#sink(this.bridge ? this.bridge.fromUtf8(bytes) : bytes);
  }
}

// From chunks of any size to whole lines.
import { searchView } from "../../runtime/search_view.ts";
import { concatBytes, copyBytes, partOf, toUtf8 } from "../../text/bytes.ts";
import { MAX_DIRECTIVE_BYTES } from "../../text/limits.ts";

export interface LineListener {
  /** Whole lines, none longer than a directive may be. `view` is their `searchView`. */
  lines(bytes: Uint8Array, view: string): void;
  /** A piece of a longer line. */
  longLinePiece(bytes: Uint8Array, continues: boolean): void;
  /** The end of a longer line, with the views of its first and last bytes. */
  longLineEnd(head: string, tail: string, lineEnd: string): void;
}

const TAIL_BYTES = 1024;

/** Regroups chunks, however they were cut, into runs of whole lines. It holds at most one directive's length. */
export class LineSplitter {
  readonly #listener: LineListener;
  #pieces: Uint8Array[] = [];
  /** The bytes of the unfinished line so far, without a line end. */
  #length = 0;
  #long: { head: string; tail: string } | undefined;
  /** A chunk ended in CR, and the next may begin with its LF. */
  #afterReturn = false;

  constructor(listener: LineListener) {
    this.#listener = listener;
  }

  push(chunk: Uint8Array): void {
    // No slice can hold a whole long line, so those take the same path whatever the size of the chunks.
    for (let at = 0; at < chunk.length; at += MAX_DIRECTIVE_BYTES) {
      this.#pushSlice(partOf(chunk, at, at + MAX_DIRECTIVE_BYTES));
    }
  }

  end(): void {
    if (this.#afterReturn || this.#length > 0) this.#finishLine(this.#afterReturn ? "\r" : "");
  }

  #pushSlice(slice: Uint8Array): void {
    const view = searchView(slice);
    const limit = view.endsWith("\r") ? view.length - 1 : view.length;
    let start = 0;
    if (this.#afterReturn) {
      start = view[0] === "\n" ? 1 : 0;
      this.#finishLine(start === 1 ? "\r\n" : "\r");
    } else if (this.#length > 0) {
      const first = /\r\n?|\n/.exec(view);
      if (first && first.index < limit) {
        this.#hold(slice.subarray(0, first.index));
        this.#finishLine(first[0]);
        start = first.index + first[0].length;
      }
    }
    let end = view.endsWith("\n") ? view.length : Math.max(start, view.lastIndexOf("\n") + 1);
    if (view.includes("\r", end) && limit > 0) end = Math.max(end, view.lastIndexOf("\r", limit - 1) + 1);
    if (end > start) this.#listener.lines(partOf(slice, start, end), view.slice(start, end));
    if (limit > end) this.#hold(slice.subarray(end, limit));
    this.#afterReturn = limit < view.length;
  }

  #hold(bytes: Uint8Array): void {
    this.#length += bytes.length;
    if (this.#length <= MAX_DIRECTIVE_BYTES) return void this.#pieces.push(copyBytes(bytes));
    const piece = this.#long ? bytes : concatBytes([...this.#pieces.splice(0), bytes]);
    this.#listener.longLinePiece(piece, this.#long !== undefined);
    this.#long ??= { head: searchView(piece.subarray(0, MAX_DIRECTIVE_BYTES)), tail: "" };
    this.#long.tail = (this.#long.tail + searchView(piece.subarray(-TAIL_BYTES))).slice(-TAIL_BYTES);
  }

  #finishLine(lineEnd: string): void {
    const long = this.#long;
    this.#length = 0;
    this.#long = undefined;
    this.#afterReturn = false;
    if (long) {
      this.#listener.longLinePiece(toUtf8(lineEnd), true);
      this.#listener.longLineEnd(long.head, long.tail, lineEnd);
    } else {
      const line = concatBytes([...this.#pieces.splice(0), toUtf8(lineEnd)]);
      this.#listener.lines(line, searchView(line));
    }
  }
}

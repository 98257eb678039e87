// Runs a document through the parser and the rewriter, without ever waiting.
import { concatBytes, copyBytes, NO_BYTES, partOf } from "../../text/bytes.ts";
import { hasUtf8Mark, looksLikeWideText, utf16Of, WIDE_TEXT_HINT } from "../../text/encoding.ts";
import { Utf16Bridge } from "../../text/utf16.ts";
import { type Item, Parser } from "../syntax/parser.ts";
import { Output } from "./output.ts";
import { type RewriteOptions, Rewriter } from "./rewriter.ts";

/** A larger chunk is taken in steps, so that its items and its output never all exist at once. */
const STEP_BYTES = 1024 * 1024;
/** Enough to tell an encoding that has no byte order mark. */
const HEAD_BYTES = 24;

/** One pass over a document. It is given a chunk, and is then asked for output until it has no more. */
export class Pass {
  readonly #options: RewriteOptions;
  readonly #output: Output;
  readonly #rewriter: Rewriter;
  readonly #parser: Parser;
  /** The first bytes, while they may yet turn out to be a byte order mark. */
  #start: Uint8Array | undefined = NO_BYTES;
  /** The byte order mark, until it has been passed on. */
  #mark: Uint8Array | undefined;
  #bridge: Utf16Bridge | undefined;
  #head = NO_BYTES;
  #isWideText = false;
  /** What the parser has not seen of the chunk. */
  #unparsed: Uint8Array | undefined;
  /** Whether the chunk is the last, until the end of the document has been dealt with. */
  #isEnding = false;
  #items: readonly Item[] = [];
  #nextItem = 0;

  constructor(options: RewriteOptions) {
    this.#options = options;
    this.#output = new Output(options.keptPins === "strip");
    this.#rewriter = new Rewriter(options, this.#output);
    // Where the encoding is known beforehand, text that would not fit it is refused, and there is nothing to warn of.
    const checksUtf8 = options.isAsciiOnly === undefined;
    this.#parser = new Parser({ type: this.#rewriter.origin.type, doctitles: options.doctitles, checksUtf8 });
  }

  /** The chunk must stay valid until `next` has no more. */
  give(chunk: Uint8Array, isLast: boolean): void {
    this.#noteHead(chunk, isLast);
    this.#isEnding = isLast;
    this.#unparsed = this.#start ? this.#skipMark(this.#start, chunk) : chunk;
  }

  /** The next bytes of output, which are valid until the next call. After a `NotLoaded`, it must be called again. */
  next(): Uint8Array | undefined {
    const mark = this.#mark;
    this.#mark = undefined;
    if (mark) return mark;
    while (!this.#output.isFull) {
      if (this.#nextItem < this.#items.length) {
        this.#rewriter.take(this.#items[this.#nextItem]);
        this.#nextItem++;
      } else if (this.#unparsed) this.#parseStep(this.#unparsed);
      else break;
    }
    const bytes = this.#output.take();
    if (bytes) return this.#bridge?.fromUtf8(bytes) ?? bytes;
    return this.#isEnding ? this.#end() : undefined;
  }

  #noteHead(chunk: Uint8Array, isLast: boolean): void {
    const missing = HEAD_BYTES - this.#head.length;
    if (missing === 0) return;
    const part = chunk.subarray(0, missing);
    const head = this.#head.length === 0 ? part : concatBytes([this.#head, part]);
    this.#isWideText = head.includes(0) && looksLikeWideText(head);
    if (!isLast) this.#head = copyBytes(head);
  }

  /** What follows the byte order mark, or undefined while it is too early to tell. */
  #skipMark(earlier: Uint8Array, chunk: Uint8Array): Uint8Array | undefined {
    const start = earlier.length === 0 ? chunk : concatBytes([earlier, chunk]);
    const mayBeMark = start.length === 0 || (start.length < 4 && [0xef, 0xfe, 0xff].includes(start[0]));
    this.#start = mayBeMark && !this.#isEnding ? copyBytes(start) : undefined;
    if (this.#start) return undefined;
    const utf16 = utf16Of(start);
    const markLength = utf16 ? 2 : hasUtf8Mark(start) ? 3 : 0;
    if (utf16) this.#bridge = new Utf16Bridge(utf16);
    if (markLength > 0) this.#mark = start.subarray(0, markLength);
    return partOf(start, markLength);
  }

  #parseStep(unparsed: Uint8Array): void {
    this.#unparsed = unparsed.length > STEP_BYTES ? unparsed.subarray(STEP_BYTES) : undefined;
    const isLast = this.#isEnding && !this.#unparsed;
    const step = partOf(unparsed, 0, STEP_BYTES);
    const bytes = this.#bridge?.toUtf8(step, isLast) ?? step;
    this.#items = isLast ? this.#parser.end(bytes) : this.#parser.push(bytes);
    this.#nextItem = 0;
    this.#rewriter.expect(this.#items);
  }

  /** Returns the byte that was half a UTF-16 code unit, if there was one. */
  #end(): Uint8Array | undefined {
    this.#isEnding = false;
    this.#rewriter.endDoclines();
    if (!this.#bridge) this.#warnOfEncoding();
    return this.#bridge?.oddByte.length ? this.#bridge.oddByte : undefined;
  }

  #warnOfEncoding(): void {
    const { name: file, onDiagnostic } = this.#options;
    const line = this.#rewriter.firstNonAscii;
    if (this.#isWideText) {
      const message = "no pin can be seen in this encoding";
      onDiagnostic({ severity: "warning", code: "not-searched", file, message, hint: WIDE_TEXT_HINT });
    } else if (line !== undefined && this.#parser.sawInvalidUtf8) {
      const message =
        "UTF-8 text was written into a document that is not valid UTF-8, so the output mixes two encodings";
      onDiagnostic({ severity: "warning", code: "encoding", file, line, message, hint: "save the document as UTF-8" });
    }
  }
}

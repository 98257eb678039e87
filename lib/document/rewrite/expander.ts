// Runs a document through the parser and the rewriter, as a stream or whole.
import { concatBytes, copyBytes, NO_BYTES, partOf, sameBytes } from "../../text/bytes.ts";
import { whenLoaded } from "../../runtime/lazy.ts";
import { hasUtf8Mark, looksLikeWideText, utf16Of, WIDE_TEXT_HINT } from "../../text/encoding.ts";
import { Utf16Bridge } from "../../text/utf16.ts";
import { Output, type Sink } from "./output.ts";
import { type RewriteOptions, Rewriter } from "./rewriter.ts";
import { type Item, Parser } from "../syntax/parser.ts";

/** A larger chunk is taken in steps, so that its items and its output never all exist at once. */
const STEP_BYTES = 1024 * 1024;
const HEAD_BYTES = 24;

/** The stream: a document's bytes go in, in chunks of any size, and the expanded document's bytes come out. */
export class Expander {
  readonly #options: RewriteOptions;
  readonly #sink: Sink;
  readonly #output: Output;
  readonly #rewriter: Rewriter;
  readonly #parser: Parser;
  /** The first bytes, while they may yet turn out to be a byte order mark. */
  #start: Uint8Array | undefined = NO_BYTES;
  #head = NO_BYTES;

  constructor(options: RewriteOptions, sink: Sink) {
    this.#options = options;
    this.#sink = sink;
    this.#output = new Output(sink, options.keptPins === "strip");
    this.#rewriter = new Rewriter(options, this.#output);
    this.#parser = new Parser({ type: this.#rewriter.origin.type, doctitles: options.doctitles });
  }

  /** Once this resolves, the chunk is no longer needed. Wait for it before the next call. */
  async write(chunk: Uint8Array): Promise<void> {
    if (this.#head.length < HEAD_BYTES) {
      this.#head = concatBytes([this.#head, chunk.subarray(0, HEAD_BYTES - this.#head.length)]);
    }
    if (this.#start) {
      const start = this.#start.length === 0 ? chunk : concatBytes([this.#start, chunk]);
      const mayBeMark = start.length === 0 || (start.length < 4 && [0xef, 0xfe, 0xff].includes(start[0]));
      if (mayBeMark) return void (this.#start = copyBytes(start));
      chunk = await this.#begin(start);
    }
    for (let at = 0; at < chunk.length; at += STEP_BYTES) await this.#push(partOf(chunk, at, at + STEP_BYTES), false);
  }

  async end(): Promise<void> {
    const { bridge } = this.#output;
    if (this.#start || bridge) await this.#push(this.#start ? await this.#begin(this.#start) : NO_BYTES, true);
    await this.#rewrite(this.#parser.end());
    this.#rewriter.endDoclines();
    if (this.#output.bridge?.oddByte.length) await this.#sink(this.#output.bridge.oddByte);
    if (!this.#output.bridge) this.#warnOfEncoding();
  }

  /** Passes on the byte order mark, and returns what follows it. */
  async #begin(start: Uint8Array): Promise<Uint8Array> {
    this.#start = undefined;
    const utf16 = utf16Of(start);
    const markLength = utf16 ? 2 : hasUtf8Mark(start) ? 3 : 0;
    if (utf16) this.#output.bridge = new Utf16Bridge(utf16);
    if (markLength > 0) await this.#sink(start.subarray(0, markLength));
    return partOf(start, markLength);
  }

  #push(bytes: Uint8Array, isLast: boolean): Promise<void> {
    return this.#rewrite(this.#parser.push(this.#output.bridge?.toUtf8(bytes, isLast) ?? bytes));
  }

  async #rewrite(items: readonly Item[]): Promise<void> {
    let hasPrefetched = false;
    let at = 0;
    const takeUntilFull = (): void => {
      for (; at < items.length && !this.#output.isFull; at++) this.#rewriter.take(items[at]);
    };
    while (at < items.length) {
      const pending = whenLoaded(takeUntilFull);
      if (pending) {
        if (!hasPrefetched) this.#rewriter.prefetch(items);
        hasPrefetched = true;
        await pending;
      }
      await this.#output.flush();
    }
  }

  #warnOfEncoding(): void {
    const { name: file, onDiagnostic } = this.#options;
    const line = this.#rewriter.firstNonAscii;
    if (this.#head.includes(0) && looksLikeWideText(this.#head)) {
      onDiagnostic({
        severity: "warning",
        code: "not-searched",
        file,
        message: "no pin can be seen in this encoding",
        hint: WIDE_TEXT_HINT,
      });
    } else if (line !== undefined && this.#parser.sawInvalidUtf8) {
      const message =
        "UTF-8 text was written into a document that is not valid UTF-8, so the output mixes two encodings";
      onDiagnostic({ severity: "warning", code: "encoding", file, line, message, hint: "save the document as UTF-8" });
    }
  }
}

/** Expands a whole document. The result is `document` itself when nothing changes. */
export async function expandWhole(document: Uint8Array, options: RewriteOptions): Promise<Uint8Array> {
  let sameLength = 0;
  const rest: Uint8Array[] = [];
  const expander = new Expander(options, (bytes) => {
    const isSame = rest.length === 0 && sameBytes(bytes, partOf(document, sameLength, sameLength + bytes.length));
    if (isSame) sameLength += bytes.length;
    else rest.push(copyBytes(bytes));
  });
  await expander.write(document);
  await expander.end();
  return rest.length === 0 && sameLength === document.length
    ? document
    : concatBytes([document.subarray(0, sameLength), ...rest]);
}

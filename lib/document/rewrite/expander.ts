// Expands a document, as a stream or whole.
import { whenLoaded } from "../../runtime/lazy.ts";
import { concatBytes, copyBytes, NO_BYTES, partOf, sameBytes } from "../../text/bytes.ts";
import { Pass } from "./pass.ts";
import type { RewriteOptions } from "./rewriter.ts";

/** Takes output. The bytes are valid until it returns, or until its promise settles. */
export type Sink = (bytes: Uint8Array) => void | Promise<void>;

/** The stream: a document's bytes go in, in chunks of any size, and the expanded document's bytes come out. */
export class Expander {
  readonly #pass: Pass;
  readonly #sink: Sink;

  constructor(options: RewriteOptions, sink: Sink) {
    this.#pass = new Pass(options);
    this.#sink = sink;
  }

  /** Once this resolves, the chunk is no longer needed. Wait for it before the next call. */
  write(chunk: Uint8Array): Promise<void> {
    return this.#run(chunk, false);
  }

  end(): Promise<void> {
    return this.#run(NO_BYTES, true);
  }

  async #run(chunk: Uint8Array, isLast: boolean): Promise<void> {
    this.#pass.give(chunk, isLast);
    for (let bytes; (bytes = await whenLoaded(() => this.#pass.next()));) await this.#sink(bytes);
  }
}

/** Expands a whole document: `document` itself when nothing changes. It is a promise only if something had to be loaded. */
export function expandWhole(document: Uint8Array, options: RewriteOptions): Uint8Array | Promise<Uint8Array> {
  const pass = new Pass(options);
  pass.give(document, true);
  let sameLength = 0;
  const rest: Uint8Array[] = [];
  return whenLoaded(() => {
    for (let bytes; (bytes = pass.next());) {
      const isSame = rest.length === 0 && sameBytes(bytes, partOf(document, sameLength, sameLength + bytes.length));
      if (isSame) sameLength += bytes.length;
      else rest.push(copyBytes(bytes));
    }
    const isUnchanged = rest.length === 0 && sameLength === document.length;
    return isUnchanged ? document : concatBytes([document.subarray(0, sameLength), ...rest]);
  });
}

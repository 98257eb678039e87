import type { Expander } from "../document/rewrite/expander.ts";
import { copyBytes } from "../text/bytes.ts";
import type { Diagnostic } from "../diagnostics/mod.ts";
import { type ExpandOptions, openExpander } from "./expand.ts";

/**
 * Expands a document as it flows: bytes in, bytes out, with back-pressure. A directive that fails passes through as it
 * is, so look at {@link diagnostics} when the stream has ended.
 *
 * @example
 * ```ts
 * import { PinStream } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const pins = new PinStream({ refDir: "docs/examples" });
 * const input = new Blob(['#pin "greet.ts" "hello"\n']).stream();
 * assert.equal(await new Response(input.pipeThrough(pins)).text(), 'console.log(greet("world"));\n');
 * assert.deepEqual(pins.diagnostics, []);
 * ```
 */
export class PinStream {
  /** Takes the document. */
  readonly writable: WritableStream<Uint8Array>;
  /** Gives the expanded document. */
  readonly readable: ReadableStream<Uint8Array>;
  /** The problems so far. */
  readonly diagnostics: Diagnostic[] = [];

  /** Bad options, or a bad config, make both sides fail. */
  constructor(options: ExpandOptions = {}) {
    // A TransformStream would not do: it cannot pause within one chunk, however much that chunk expands to.
    let output: ReadableStreamDefaultController<Uint8Array>;
    let input: WritableStreamDefaultController;
    let expander: Expander;
    let resume: (() => void) | undefined;
    const sink = (bytes: Uint8Array): Promise<void> | void => {
      output.enqueue(copyBytes(bytes));
      if (output.desiredSize! < 0) return new Promise((resolve) => (resume = resolve));
    };
    const failBoth = (reason: unknown): never => {
      output.error(reason);
      throw reason;
    };

    this.readable = new ReadableStream({
      start: (controller) => void (output = controller),
      pull: () => resume?.(),
      cancel(reason): void {
        input.error(reason);
        resume?.();
      },
    });
    this.writable = new WritableStream({
      start: async (controller) => {
        input = controller;
        expander = await openExpander(options, { diagnostics: this.diagnostics, sink }).catch(failBoth);
      },
      write: (chunk) =>
        (ArrayBuffer.isView(chunk) ? expander.write(chunk) : Promise.reject(new TypeError("PinStream takes bytes")))
          .catch(failBoth),
      close: () => expander.end().then(() => output.close(), failBoth),
      abort: (reason) => output.error(reason),
    });
  }
}

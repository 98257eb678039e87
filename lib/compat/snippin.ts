// The classes of the npm package snippin.
import { resolve } from "node:path";
import { Transform, type TransformCallback, type TransformOptions } from "node:stream";
import { snippinExpander } from "../dialects/snippin.ts";
import type { Expander } from "../document/rewrite/expander.ts";
import { Project } from "../project/project.ts";
import { Workspace } from "../dialects/kit/workspace.ts";
import { markerError, markersOf } from "../snippets/markers/markers.ts";
import { namedSnippet } from "../snippets/shape.ts";
import { copyBytes, toUtf8 } from "../text/bytes.ts";
import { type Diagnostic, spellDiagnostic, unlessRefused } from "../diagnostics/mod.ts";

/** Where {@link Snippin} and {@link PinTx} read, and where they warn. */
export interface SnippinOptions {
  /** The folder that files are named from: the working folder unless given. */
  refDir?: string;
  /** Hears each warning: `console.warn` unless given. */
  errorLogger?: (message: string) => void;
}

function warnerOf({ errorLogger }: SnippinOptions): (diagnostic: Diagnostic) => void {
  return (diagnostic) => (errorLogger ?? console.warn)(spellDiagnostic(diagnostic));
}

/**
 * The `#snip` snippets of files, as the `snippin` package gives them. A faulty marker is a warning.
 *
 * @example
 * ```ts
 * import { Snippin } from "@docsnip/docsnip/compat";
 * import assert from "node:assert/strict";
 *
 * const snippin = new Snippin({ refDir: "docs/examples" });
 * assert.equal(snippin.getSnippetsSync("greet.ts").hello, 'console.log(greet("world"));\n');
 * ```
 */
export class Snippin {
  readonly #refDir: string;
  readonly #warn: (diagnostic: Diagnostic) => void;
  readonly #known = new Map<string, Record<string, string>>();

  /** Reads nothing yet. */
  constructor(options: SnippinOptions = {}) {
    this.#refDir = resolve(options.refDir ?? ".");
    this.#warn = warnerOf(options);
  }

  /** The snippets of a file by name. Rejects when it cannot be read. */
  getSnippets(file: string): Promise<Record<string, string>> {
    return new Promise((settle) => settle(this.getSnippetsSync(file)));
  }

  /** As {@link getSnippets}, but throws. */
  getSnippetsSync(file: string): Record<string, string> {
    const path = resolve(this.#refDir, file);
    if (!this.#known.has(path)) this.#known.set(path, this.#load(path));
    return this.#known.get(path)!;
  }

  /** Makes these the snippets of `file`, which need not exist and is no longer read. */
  setSnippets(file: string, snippets: Record<string, string>): void {
    this.#known.set(resolve(this.#refDir, file), snippets);
  }

  #load(path: string): Record<string, string> {
    const files = new Workspace(new Project(), this.#warn);
    files.guard.allowNamed(path, "read");
    const source = files.source(path);
    const { named, faults } = markersOf(source);
    for (const fault of faults) this.#warn(markerError(source, fault).toDiagnostic());
    return Object.fromEntries(
      [...named.keys()].flatMap((name) => unlessRefused(() => [[name, namedSnippet(source, name)]]) ?? []),
    );
  }
}

/**
 * A Node stream that expands `#pin` lines. A pin that fails passes through, with a warning.
 *
 * @example
 * ```ts
 * import { PinTx } from "@docsnip/docsnip/compat";
 * import assert from "node:assert/strict";
 * import { text } from "node:stream/consumers";
 *
 * const pins = new PinTx({ refDir: "docs/examples" });
 * pins.end('#pin "greet.ts" "hello"\n');
 * assert.equal(await text(pins), 'console.log(greet("world"));\n');
 * ```
 */
export class PinTx extends Transform {
  readonly #expander: Expander;
  #resume: (() => void) | undefined;

  /** `streamOptions` go to `Transform` as they are. */
  constructor(options: SnippinOptions = {}, streamOptions: TransformOptions = {}) {
    super(streamOptions);
    const refDir = resolve(options.refDir ?? ".");
    const input = { path: resolve("input.md"), name: "<input>", refDir, warn: warnerOf(options) };
    this.#expander = snippinExpander(new Project({ refDir }).reader, input, (bytes) => {
      if (!this.push(copyBytes(bytes))) return new Promise((resume) => (this.#resume = resume));
    });
  }

  /** Called by the stream when its reader wants more. */
  override _read(size: number): void {
    this.#resume?.();
    super._read(size);
  }

  /** Called by the stream for each chunk. */
  override _transform(chunk: Uint8Array | string, _encoding: string, done: TransformCallback): void {
    this.#expander.write(typeof chunk === "string" ? toUtf8(chunk) : chunk).then(() => done(), done);
  }

  /** Called by the stream at the end of the input. */
  override _flush(done: TransformCallback): void {
    this.#expander.end().then(() => done(), done);
  }
}

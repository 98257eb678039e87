// `expand`: documents flow through with their pins filled in. Here is the part that the library shares.
import { resolve } from "node:path";
import type { Doctitles } from "../document/doctitles/doctitles.ts";
import type { Resolver } from "../document/resolve/resolver.ts";
import { Expander, type Sink } from "../document/rewrite/expander.ts";
import type { SourceCache } from "../snippets/cache.ts";
import type { Context } from "./context.ts";

export interface ExpansionOptions {
  /** Drop the lines of kept pins, and leave their bodies. */
  strip?: boolean;
  /** Take a pin that fails for a warning. */
  lenient?: boolean;
  cache?: SourceCache;
}

export interface InputDocument {
  /** It gives the type and the folder, and need not exist. Without it: Markdown in the working folder. */
  path?: string;
  /** How messages name the document. */
  name: string;
}

/** Expands any number of documents with one set of options, and reads each of their sources once. */
export class Expansion {
  readonly #context: Context;
  readonly #options: ExpansionOptions;
  readonly #resolver: Resolver;
  readonly #doctitles: Doctitles | undefined;

  static async open(context: Context, options: ExpansionOptions): Promise<Expansion> {
    return new Expansion(context, options, await context.project.loadDoctitles(context.findings.add));
  }

  private constructor(context: Context, options: ExpansionOptions, doctitles: Doctitles | undefined) {
    this.#context = context;
    this.#options = options;
    this.#resolver = context.project.resolver({ cache: options.cache });
    this.#doctitles = doctitles;
  }

  /** For a caller that pushes the document's chunks itself. */
  async expander(document: InputDocument, sink: Sink): Promise<Expander> {
    const { project, findings } = this.#context;
    const { strip, lenient } = this.#options;
    const path = resolve(project.guard.cwd, document.path ?? "stdin.md");
    // The doctitle file's filter cannot judge a document that has no name.
    const doctitles = document.path === undefined
      ? this.#doctitles
      : (await project.doctitlesFor([path], findings.add)).get(path);
    return new Expander({
      path,
      name: document.name,
      resolver: this.#resolver,
      doctitles,
      oneShotPins: "expand",
      keptPins: strip ? "strip" : "refresh",
      onDiagnostic: lenient ? (diagnostic) => findings.add({ ...diagnostic, severity: "warning" }) : findings.add,
    }, sink);
  }

  /** Whether the document expanded without an error. */
  async run(document: InputDocument, chunks: AsyncIterable<Uint8Array>, sink: Sink): Promise<boolean> {
    const { findings } = this.#context;
    const errorsBefore = findings.errorCount;
    const expander = await this.expander(document, sink);
    for await (const chunk of chunks) await expander.write(chunk);
    await expander.end();
    return findings.errorCount === errorsBefore;
  }
}

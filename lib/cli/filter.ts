import { resolve } from "node:path";
import type { Doctitles } from "../document/doctitles/doctitles.ts";
import { Expander } from "../document/rewrite/expander.ts";
import type { Sink } from "../document/rewrite/output.ts";
import type { Resolver } from "../document/resolve/resolver.ts";
import type { Project } from "../project/project.ts";
import type { Invocation } from "./command.ts";

/** A document to be streamed. */
export interface Input {
  /** Absolute. It gives the type and folder, and need not exist. */
  path: string;
  name: string;
  /** Whether `path` is made up, so that the doctitle file's filter has nothing to judge. */
  isUnnamed?: boolean;
  chunks: AsyncIterable<Uint8Array>;
}

/** Streams documents through the expander, with the settings of one `expand` run. */
export class Filter {
  readonly project: Project;
  readonly #invocation: Invocation;
  readonly #resolver: Resolver;
  readonly #doctitles: Doctitles | undefined;

  constructor(project: Project, doctitles: Doctitles | undefined, invocation: Invocation) {
    this.project = project;
    this.#invocation = invocation;
    this.#resolver = project.resolver();
    this.#doctitles = doctitles;
  }

  /** Standard input, or a pipe named like a file. */
  unnamed(name: string, chunks: AsyncIterable<Uint8Array>): Input {
    const given = this.#invocation.args.text("stdin-name");
    return { path: resolve(this.project.guard.cwd, given ?? "stdin.md"), name, isUnnamed: given === undefined, chunks };
  }

  /** Whether the document expanded without an error. */
  async run({ path, name, isUnnamed, chunks }: Input, sink: Sink): Promise<boolean> {
    const { args, terminal } = this.#invocation;
    const takesDoclines = isUnnamed || this.project.takingDoclines([path], this.#doctitles).size > 0;
    let isClean = true;
    const expander = new Expander({
      path,
      name,
      resolver: this.#resolver,
      doctitles: takesDoclines ? this.#doctitles : undefined,
      oneShotPins: "expand",
      keptPins: args.has("strip") ? "strip" : "refresh",
      onDiagnostic(diagnostic): void {
        const severity = args.has("lenient") ? "warning" : diagnostic.severity;
        isClean &&= severity !== "error";
        terminal.report({ ...diagnostic, severity });
      },
    }, sink);
    for await (const chunk of chunks) await expander.write(chunk);
    await expander.end();
    return isClean;
  }
}

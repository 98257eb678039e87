// The library's `expand`.
import { resolve } from "node:path";
import { Findings } from "../diagnostics/findings.ts";
import { type Diagnostic, usageError } from "../diagnostics/mod.ts";
import type { Expander, Sink } from "../document/rewrite/expander.ts";
import { Expansion } from "../operations/expand.ts";
import { Project, type ProjectOptions } from "../project/project.ts";
import { concatBytes, copyBytes, fromUtf8, toUtf8 } from "../text/bytes.ts";
import { checkOptions } from "./options.ts";
import { cacheInternals, type SnippetCache } from "./snippet_cache.ts";

/**
 * How to expand one document.
 *
 * @example
 * ```ts
 * import { expand, type ExpandOptions } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const options: ExpandOptions = { name: "docs/examples/page.rst", strip: true };
 * const { text } = await expand('.. #pin "greet.ts" "hello"\n', options);
 * assert.match(text, /code-block:: ts/);
 * ```
 */
export interface ExpandOptions extends ProjectOptions {
  /** The document's path, which need not exist. It gives the type and the folder: Markdown in the working folder by default. */
  name?: string;
  /** Drop kept pins' own lines. */
  strip?: boolean;
  /** Sources to share with other calls. Its own options stand in for those that are not given here. */
  cache?: SnippetCache;
  /** Hears of each problem as it is met. */
  onDiagnostic?: (diagnostic: Diagnostic) => void;
}

/**
 * An expanded document.
 *
 * @example
 * ```ts
 * import { expand, type ExpandResult } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const result: ExpandResult = await expand("No pins.\n");
 * assert.deepEqual(result, { text: "No pins.\n", diagnostics: [] });
 * ```
 */
export interface ExpandResult {
  /** A directive that failed stands in it as it was. */
  text: string;
  /** In the order of their lines. */
  diagnostics: Diagnostic[];
}

/**
 * Expands the pins and doctitles in a text. A directive that fails gives a diagnostic; only bad options or a bad
 * config make the call reject, with a `DocsnipError`.
 *
 * @example
 * ```ts
 * import { expand } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const { text, diagnostics } = await expand('#pin "greet.ts" "hello"\n', { refDir: "docs/examples" });
 * assert.equal(text, 'console.log(greet("world"));\n');
 * assert.deepEqual(diagnostics, []);
 * ```
 */
export async function expand(text: string, options: ExpandOptions = {}): Promise<ExpandResult> {
  if (typeof text !== "string") throw usageError("the text to expand must be a string");
  const diagnostics: Diagnostic[] = [];
  const pieces: Uint8Array[] = [];
  const expander = await openExpander(options, { diagnostics, sink: (bytes) => void pieces.push(copyBytes(bytes)) });
  await expander.write(toUtf8(text));
  await expander.end();
  return { text: fromUtf8(concatBytes(pieces)), diagnostics };
}

/** An expander for the library's options, which adds its problems to `diagnostics`. */
export async function openExpander(
  options: ExpandOptions,
  { diagnostics, sink }: { diagnostics: Diagnostic[]; sink: Sink },
): Promise<Expander> {
  const { name, strip, cache, onDiagnostic, ...projectOptions } = checkOptions(options);
  const shared = cache && cacheInternals.get(cache);
  if (cache && !shared) throw usageError("the option cache must be a SnippetCache");
  const project = new Project({ ...shared?.options, ...projectOptions });
  const findings = new Findings((diagnostic) => {
    diagnostics.push(diagnostic);
    onDiagnostic?.(diagnostic);
  });
  if (name !== undefined) project.guard.allowNamed(resolve(project.guard.cwd, name, ".."), "read");
  const expansion = await Expansion.open({ project, findings }, { strip, cache: shared?.sources });
  return await expansion.expander({ path: name, name: name ?? "<input>" }, sink);
}

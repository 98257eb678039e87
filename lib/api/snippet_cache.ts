// The library's `SnippetCache`.
import { resolve } from "node:path";
import { quote, usageError } from "../diagnostics/mod.ts";
import { resolvePinPath } from "../document/resolve/locator.ts";
import { definitionsIn, textOf } from "../operations/file_snippets.ts";
import { Project, type ProjectOptions } from "../project/project.ts";
import { NotLoaded, whenLoaded } from "../runtime/lazy.ts";
import { SourceCache } from "../snippets/cache.ts";
import { isUrl } from "../snippets/reader.ts";
import { checkOptions, checkPaths } from "./options.ts";

/**
 * Where a {@link SnippetCache} finds its sources, and how many it keeps.
 *
 * @example
 * ```ts
 * import { SnippetCache, type SnippetCacheOptions } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const options: SnippetCacheOptions = { refDir: "docs/examples", maxBytes: 1_000_000 };
 * assert.ok("hello" in new SnippetCache(options).getSnippetsSync("greet.ts"));
 * ```
 */
export interface SnippetCacheOptions
  extends Pick<ProjectOptions, "cwd" | "root" | "refDir" | "allowRead" | "allowNet"> {
  /** How many bytes of sources to keep: 64 MiB unless given. */
  maxBytes?: number;
}

/** What the rest of the library needs from a cache, kept out of its public face. */
export const cacheInternals: WeakMap<SnippetCache, { sources: SourceCache; options: SnippetCacheOptions }> =
  new WeakMap();

/**
 * Sources, each read on first use and parsed once. Pass one as `cache` to share it between documents. It does not
 * notice when a file changes: make a new one for that.
 *
 * @example
 * ```ts
 * import { expand, SnippetCache } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const cache = new SnippetCache({ refDir: "." });
 * cache.setSnippets("build", { version: "1.2.0" });
 * const { text } = await expand('#pin "build" "version"\n', { cache });
 * assert.equal(text, "1.2.0\n");
 * ```
 */
export class SnippetCache {
  readonly #sources: SourceCache;
  readonly #project: Project;
  readonly #refDir: string;

  /** Reads nothing yet. Files are named from `refDir`, or else from the working folder. */
  constructor(options: SnippetCacheOptions = {}) {
    const { maxBytes, ...projectOptions } = checkOptions(options);
    this.#sources = new SourceCache(maxBytes);
    this.#project = new Project(projectOptions);
    this.#refDir = resolve(this.#project.guard.cwd, options.refDir ?? ".");
    cacheInternals.set(this, { sources: this.#sources, options: projectOptions });
  }

  /**
   * The named snippets of a file or URL, with the pins inside them refreshed. Rejects when it cannot be read, or when
   * one of its `#snip` markers or of those pins is at fault.
   */
  async getSnippets(file: string): Promise<Record<string, string>> {
    const read = this.#snippetReader(this.#pathOf(file));
    return await whenLoaded(() => Object.fromEntries(read().map(([name, text]) => [name, text()])));
  }

  /**
   * As {@link getSnippets}, for files only. A pin inside a snippet may need a parser or a URL that has not been loaded
   * yet, which this cannot wait for. Reading that one snippet then throws, until `getSnippets` has been awaited.
   */
  getSnippetsSync(file: string): Record<string, string> {
    const snippets: Record<string, string> = {};
    const path = this.#pathOf(file);
    if (isUrl(path) && !this.#sources.presets.has(path)) {
      throw usageError("getSnippetsSync cannot wait for a URL", "await getSnippets() instead");
    }
    for (const [name, text] of this.#snippetReader(path)()) {
      const refuse = (): never => {
        throw usageError(
          `a pin in snippet ${quote(name)} needs a parser or a URL that is not loaded yet`,
          "await getSnippets() instead",
        );
      };
      const value = ifLoaded(text);
      const access = value === undefined ? { get: () => ifLoaded(text) ?? refuse() } : { value, writable: true };
      Object.defineProperty(snippets, name, { ...access, enumerable: true, configurable: true });
    }
    return snippets;
  }

  /** Makes these the snippets of `file`, which need not exist and is no longer read. */
  setSnippets(file: string, snippets: Readonly<Record<string, string>>): void {
    this.#sources.presets.set(this.#pathOf(file), new Map(Object.entries(snippets)));
  }

  #pathOf(file: string): string {
    const { guard } = this.#project;
    checkPaths([file]);
    // A program may hold the absolute path of a file that it may read. Any other leading slash means the root.
    const isAbsolute = resolve(file) === file && !guard.refusal(guard.resolve(file), "read");
    return isAbsolute ? file : resolvePinPath(file, { refDir: this.#refDir, root: guard.root });
  }

  /** Lists the snippets at `path`, each with a function for its text. Both steps may throw `NotLoaded`. */
  #snippetReader(path: string): () => [string, () => string][] {
    const presets = this.#sources.presets.get(path);
    if (presets) return () => [...presets].map(([name, text]) => [name, () => text]);
    const resolver = this.#project.resolver({ cache: this.#sources });
    return () => {
      const source = resolver.loader.load(path);
      const definitions = definitionsIn(source, (error) => {
        throw error;
      });
      return definitions.map((definition) => [definition.name, () => textOf(definition, source, resolver)]);
    };
  }
}

function ifLoaded(text: () => string): string | undefined {
  try {
    return text();
  } catch (caught) {
    if (caught instanceof NotLoaded) return undefined;
    throw caught;
  }
}

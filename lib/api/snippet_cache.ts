import { resolve } from "node:path";
import { resolvePinPath } from "../document/resolve/locator.ts";
import { Project, type ProjectOptions } from "../project/project.ts";
import { whenLoaded } from "../runtime/lazy.ts";
import { SourceLoader } from "../snippets/loader.ts";
import { SourceCache } from "../snippets/cache.ts";
import { foreignSnippetsOf } from "../snippets/markers/foreign_markers.ts";
import { markerError, markersOf } from "../snippets/markers/markers.ts";
import { namesIn } from "../snippets/selectors/named.ts";
import { namedSnippet } from "../snippets/shape.ts";
import { oncePerSource } from "../snippets/source.ts";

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
export interface SnippetCacheOptions extends Pick<ProjectOptions, "root" | "refDir" | "allowRead" | "allowNet"> {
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
    this.#sources = new SourceCache(options.maxBytes);
    this.#project = new Project(options);
    this.#refDir = resolve(this.#project.guard.cwd, options.refDir ?? ".");
    cacheInternals.set(this, { sources: this.#sources, options });
  }

  /** The named snippets of a file or URL. Rejects when it cannot be read, or a `#snip` marker in it is at fault. */
  async getSnippets(file: string): Promise<Record<string, string>> {
    const path = this.#pathOf(file);
    const { presets } = this.#sources;
    const loader = new SourceLoader(this.#project.reader, this.#sources);
    return Object.fromEntries(presets.get(path) ?? snippetsOf(await whenLoaded(() => loader.load(path))));
  }

  /** As {@link getSnippets}, for files only. */
  getSnippetsSync(file: string): Record<string, string> {
    const path = this.#pathOf(file);
    return Object.fromEntries(
      this.#sources.presets.get(path) ?? snippetsOf(new SourceLoader(this.#project.reader, this.#sources).load(path)),
    );
  }

  /** Makes these the snippets of `file`, which need not exist and is no longer read. */
  setSnippets(file: string, snippets: Readonly<Record<string, string>>): void {
    this.#sources.presets.set(this.#pathOf(file), new Map(Object.entries(snippets)));
  }

  #pathOf(file: string): string {
    const { guard } = this.#project;
    // A program may hold the absolute path of a file that it may read. Any other leading slash means the root.
    const isAbsolute = resolve(file) === file && !guard.refusal(guard.resolve(file), "read");
    return isAbsolute ? file : resolvePinPath(file, { refDir: this.#refDir, root: guard.root });
  }
}

const snippetsOf = oncePerSource((source): [string, string][] => {
  const { named, faults } = markersOf(source);
  if (faults.length > 0) throw markerError(source, faults[0]);
  return namesIn(source).filter((name) =>
    named.has(name) || foreignSnippetsOf(source).get(name)!.unclosed === undefined
  )
    .map((name) => [name, namedSnippet(source, name)]);
});

// From a pin to its snippet.
import { dirname } from "node:path";
import { BoundedCache } from "../../snippets/bounded_cache.ts";
import { SourceCache } from "../../snippets/cache.ts";
import { fenceLanguageOf } from "../../snippets/languages.ts";
import { isUrl, type Reader } from "../../snippets/reader.ts";
import { SourceLoader } from "../../snippets/loader.ts";
import { givesMarkdown, spellOptions } from "../../snippets/selectors/options.ts";
import { select } from "../../snippets/selectors/select.ts";
import { type NumberedLine, shape, shownLines } from "../../snippets/shape.ts";
import { Source } from "../../snippets/source.ts";
import { DocsnipError, inputErrorOrThrow, quote, withErrorDetails } from "../../diagnostics/mod.ts";
import { checkDepth, checkExpansion, checkInclusion, MAX_TEXT_BYTES } from "../../text/limits.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { documentTypeOf } from "../types/mod.ts";
import { type Layout, layoutOf, roleOfLine } from "./layout.ts";
import { Locator, resolvePinPath, spellPinPath } from "./locator.ts";
import { Gatherer } from "./nested_pins.ts";
import type { Defaults, Pin } from "../syntax/pin.ts";
import type { Origin, Snippet } from "./snippet.ts";
import { type SourceAccess, UpdatedSources, type UpdatePlan } from "./updated_sources.ts";

export interface ResolverOptions {
  cache?: SourceCache;
  /** What the paths in the run's own documents start from, in place of each one's folder. */
  refDir?: string;
  /** The defaults for the pins in the file at an absolute path. */
  defaultsFor?(path: string): Defaults;
  /** Given when the run rewrites files that may also be sources. */
  plan?: UpdatePlan;
  /** Whether a kept pin whose code has moved to another file gets the path of that file. */
  follow?: boolean;
  /** Whether a missing source is looked for in all files of the project: true unless given. */
  searchesForMoves?: boolean;
}

/** Selecting from a source of up to this length again costs less than remembering what was selected. */
const SMALL_SOURCE = 8 * 1024;

/** Turns pins into snippets, for one run. Its methods may throw `NotLoaded`. */
export class Resolver implements SourceAccess {
  readonly followsFiles: boolean;
  readonly locator: Locator;
  readonly loader: SourceLoader;
  readonly #defaultsFor: (path: string) => Defaults;
  readonly #reader: Reader;
  readonly #cache: SourceCache;
  readonly #refDir: string | undefined;
  readonly #searchesForMoves: boolean;
  readonly #plan: UpdatePlan | undefined;
  readonly #updated: UpdatedSources | undefined;
  readonly #snippets = new BoundedCache<Snippet | DocsnipError>(MAX_TEXT_BYTES);
  readonly #visibleLines = new WeakMap<Layout, NumberedLine[]>();

  constructor(
    reader: Reader,
    { cache = new SourceCache(), refDir, defaultsFor = () => ({}), plan, follow = false, searchesForMoves = true }:
      ResolverOptions = {},
  ) {
    this.followsFiles = follow;
    this.loader = new SourceLoader(reader, cache);
    this.locator = new Locator(reader, this.loader);
    this.#defaultsFor = defaultsFor;
    this.#reader = reader;
    this.#cache = cache;
    this.#refDir = refDir;
    this.#searchesForMoves = searchesForMoves;
    this.#plan = plan;
    this.#updated = plan && new UpdatedSources(plan, this);
  }

  /** The origin of one of the run's own documents. */
  documentOrigin(path: string): Origin {
    return this.#origin(path, this.#refDir, []);
  }

  originOf({ path }: Source, chain: readonly string[]): Origin {
    return this.#origin(path, this.#plan?.rewrites(path) ? this.#refDir : undefined, chain);
  }

  #origin(path: string, refDir: string | undefined, chain: readonly string[]): Origin {
    const type = documentTypeOf(path);
    if (isUrl(path)) return { type, folder: path, refDir: path, root: path, defaults: {}, chain };
    const folder = dirname(path);
    const root = this.#reader.rootOf(path);
    return { type, folder, refDir: refDir ?? folder, root, defaults: this.#defaultsFor(path), chain };
  }

  locate(pin: Pin, origin: Origin): string {
    return withErrorDetails({ code: "no-source", word: "path" }, () => this.locator.locate(pin, origin));
  }

  exists(path: string, origin: Origin): boolean {
    return this.locator.exists(path, origin);
  }

  projectFiles({ root }: Origin): string[] {
    return this.#searchesForMoves ? this.#reader.glob(root, "**/*") : [];
  }

  hasFileOrFolder(path: string): boolean {
    return this.#reader.exists(path);
  }

  source(pin: Pin, origin: Origin): Source {
    return this.#load(this.locate(pin, origin), "path", pin, origin);
  }

  template(pin: Pin, origin: Origin): string {
    const path = resolvePinPath(pin.template!, { ...origin, refDir: pin.templateFolder ?? origin.refDir });
    return this.#load(path, "template", pin, origin).text;
  }

  /** Loads the file that one word of a pin names. An error points at that word, and proposes a path as the pin spells it. */
  #load(path: string, word: "path" | "template", pin: Pin, origin: Origin): Source {
    try {
      return this.loader.load(path, word === "path" ? pin.encoding : undefined);
    } catch (caught) {
      const error = inputErrorOrThrow(caught);
      const { code = "no-source", hint } = error.details;
      const value = typeof hint === "object" && spellPinPath(hint.value, origin, pin[word]);
      throw error.with({ code, word, hint: value ? { text: hint.text, value } : hint });
    }
  }

  resolve(pin: Pin, origin: Origin, path: string = this.locate(pin, origin), source?: Source): Snippet {
    const presets = this.#cache.presets.get(path);
    if (presets) return presetSnippet(presets, pin, path);
    return this.snippetOf(source ?? this.#load(path, "path", pin, origin), pin, origin.chain);
  }

  /** What `pin` selects from a source that is already at hand. */
  snippetOf(source: Source, pin: Pin, chain: readonly string[]): Snippet {
    const selector = spellOptions(pin, "select");
    const selection = source.name + selector;
    checkInclusion(chain, selection);
    // Pins within pins are always remembered, as they can multiply.
    const isNested = chain.length > 0 || layoutOf(source).placed.length > 0;
    if (!isNested && source.text.length <= SMALL_SOURCE) return this.#select(source, pin, [selection], selector === "");
    const key = source.path + selector + spellOptions(pin, "shape");
    let snippet = this.#snippets.get(key);
    // A failure is remembered for the run's own pins only: further in, its cause may be the chain.
    if (!snippet || (snippet instanceof DocsnipError && chain.length > 0)) {
      try {
        snippet = this.#select(source, pin, [...chain, selection], selector === "");
      } catch (caught) {
        snippet = inputErrorOrThrow(caught);
      }
      const size = snippet instanceof DocsnipError ? snippet.message.length : snippet.text.length;
      if (chain.length === 0 || !(snippet instanceof DocsnipError)) this.#snippets.set(key, snippet, size);
    }
    if (snippet instanceof DocsnipError) throw snippet;
    checkDepth(chain.length + snippet.depth);
    return snippet;
  }

  visibleLines(pin: Pin, origin: Origin): NumberedLine[] {
    const stored = this.source(pin, origin);
    const layout = this.#updated?.completeLayout(stored, origin.chain) ?? layoutOf(stored);
    let lines = this.#visibleLines.get(layout);
    if (!lines) {
      lines = shownLines(layout.source).filter(({ number }) => roleOfLine(layout, number - 1) !== "directive");
      this.#visibleLines.set(layout, lines);
    }
    return lines;
  }

  #select(stored: Source, pin: Pin, chain: readonly string[], isWhole: boolean): Snippet {
    const spanEnd = pin.lines?.reduce((end, { first, last }) => Math.max(end, last === Infinity ? first : last), 0);
    const layout: Layout = this.#updated?.layout(stored, spanEnd ?? 0, chain) ?? layoutOf(stored);
    const { source } = layout;
    const selection = select(pin, { source, isDirective: (index) => roleOfLine(layout, index) === "directive" });
    const gatherer = new Gatherer(layout, () => this.originOf(stored, chain), this);
    gatherer.gather(selection);
    const { pieces, included } = gatherer;
    const { text, ranges } = shape(pieces, selection, pin, source);
    checkExpansion(text.length);
    return {
      text,
      source,
      path: source.path,
      language: givesMarkdown(pin) ? "markdown" : fenceLanguageOf(source.path),
      firstLine: (ranges[0]?.start ?? 0) + 1,
      lastLine: ranges.at(-1)?.end ?? 0,
      isWhole,
      depth: 1 + included.reduce((deepest, { depth }) => Math.max(deepest, depth), 0),
      warnings: warningsOf(source, included),
    };
  }
}

const NO_WARNINGS: readonly string[] = [];

function warningsOf({ warning }: Source, included: readonly Snippet[]): readonly string[] {
  if (included.length === 0) return warning ? [warning] : NO_WARNINGS;
  return [...new Set([...(warning ? [warning] : []), ...included.flatMap(({ warnings }) => warnings)])];
}

function presetSnippet(presets: ReadonlyMap<string, string>, pin: Pin, path: string): Snippet {
  const given = pin.name === undefined ? undefined : presets.get(pin.name);
  if (given === undefined) {
    const hint = suggest(pin.name ?? "", presets.keys(), "it has");
    throw new DocsnipError(`no snippet ${quote(pin.name ?? "")} among those set for ${pin.path}`, {
      code: "no-selection",
      hint,
      word: "name",
    });
  }
  const source = new Source({ path, name: pin.path, text: given });
  return {
    text: source.text,
    source,
    path,
    language: fenceLanguageOf(path),
    firstLine: 1,
    lastLine: source.lineCount,
    isWhole: true,
    depth: 1,
    warnings: [],
  };
}

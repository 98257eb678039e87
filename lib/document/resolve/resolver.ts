import { dirname } from "node:path";
import { BoundedCache } from "../../snippets/bounded_cache.ts";
import { SourceCache } from "../../snippets/cache.ts";
import { languageOf } from "../../snippets/languages.ts";
import type { NumberedLine } from "../../snippets/ranges/moved_lines.ts";
import { isUrl, type Reader } from "../../snippets/reader.ts";
import { select, spellSelector } from "../../snippets/selectors/select.ts";
import { shape, shownLines } from "../../snippets/shape.ts";
import { Source } from "../../snippets/source.ts";
import { DocsnipError, inputErrorOrThrow, quote, unlessRefused } from "../../diagnostics/mod.ts";
import { checkDepth, checkExpansion, checkInclusion, MAX_TEXT_BYTES } from "../../text/limits.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { documentTypeOf } from "../types/mod.ts";
import { type Layout, layoutOf, roleOfLine } from "./layout.ts";
import { Locator } from "./locator.ts";
import { Gatherer } from "./nested_pins.ts";
import type { Pin, PinOptions } from "../syntax/pin.ts";
import type { Origin, Snippet } from "./snippet.ts";
import { type SourceAccess, UpdatedSources, type UpdatePlan } from "./updated_sources.ts";

export interface ResolverOptions {
  cache?: SourceCache;
  /** What the paths in the run's own documents start from, in place of each one's folder. */
  refDir?: string;
  defaults?: PinOptions;
  /** Given when the run rewrites files that may also be sources. */
  plan?: UpdatePlan;
}

/** Turns pins into snippets, for one run. Each distinct selection is made once. */
export class Resolver implements SourceAccess {
  readonly defaults: PinOptions;
  readonly locator: Locator;
  readonly #hasDefaults: boolean;
  readonly #reader: Reader;
  readonly #cache: SourceCache;
  readonly #refDir: string | undefined;
  readonly #plan: UpdatePlan | undefined;
  readonly #updated: UpdatedSources | undefined;
  readonly #snippets = new BoundedCache<Snippet | DocsnipError>(MAX_TEXT_BYTES);

  constructor(reader: Reader, { cache = new SourceCache(), refDir, defaults = {}, plan }: ResolverOptions = {}) {
    this.defaults = defaults;
    this.#hasDefaults = Object.keys(defaults).length > 0;
    this.locator = new Locator(reader, cache);
    this.#reader = reader;
    this.#cache = cache;
    this.#refDir = refDir;
    this.#plan = plan;
    this.#updated = plan && new UpdatedSources(plan, this);
  }

  /** The origin of one of the run's own documents. */
  documentOrigin(path: string): Origin {
    const folder = dirname(path);
    return { type: documentTypeOf(path), folder, refDir: this.#refDir ?? folder, chain: [] };
  }

  originOf({ path }: Source, chain: readonly string[]): Origin {
    if (this.#plan?.rewrites(path)) return { ...this.documentOrigin(path), chain };
    const folder = isUrl(path) ? path : dirname(path);
    return { type: documentTypeOf(path), folder, refDir: folder, chain };
  }

  locate(pin: Pin, origin: Origin): Promise<string> {
    return this.locator.locate(pin, origin.refDir);
  }

  async source(pin: Pin, origin: Origin): Promise<Source> {
    return await this.#cache.load(await this.locate(pin, origin), this.#reader, pin.encoding);
  }

  /** The file at a path, unless it cannot be read, or something besides its own text has a say in what pins take. */
  plainSource(written: string, origin: Origin): Source | undefined {
    if (this.#hasDefaults || this.#cache.presets.size > 0) return undefined;
    const source = unlessRefused(() => this.#cache.file(this.locator.path(written, origin.refDir), this.#reader));
    return source?.warning || (source && this.#plan?.doctitlesFor(source.path)) ? undefined : source;
  }

  async template({ template, templateFolder }: Pin, origin: Origin): Promise<string> {
    return (await this.#cache.load(this.locator.path(template!, templateFolder ?? origin.refDir), this.#reader)).text;
  }

  async resolve(pin: Pin, origin: Origin): Promise<Snippet> {
    const path = await this.locate(pin, origin);
    const presets = this.#cache.presets.get(path);
    if (presets) return presetSnippet(presets, pin, path);
    return await this.snippetOf(await this.#cache.load(path, this.#reader, pin.encoding), pin, origin.chain);
  }

  /** What `pin` selects from a source that is already at hand. */
  async snippetOf(source: Source, pin: Pin, chain: readonly string[]): Promise<Snippet> {
    const selection = source.name + spellSelector(pin);
    checkInclusion(chain, selection);
    const key = `${pin.encoding} ${pin.dedent} ${pin.numbers} ${selection}`;
    let snippet = this.#snippets.get(key);
    // A failure is remembered for the run's own pins only: further in, its cause may be the chain.
    if (!snippet || (snippet instanceof DocsnipError && chain.length > 0)) {
      snippet = await this.#select(source, pin, [...chain, selection]).catch(inputErrorOrThrow);
      const size = snippet instanceof DocsnipError ? snippet.message.length : snippet.text.length;
      if (chain.length === 0 || !(snippet instanceof DocsnipError)) this.#snippets.set(key, snippet, size);
    }
    if (snippet instanceof DocsnipError) throw snippet;
    checkDepth(chain.length + snippet.depth);
    return snippet;
  }

  async visibleLines(pin: Pin, origin: Origin): Promise<NumberedLine[]> {
    const stored = await this.source(pin, origin);
    const layout = await this.#updated?.completeLayout(stored, origin.chain) ?? layoutOf(stored);
    return shownLines(layout.source).filter(({ number }) => roleOfLine(layout, number - 1) !== "directive");
  }

  async #select(stored: Source, pin: Pin, chain: readonly string[]): Promise<Snippet> {
    const spanEnd = pin.lines?.reduce((end, { first, last }) => Math.max(end, last === Infinity ? first : last), 0);
    const layout: Layout = await this.#updated?.layout(stored, spanEnd ?? 0, chain) ?? layoutOf(stored);
    const { source } = layout;
    const selection = await select(source, pin, (index) => roleOfLine(layout, index) === "directive");
    const gatherer = new Gatherer(layout, this.originOf(stored, chain), this);
    await gatherer.gather(selection);
    const { pieces, included } = gatherer;
    const text = shape(pieces, { leader: selection.leader, dedent: pin.dedent, numbers: pin.numbers });
    checkExpansion(text.length);
    const { ranges } = selection;
    return {
      text,
      path: source.path,
      language: languageOf(source.path),
      firstLine: (ranges[0]?.start ?? 0) + 1,
      lastLine: ranges.at(-1)?.end ?? 0,
      isWhole: spellSelector(pin) === "",
      depth: 1 + included.reduce((deepest, { depth }) => Math.max(deepest, depth), 0),
      warnings: [
        ...new Set([...(source.warning ? [source.warning] : []), ...included.flatMap(({ warnings }) => warnings)]),
      ],
    };
  }
}

function presetSnippet(presets: ReadonlyMap<string, string>, pin: Pin, path: string): Snippet {
  const given = pin.name === undefined ? undefined : presets.get(pin.name);
  if (given === undefined) {
    const hint = suggest(pin.name ?? "", presets.keys(), "it has");
    throw new DocsnipError(`no snippet ${quote(pin.name ?? "")} among those set for ${pin.path}`, { hint });
  }
  const { text, lineCount } = new Source({ path, name: pin.path, text: given });
  return {
    text,
    path,
    language: languageOf(path),
    firstLine: 1,
    lastLine: lineCount,
    isWhole: true,
    depth: 1,
    warnings: [],
  };
}

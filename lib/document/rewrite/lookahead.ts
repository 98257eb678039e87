// Gets the sources of a document's pins before their turn comes.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { NotLoaded } from "../../runtime/lazy.ts";
import { isUrl } from "../../snippets/reader.ts";
import type { Resolver } from "../resolve/resolver.ts";
import type { Origin } from "../resolve/snippet.ts";
import type { Item, KeptPin } from "../syntax/parser.ts";
import { parseKeptPin, type PinSite, pinSitesIn } from "../syntax/pin_sites.ts";
import { readWords } from "../syntax/words.ts";
import type { LocatedPin } from "./resolved_pin.ts";

/** A batch holds on to its sources, whatever the bound of the cache, so it is small. */
const BATCH_PINS = 16;
const BATCH_TEXT = 1024 * 1024;

/**
 * Loads sources in batches: URLs then arrive side by side, and files are read in a row, which is faster than with other
 * work between the system calls. It reports nothing. A pin that fails here fails again when its turn comes.
 */
export class Lookahead {
  readonly #resolver: Resolver;
  readonly #origin: Origin;
  #items: readonly Item[] = [];
  #hasFetched = false;
  /** The index of the item that was last asked for. */
  #at = 0;
  #batch: LocatedPin[] = [];
  /** A failure is slow, so it ends the batches for these items, rather than have many come twice. */
  #hasFailed = false;

  constructor(resolver: Resolver, origin: Origin) {
    this.#resolver = resolver;
    this.#origin = origin;
  }

  /** Takes the items that come next. */
  expect(items: readonly Item[]): void {
    this.#items = items;
    this.#at = 0;
    this.#hasFetched = this.#hasFailed = false;
  }

  /** Starts to fetch the URLs of those pins among the items that count. */
  fetchUrls(counts: (site: PinSite) => boolean): void {
    if (this.#hasFetched) return;
    this.#hasFetched = true;
    for (const { words } of this.#items.flatMap(pinSitesIn).filter(counts)) {
      const [{ value, fault }] = readWords(words);
      if (!fault && isUrl(value)) this.#resolver.loader.prefetch(value);
    }
  }

  /** What is known of a kept pin among the items. They must be asked for in their order. */
  find(kept: KeptPin): LocatedPin | undefined {
    const known = this.#batch.find((located) => located.kept === kept);
    if (known || this.#hasFailed) return known;
    this.#at = this.#items.indexOf(kept, this.#at);
    this.#batch = [];
    try {
      this.#fillBatch();
    } catch (caught) {
      if (!(caught instanceof NotLoaded || caught instanceof DocsnipError)) throw caught;
      this.#hasFailed = true;
    }
    return this.#batch[0];
  }

  #fillBatch(): void {
    for (let at = this.#at; at < this.#items.length && this.#batch.length < BATCH_PINS; at++) {
      const kept = this.#items[at];
      if (kept.kind !== "kept") continue;
      const pin = parseKeptPin(kept, this.#origin.defaults);
      this.#batch.push({ kept, pin, path: this.#resolver.locate(pin, this.#origin), source: undefined });
    }
    let length = 0;
    for (const located of this.#batch) {
      if (length > BATCH_TEXT || isUrl(located.path)) continue;
      located.source = this.#resolver.loader.load(located.path, located.pin.encoding);
      length += located.source.text.length;
    }
  }
}

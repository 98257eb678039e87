import { BoundedCache } from "../../snippets/bounded_cache.ts";
import { SourceCache } from "../../snippets/cache.ts";
import type { Source } from "../../snippets/source.ts";

const MAX_BYTES = 16 * 1024 * 1024;
/** A source stops giving hints after many failures, which one run never comes near but a day of typing does. */
const MAX_FAILURES = 100;

/**
 * Carries what was parsed from sources over from one snapshot to the next. Each snapshot still reads its sources, so
 * none can be out of date: only one whose text is the same is spared a second parse.
 */
export class ParsedSources {
  #sources = new BoundedCache<Source>(MAX_BYTES);
  #failures = 0;

  newCache(): SourceCache {
    return new ReusingCache(this.#sources);
  }

  /** Call it with the number of pins that failed in a check. */
  countFailures(count: number): void {
    if ((this.#failures += count) < MAX_FAILURES) return;
    this.#sources = new BoundedCache(MAX_BYTES);
    this.#failures = 0;
  }
}

class ReusingCache extends SourceCache {
  readonly #earlier: BoundedCache<Source>;

  constructor(earlier: BoundedCache<Source>) {
    super();
    this.#earlier = earlier;
  }

  override set(key: string, source: Source, bytes: number): Source {
    const earlier = this.#earlier.get(key);
    const isSame = earlier?.text === source.text && earlier.warning === source.warning;
    return super.set(key, isSame ? earlier : this.#earlier.set(key, source, bytes), bytes);
  }
}

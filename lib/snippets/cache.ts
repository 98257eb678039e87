import { BoundedCache } from "./bounded_cache.ts";
import type { Source } from "./source.ts";

const DEFAULT_MAX_BYTES = 64 * 1024 * 1024;

/** Sources that have been read, which may outlive a run. What is parsed from one stays as long as it does. */
export class SourceCache extends BoundedCache<Source> {
  /** Snippets given by a program, by absolute path and name. They stand in for the whole file. */
  readonly presets: Map<string, ReadonlyMap<string, string>> = new Map();

  constructor(maxBytes: number = DEFAULT_MAX_BYTES) {
    super(maxBytes);
  }
}

import { decodeText } from "../text/encoding.ts";
import { BoundedCache } from "./bounded_cache.ts";
import { isUrl, type Reader } from "./reader.ts";
import { Source } from "./source.ts";

const DEFAULT_MAX_BYTES = 64 * 1024 * 1024;

/** Sources, each read when it is first asked for. What is parsed from one stays as long as it does. */
export class SourceCache {
  /** Snippets given by a program, by absolute path and name. They stand in for the whole file. */
  readonly presets: Map<string, ReadonlyMap<string, string>> = new Map();
  readonly #sources: BoundedCache<Source>;

  constructor(maxBytes: number = DEFAULT_MAX_BYTES) {
    this.#sources = new BoundedCache(maxBytes);
  }

  /** The source at an absolute path. */
  file(path: string, reader: Reader, encoding?: string): Source {
    const known = this.#sources.get(keyOf(path, encoding));
    if (known) return known;
    const real = reader.locate(path);
    if (real === path) return this.#keep(path, reader.read(path), reader, encoding);
    const source = this.file(real, reader, encoding);
    return this.#sources.set(keyOf(path, encoding), source, source.text.length);
  }

  /** The source at a real path, if it is at hand. */
  peek(path: string): Source | undefined {
    return this.#sources.get(path);
  }

  /** The source at an absolute path or a URL. */
  async load(path: string, reader: Reader, encoding?: string): Promise<Source> {
    if (!isUrl(path)) return this.file(path, reader, encoding);
    return this.#sources.get(keyOf(path, encoding)) ?? this.#keep(path, await reader.fetch(path), reader, encoding);
  }

  #keep(path: string, bytes: Uint8Array, reader: Reader, encoding: string | undefined): Source {
    const name = reader.nameOf(path);
    const source = new Source({ path, name, ...decodeText(bytes, name, encoding) });
    return this.#sources.set(keyOf(path, encoding), source, bytes.length);
  }
}

function keyOf(path: string, encoding: string | undefined): string {
  return encoding === undefined ? path : `${encoding}\n${path}`;
}

// From a path or URL to a source.
import { DocsnipError, withErrorDetails } from "../diagnostics/mod.ts";
import { lazy, NotLoaded } from "../runtime/lazy.ts";
import { decodeText } from "../text/encoding.ts";
import type { SourceCache } from "./cache.ts";
import { type Download, isUrl, type Reader } from "./reader.ts";
import { Source } from "./source.ts";

/** A run keeps what it downloads, so that every pin sees the same text. */
const MAX_DOWNLOADED_BYTES = 256 * 1024 * 1024;
const LFS_POINTER = /^version https:\/\/\S+\/spec\/v1\n(?:ext-.*\n)*oid sha256:[\da-f]{64}\nsize \d+\n$/;

/**
 * Gives one run its sources. The cache may have been filled by runs that were allowed more, so the run's own reader
 * judges each path before the cache is asked.
 */
export class SourceLoader {
  readonly #reader: Reader;
  readonly #cache: SourceCache;
  readonly #linkTargets = new Map<string, string>();
  readonly #downloads = new Map<string, () => Download>();
  #downloadedBytes = 0;

  constructor(reader: Reader, cache: SourceCache) {
    this.#reader = reader;
    this.#cache = cache;
  }

  /** The source at an absolute path or a URL. It throws `NotLoaded` while the URL is being fetched. */
  load(path: string, encoding?: string): Source {
    const cached = this.#cache.get(this.#keyOf(path, encoding));
    // A cached source outlives its file.
    if (cached && (isUrl(path) || this.#reader.mayRead(path))) return cached;
    const real = isUrl(path) ? path : this.#realPath(path);
    const key = this.#keyOf(real, encoding);
    const known = real !== path && this.#cache.get(key);
    if (known) return known;
    const { bytes, charset }: Download = isUrl(real) ? this.#download(real) : { bytes: this.#reader.peek(real) };
    const name = this.#reader.nameOf(real);
    const { text, warning } = withErrorDetails(
      { code: "bad-source" },
      () => decodeText(bytes, name, encoding ?? charset),
    );
    const source = new Source({ path: real, name, text, warning });
    refuseLfsPointer(source);
    return this.#cache.set(key, source, bytes.length);
  }

  /** Starts to fetch a URL that is going to be loaded. */
  prefetch(url: string): void {
    try {
      if (!this.#cache.get(this.#keyOf(url))) this.#download(url);
    } catch (caught) {
      if (!(caught instanceof NotLoaded || caught instanceof DocsnipError)) throw caught;
    }
  }

  #realPath(path: string): string {
    const real = this.#linkTargets.get(path) ?? this.#reader.locate(path);
    if (real !== path) this.#linkTargets.set(path, real);
    return real;
  }

  /** A URL may have led through any of the allowed hosts, so it is shared only between runs that allow the same. */
  #keyOf(real: string, encoding?: string): string {
    const key = isUrl(real) ? `${this.#reader.allowedHosts}\n${real}` : real;
    return encoding === undefined ? key : `${encoding}\0${key}`;
  }

  #download(url: string): Download {
    if (!this.#downloads.has(url)) {
      this.#downloads.set(
        url,
        lazy(async () => {
          const download = await this.#reader.fetch(url);
          if ((this.#downloadedBytes += download.bytes.length) <= MAX_DOWNLOADED_BYTES) return download;
          throw new DocsnipError("the URLs of this run are over the limit of 256 MiB together", { code: "limit" });
        }),
      );
    }
    return this.#downloads.get(url)!();
  }
}

/** A checkout without Git LFS has a three-line pointer in place of each of its files. */
export function refuseLfsPointer({ name, text }: Pick<Source, "name" | "text">): void {
  if (text.length > 1024 || !LFS_POINTER.test(text)) return;
  throw new DocsnipError(`${name} is a Git LFS pointer, not the file itself`, {
    code: "bad-source",
    hint: "run git lfs pull",
  });
}

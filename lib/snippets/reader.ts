/** What a URL gave. */
export interface Download {
  bytes: Uint8Array;
  /** The encoding that the answer's header names. */
  charset?: string;
}

/** All the I/O that the lower layers can do. Every method refuses what a document may not reach. */
export interface Reader {
  /** The hosts that `fetch` may reach. */
  readonly allowedHosts: readonly string[];
  /** What a leading `/` stands for in the pins of the document at an absolute `path`. */
  rootOf(path: string): string;
  /** The real path of the regular file at an absolute `path`. If there is none, a hint's value is an absolute path. */
  locate(path: string): string;
  /** Whether a real path is open to reading, whether or not anything is there. */
  mayRead(realPath: string): boolean;
  /** Whether a file or folder that may be read is at an absolute path. It never throws. */
  exists(path: string): boolean;
  /** The content of a located file, within the size limit of a source. It is valid until the next read. */
  peek(realPath: string): Uint8Array;
  /** The content at an http(s) URL, within the same limit. */
  fetch(url: string): Promise<Download>;
  /** The real paths of the files below `folder` that match `pattern`, in walk order. It may throw `NotLoaded`. */
  glob(folder: string, pattern: string): string[];
  /** How messages name an absolute path or a URL. */
  nameOf(path: string): string;
}

export function isUrl(path: string): boolean {
  return path[0] !== "/" && /^https?:\/\//i.test(path);
}

/** All the I/O that the lower layers can do. Every method refuses what a document may not reach. */
export interface Reader {
  /** What a leading `/` in a pin's path stands for. */
  readonly root: string;
  /** The real path of the regular file at an absolute `path`. */
  locate(path: string): string;
  /** The content of a located file, within the size limit of a source. */
  read(realPath: string): Uint8Array;
  /** The content at an http(s) URL, within the same limit. */
  fetch(url: string): Promise<Uint8Array>;
  /** The real paths of the files below `folder` that match `pattern`, in walk order. */
  glob(folder: string, pattern: string): Promise<string[]>;
  /** How messages name an absolute path or a URL. */
  nameOf(path: string): string;
}

export function isUrl(path: string): boolean {
  return /^https?:\/\//i.test(path);
}

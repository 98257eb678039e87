import { basename, dirname } from "node:path";
import { toUtf8 } from "../text/bytes.ts";
import type { Kind } from "./disk.ts";

/** An editor's unsaved texts, laid over the disk. A file, and the folders above it, need not exist yet. */
export class Overlay {
  readonly #texts = new Map<string, string>();
  readonly #folders = new Map<string, Map<string, Kind>>();

  /** Like every path here, `path` is a real one. */
  set(path: string, text: string): void {
    this.#texts.set(path, text);
    for (let at = path; dirname(at) !== at; at = dirname(at)) {
      const entries = this.#folders.get(dirname(at)) ?? new Map<string, Kind>();
      this.#folders.set(dirname(at), entries.set(basename(at), at === path ? "file" : "folder"));
    }
  }

  /** A file's unsaved text, as UTF-8. */
  read(path: string): Uint8Array | undefined {
    const text = this.#texts.size > 0 ? this.#texts.get(path) : undefined;
    return text === undefined ? undefined : toUtf8(text);
  }

  kindOf(path: string): Kind | undefined {
    return this.#texts.has(path) ? "file" : this.#folders.has(path) ? "folder" : undefined;
  }

  /** The names in a folder that are, or lead to, unsaved files. */
  entriesIn(folder: string): ReadonlyMap<string, Kind> | undefined {
    return this.#folders.get(folder);
  }
}

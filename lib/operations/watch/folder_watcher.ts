import fs from "node:fs";
import { join } from "node:path";
import { kindOf } from "../../project/disk.ts";
import { isInside } from "../../project/paths.ts";
import { findUpward } from "../../project/root.ts";

/** An editor's save is several events; this waits for the last. */
const SETTLE_MILLISECONDS = 60;

/** Tells when files change. It watches their folders, which outlive the files that editors replace by renaming. */
export class FolderWatcher {
  readonly #watchers = new Map<string, fs.FSWatcher | undefined>();
  readonly #touched = new Set<string>();
  readonly #onError: (folder: string, caught: unknown) => void;
  #wake: (() => void) | undefined;

  constructor(onError: (folder: string, caught: unknown) => void) {
    this.#onError = onError;
  }

  /** Watches the nearest existing folder at or above each path. Returns how many were new. */
  cover(paths: readonly string[]): number {
    const before = this.#watchers.size;
    for (const path of paths) {
      const folder = findUpward(path, (candidate) => kindOf(candidate) === "folder");
      if (folder && !this.#watchers.has(folder)) this.#watchers.set(folder, this.#open(folder));
    }
    return this.#watchers.size - before;
  }

  /** The paths that matter among those touched since the last call. It waits up to `patience` milliseconds for any. */
  async changes(matters: (path: string) => boolean, patience: number): Promise<string[]> {
    if (this.#touched.size === 0) {
      const timer = patience === Infinity ? undefined : setTimeout(() => this.#wake?.(), patience);
      await new Promise<void>((resolve) => (this.#wake = resolve));
      clearTimeout(timer);
    }
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
    const touched = [...this.#touched].filter(matters);
    this.#touched.clear();
    // A folder that was removed or replaced needs a new watcher, and so do those below it.
    for (const path of touched.filter((path) => this.#watchers.has(path))) this.#closeBelow(path);
    return touched;
  }

  /** Stops watching, and ends a wait. */
  close(): void {
    for (const watcher of this.#watchers.values()) watcher?.close();
    this.#watchers.clear();
    this.#wake?.();
  }

  #open(folder: string): fs.FSWatcher | undefined {
    try {
      return fs.watch(folder, (_event, name) => {
        this.#touched.add(join(folder, name ?? ""));
        this.#wake?.();
      }).on("error", () => this.#closeBelow(folder));
    } catch (caught) {
      this.#onError(folder, caught);
      return undefined;
    }
  }

  #closeBelow(top: string): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!isInside(top, folder)) continue;
      watcher?.close();
      this.#watchers.delete(folder);
    }
  }
}

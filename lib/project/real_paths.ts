// Where a path leads once its links are resolved.
import fs from "node:fs";
import { basename, dirname, resolve, sep } from "node:path";
import process from "node:process";
import { DocsnipError } from "../diagnostics/mod.ts";
import { type Kind, kindOfEntry, kindOfTarget } from "../runtime/entries.ts";
import { childPath } from "./paths.ts";

const MAX_LINKS = 40;
/** No real path comes near it, and the work for a path grows with the square of its depth. */
const MAX_DEPTH = 500;

/** Where one file answers to several spellings, only the system knows the true one. */
export const NAMES_FOLD: boolean = process.platform === "win32" || process.platform === "darwin";

/** A path with its links resolved, and what is there. */
export interface RealEntry {
  path: string;
  kind: Kind | undefined;
}

/** Resolves links, also in paths that do not exist yet. Each folder is asked about once. */
export class RealPaths {
  readonly #folders = new Map<string, string>();

  /** `path` is absolute and normal. */
  entry(path: string, links = 0): RealEntry {
    if (path.length > MAX_DEPTH && path.split(sep).length > MAX_DEPTH) {
      throw new DocsnipError(`a path is over the limit of ${MAX_DEPTH} folders deep`, { code: "limit" });
    }
    const parent = dirname(path);
    if (parent === path) return { path, kind: "folder" };
    const inRealFolder = childPath(this.#folder(parent, links), basename(path));
    const kind = kindOfEntry(inRealFolder);
    if (kind === undefined || (kind !== "link" && !NAMES_FOLD)) return { path: inRealFolder, kind };
    try {
      const real = fs.realpathSync.native(inRealFolder);
      return { path: real, kind: kindOfTarget(real) };
    } catch {
      if (kind !== "link") return { path: inRealFolder, kind };
      if (links >= MAX_LINKS) {
        throw new DocsnipError(`too many links at ${basename(path)}`, { code: "io", exitCode: 2 });
      }
      // A link to nothing still decides where a write would land.
      return this.entry(resolve(dirname(inRealFolder), fs.readlinkSync(inRealFolder)), links + 1);
    }
  }

  /** It goes down from the nearest known folder in a loop, so that only links add to the call stack. */
  #folder(path: string, links: number): string {
    const unknown: string[] = [];
    for (let at = path; !this.#folders.has(at) && at !== unknown.at(-1); at = dirname(at)) unknown.push(at);
    for (const folder of unknown.reverse()) this.#folders.set(folder, this.entry(folder, links).path);
    return this.#folders.get(path)!;
  }
}

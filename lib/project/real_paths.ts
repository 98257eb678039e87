import fs from "node:fs";
import { basename, dirname, resolve } from "node:path";
import process from "node:process";
import { DocsnipError } from "../diagnostics/mod.ts";
import { type Kind, kindOfEntry, kindOfTarget } from "../runtime/entries.ts";
import { childPath } from "./paths.ts";

const MAX_LINKS = 40;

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

  #folder(path: string, links: number): string {
    let real = this.#folders.get(path);
    if (real === undefined) this.#folders.set(path, real = this.entry(path, links).path);
    return real;
  }
}

import { dirname } from "node:path";
import { kindOf } from "./disk.ts";
import { childPath } from "./paths.ts";

/** The nearest folder, from `start` upward, that passes `test`. */
export function findUpward(start: string, test: (folder: string) => boolean): string | undefined {
  for (let folder = start;; folder = dirname(folder)) {
    if (test(folder)) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** In a work tree or a submodule, `.git` is a file. */
export function hasGit(folder: string): boolean {
  return kindOf(childPath(folder, ".git")) !== undefined;
}

// Finding the folder that a project, or a document in another repository, has as its root.
import { dirname } from "node:path";
import { kindOf } from "./disk.ts";
import { isNestedRepository } from "./git/repository.ts";
import type { Guard } from "./guard.ts";
import { childPath, isInside } from "./paths.ts";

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

/** Gives each folder its root: the top of the other repository that it is in, if any, and else the project's. */
export class Roots {
  readonly #guard: Guard;
  readonly #byFolder = new Map<string, string>();

  constructor(guard: Guard) {
    this.#guard = guard;
  }

  of(folder: string): string {
    let root = this.#byFolder.get(folder);
    if (root === undefined) this.#byFolder.set(folder, root = this.#find(folder));
    return root;
  }

  #find(folder: string): string {
    const guard = this.#guard;
    if (isInside(folder, guard.root) || dirname(folder) === folder) return guard.root;
    return guard.mayHold(folder, ".git") && isNestedRepository(folder) ? folder : this.of(dirname(folder));
  }
}

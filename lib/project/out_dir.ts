import { join } from "node:path";
import { inputErrorOrThrow, usageError } from "../diagnostics/mod.ts";
import type { Guard } from "./guard.ts";
import { isInside } from "./paths.ts";

/** A folder that a command fills. No name and no link leads a file out of it. */
export class OutDir {
  /** The real path. */
  readonly path: string;
  readonly #guard: Guard;

  constructor(guard: Guard, folder: string) {
    this.#guard = guard;
    try {
      guard.allowNamed(folder, "write");
      const { path, kind } = guard.admit(folder, "write");
      if (kind && kind !== "folder") throw usageError(`cannot write into ${guard.nameOf(folder)}: it is not a folder`);
      this.path = path;
    } catch (caught) {
      throw inputErrorOrThrow(caught).with({ exitCode: 2 });
    }
  }

  target(relative: string): { path: string; name: string } {
    const wanted = join(this.path, relative);
    const name = this.#guard.nameOf(wanted);
    if (!isInside(this.path, this.#guard.resolve(wanted).path)) {
      throw usageError(`cannot write ${name}: it leads out of --out-dir`);
    }
    return { path: this.#guard.admit(wanted, "write").path, name };
  }
}

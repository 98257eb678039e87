import fs from "node:fs";
import { resolve } from "node:path";
import { type DocsnipError, unlessRefused } from "../diagnostics/mod.ts";
import { type Kind, kindOf, kindOfEntry } from "./disk.ts";
import { ioError } from "../runtime/system_errors.ts";
import type { Guard } from "./guard.ts";
import type { FolderRules } from "./ignore_rules.ts";
import { childPath } from "./paths.ts";
import { isTemporaryName } from "./writer.ts";

export interface WalkEntry {
  /** Absolute, as the walk reached it. */
  path: string;
  /** From the walked folder, with `/` between its parts. */
  relative: string;
  /** Absolute, with links resolved. */
  real: string;
}

export interface WalkOptions {
  /** Honour `.gitignore` files and skip `node_modules`. */
  gitignore?: boolean;
  /** Leave out links to files. Linked folders are never entered. */
  skipLinks?: boolean;
  /** Whether to enter a subfolder. */
  enters?: (folder: WalkEntry) => boolean;
  /** Hears of a folder that cannot be read, and the walk goes on. Without it, the error is thrown. */
  onError?: (error: DocsnipError) => void;
}

/**
 * The regular files below `folder`: depth first, each folder's entries in byte order. What the guard would refuse to
 * read is never listed.
 */
export function walk(guard: Guard, folder: string, options: WalkOptions = {}): WalkEntry[] {
  const files: WalkEntry[] = [];
  const top = guard.admit(folder, "read").path;

  function visit(parent: WalkEntry, outerRules: FolderRules | undefined): void {
    let entries: { name: string; kind: Kind }[] = [];
    const unsaved = guard.overlay.entriesIn(parent.real);
    try {
      if (!unsaved || kindOf(parent.real)) {
        entries = fs.readdirSync(parent.real, { withFileTypes: true })
          .map((entry) => ({ name: entry.name, kind: kindOfEntry(entry) }));
      }
    } catch (caught) {
      const error = ioError(`read ${guard.nameOf(parent.path)}`, caught);
      if (!options.onError) throw error;
      return options.onError(error);
    }
    for (const [name, kind] of unsaved ?? []) {
      if (!entries.some((entry) => entry.name === name)) entries.push({ name, kind });
    }
    const mayHaveRules = entries.some(({ name }) => name === ".gitignore" || name === ".git");
    const rules = options.gitignore
      ? outerRules?.enter(parent.real, mayHaveRules) ?? guard.ignoreRules.in(top)
      : undefined;
    for (const found of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const { name, kind } = found;
      const real = childPath(parent.real, name);
      if (rules && (name === "node_modules" || rules.ignores(real, kind === "folder"))) continue;
      if (name.startsWith(".") && (isTemporaryName(name) || guard.refusal({ path: real, kind }, "read"))) continue;
      const path = parent.path === parent.real ? real : childPath(parent.path, name);
      const entry = { path, relative: parent.relative ? `${parent.relative}/${name}` : name, real };
      if (kind === "file") files.push(entry);
      else if (kind === "folder" && options.enters?.(entry) !== false) visit(entry, rules);
      else if (kind === "link" && !options.skipLinks) {
        const target = unlessRefused(() => guard.admit(real, "read"));
        if (target?.kind === "file") files.push({ ...entry, real: target.path });
      }
    }
  }

  visit({ path: resolve(guard.cwd, folder), relative: "", real: top }, undefined);
  return files;
}

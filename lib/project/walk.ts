// Listing the files below a folder.
import { type DocsnipError, unlessRefused } from "../diagnostics/mod.ts";
import { type FolderEntry, kindOfEntry, readFolder } from "../runtime/entries.ts";
import { ioError } from "../runtime/system_errors.ts";
import type { FolderRules } from "./git/ignore_rules.ts";
import { isNestedRepository } from "./git/repository.ts";
import type { Guard } from "./guard.ts";
import { absolutePath, childPath } from "./paths.ts";
import { clearIfAbandoned, isTemporaryName } from "./temporary_files.ts";

export interface WalkEntry {
  /** Absolute, as the walk reached it. */
  path: string;
  /** From the walked folder, with `/` between its parts. */
  relative: string;
  /** Absolute, with links resolved. */
  real: string;
}

/** Why a walk passed over something that may hold documents. */
export type SkipReason = "other repository" | "name not UTF-8";

export interface WalkOptions {
  /** Take only the project's own files: none that Git ignores, no backup, no `node_modules`, no other repository. */
  gitignore?: boolean;
  /** Leave out links to files. Linked folders are never entered. */
  skipLinks?: boolean;
  /** Remove the temporary files of killed runs. Only a run that writes may ask for it. */
  clearsTemporaryFiles?: boolean;
  /** Whether to enter a subfolder. */
  enters?: (folder: WalkEntry) => boolean;
  /** Hears of a folder that cannot be read, and the walk goes on. Without it, the error is thrown. */
  onError?: (error: DocsnipError) => void;
  /** Without it, a name that is not UTF-8 is listed, and fails when it is opened. */
  onSkip?: (entry: WalkEntry, reason: SkipReason) => void;
}

/** What editors, `patch` and merge tools leave beside a file. */
const BACKUP = /(?:\.orig|\.rej|\.bak|~)$/;

/**
 * The regular files below `folder`: depth first, each folder's entries in the order of their names. What the guard would
 * refuse to read is never listed.
 */
export function walk(guard: Guard, folder: string, options: WalkOptions = {}): WalkEntry[] {
  const { gitignore, skipLinks, clearsTemporaryFiles, enters, onError, onSkip } = options;
  const files: WalkEntry[] = [];
  const top = guard.admit(folder, "read").path;

  /** In an ignored folder, only what Git tracks is taken. */
  function visit(parent: WalkEntry, outerRules: FolderRules | undefined, isIgnored: boolean): void {
    let entries: FolderEntry[];
    try {
      entries = entriesIn(guard, parent.real);
    } catch (caught) {
      const error = ioError(`read ${guard.nameOf(parent.path)}`, caught);
      if (!onError) throw error;
      return onError(error);
    }
    guard.knowFolder(parent.real, entries);
    if (outerRules && guard.mayHold(parent.real, ".git") && isNestedRepository(parent.real)) {
      return onSkip?.(parent, "other repository");
    }
    const rules = gitignore
      ? outerRules?.enter(parent.real, guard.mayHold(parent.real, ".gitignore")) ?? guard.ignoreRules.in(top)
      : undefined;
    // The guard has admitted this folder, so it needs to be asked about few of the entries.
    const mayHoldSecrets = guard.isInIgnoredDotFolder(parent.real);
    const realStart = childPath(parent.real, "");
    const relativeStart = parent.relative && `${parent.relative}/`;
    for (const { name, kind } of entries) {
      const isFolder = kind === "folder";
      const real = realStart + name;
      const isHidden = name.startsWith(".");
      if (isHidden && isTemporaryName(name)) {
        if (clearsTemporaryFiles) clearIfAbandoned(real);
        continue;
      }
      if (rules && (name === "node_modules" || (!isFolder && BACKUP.test(name)))) continue;
      const isMatched = isIgnored || rules?.match(name, isFolder) === true;
      if (isMatched && !rules!.isTracked(name, isFolder)) continue;
      if ((isHidden || mayHoldSecrets) && guard.refusal({ path: real, kind }, "read")) continue;
      const path = parent.path === parent.real ? real : childPath(parent.path, name);
      const entry = { path, relative: relativeStart + name, real };
      if (onSkip && name.includes("\ufffd") && !kindOfEntry(real)) onSkip(entry, "name not UTF-8");
      else if (kind === "file") files.push(entry);
      else if (isFolder && enters?.(entry) !== false) visit(entry, rules, isMatched);
      else if (kind === "link" && !skipLinks) {
        const target = unlessRefused(() => guard.admit(real, "read"));
        if (target?.kind === "file") files.push({ ...entry, real: target.path });
      }
    }
  }

  visit({ path: absolutePath(guard.cwd, folder), relative: "", real: top }, undefined, false);
  return files;
}

/** What the disk and the unsaved texts have in a folder, sorted. */
function entriesIn({ overlay }: Guard, folder: string): FolderEntry[] {
  const unsaved = overlay.entriesIn(folder);
  const entries = unsaved && !kindOfEntry(folder) ? [] : readFolder(folder);
  for (const [name, kind] of unsaved ?? []) {
    if (!entries.some((entry) => entry.name === name)) entries.push({ name, kind });
  }
  return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
}

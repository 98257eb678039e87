// Listing the files below a folder.
import { join } from "node:path";
import { type DocsnipError, unlessRefused } from "../diagnostics/mod.ts";
import { type FolderEntry, kindOfEntry, readFolder } from "../runtime/entries.ts";
import { ioError } from "../runtime/system_errors.ts";
import type { FolderRules } from "./git/ignore_rules.ts";
import { isNestedRepository } from "./git/repository.ts";
import type { Guard } from "./guard.ts";
import { absolutePath, childPath, relativePath } from "./paths.ts";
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
  /** Take the files of other repositories after all, each by its own ignore rules. */
  entersRepositories?: boolean;
  /** Leave out links to files. Linked folders are never entered. */
  skipLinks?: boolean;
  /** Remove the temporary files of killed runs. Only a run that writes may ask for it. */
  clearsTemporaryFiles?: boolean;
  /** Whether to enter a subfolder. */
  enters?: (folder: WalkEntry) => boolean;
  /** Hears of a folder that cannot be read, and the walk goes on. Without it, the error is thrown. */
  onError?: (error: DocsnipError) => void;
  /** Hears of what is passed over. Without it, a name that is not UTF-8 is listed, and fails when it is opened. */
  onSkip?: (path: string, reason: SkipReason) => void;
}

/** What editors, `patch` and merge tools leave beside a file. */
const BACKUP = /(?:\.orig|\.rej|\.bak|~)$/;

/**
 * The regular files below `folder`: depth first, each folder's entries in the order of their names. What the guard would
 * refuse to read is never listed.
 */
export function walk(guard: Guard, folder: string, options: WalkOptions = {}): WalkEntry[] {
  const { top, paths, linkTargets } = listFiles(guard, folder, options);
  const entryAt = entryMaker(top, absolutePath(guard.cwd, folder));
  return paths.map((path) => entryAt(path, linkTargets.get(path)));
}

/** The result of a walk as bare paths. An object for each file would double the time for a large tree. */
export interface Listing {
  /** The real path of the walked folder, which all the paths start with. */
  top: string;
  paths: string[];
  /** The real paths of those that are links. */
  linkTargets: Map<string, string>;
}

/** As {@link walk}. */
export function listFiles(guard: Guard, folder: string, options: WalkOptions): Listing {
  const { gitignore, entersRepositories, skipLinks, clearsTemporaryFiles, enters, onError, onSkip } = options;
  const top = guard.admit(folder, "read").path;
  const entryAt = entryMaker(top, absolutePath(guard.cwd, folder));
  const paths: string[] = [];
  const linkTargets = new Map<string, string>();

  /** In an ignored folder, only what Git tracks is taken. */
  function visit(parent: string, outerRules: FolderRules | undefined, isIgnored: boolean): void {
    let entries: FolderEntry[];
    try {
      entries = entriesIn(guard, parent);
    } catch (caught) {
      const error = ioError(`read ${guard.nameOf(entryAt(parent).path)}`, caught);
      if (!onError) throw error;
      return onError(error);
    }
    guard.knowFolder(parent, entries);
    if (outerRules && guard.mayHold(parent, ".git") && isNestedRepository(parent)) {
      if (!entersRepositories) return onSkip?.(parent, "other repository");
      [outerRules, isIgnored] = [undefined, false];
    }
    const rules = gitignore
      ? outerRules?.enter(parent, guard.mayHold(parent, ".gitignore")) ?? guard.ignoreRules.in(parent)
      : undefined;
    // The guard has admitted this folder, so it needs to be asked about few of the entries.
    const mayHoldSecrets = guard.isInIgnoredDotFolder(parent);
    const start = childPath(parent, "");
    for (const { name, kind } of entries) {
      const isFolder = kind === "folder";
      // Unlike `+`, this makes one string, which V8 need not flatten once it has grown old.
      const path = [start, name].join("");
      const isHidden = name.startsWith(".");
      if (isHidden && isTemporaryName(name)) {
        if (clearsTemporaryFiles) clearIfAbandoned(path);
        continue;
      }
      if (rules && (name === "node_modules" || (!isFolder && BACKUP.test(name)))) continue;
      const isMatched = isIgnored || rules?.match(name, isFolder) === true;
      if (isMatched && !rules!.isTracked(name, isFolder)) continue;
      if ((isHidden || mayHoldSecrets) && guard.refusal({ path, kind }, "read")) continue;
      if (onSkip && name.includes("\ufffd") && !kindOfEntry(path)) onSkip(path, "name not UTF-8");
      else if (kind === "file") paths.push(path);
      else if (isFolder && enters?.(entryAt(path)) !== false) visit(path, rules, isMatched);
      else if (kind === "link" && !skipLinks) {
        const target = unlessRefused(() => guard.admit(path, "read"));
        if (target?.kind !== "file") continue;
        paths.push(path);
        linkTargets.set(path, target.path);
      }
    }
  }

  visit(top, undefined, false);
  return { top, paths, linkTargets };
}

/** Makes the entry for a path below the real folder `top`, which the caller spelled as `given`. */
function entryMaker(top: string, given: string): (path: string, real?: string) => WalkEntry {
  return (path, real = path) => ({
    path: given === top ? path : join(given, path.slice(top.length)),
    relative: relativePath(top, path),
    real,
  });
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

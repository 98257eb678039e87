// Which files a run takes as its documents, and what it must say about those that it could not take.
import { dirname } from "node:path";
import { type Diagnostic, type DocsnipError, inputErrorOrThrow, quote, usageError } from "../diagnostics/mod.ts";
import { whenLoaded } from "../runtime/lazy.ts";
import type { Access } from "./guard.ts";
import { isInside } from "./paths.ts";
import type { Project } from "./project.ts";
import { findUpward, hasGit } from "./root.ts";
import { Selection, type UnmatchedGlobs } from "./selection.ts";
import { listFiles, type Listing, type SkipReason, type WalkEntry, type WalkOptions } from "./walk.ts";

export interface FindOptions extends Pick<WalkOptions, "enters" | "clearsTemporaryFiles"> {
  access: Access;
  /** Hears of each path that cannot be opened. The others are still found. */
  onError(error: DocsnipError): void;
  /** Hears of what was not searched, though it may have been meant to be. */
  report?(diagnostic: Diagnostic): void;
  /** Whether it is an error when `include` or a named folder selects no file. */
  isCheck?: boolean;
}

/**
 * The files that `paths` name or hold, each once, by real path. The value says whether the file was named itself: such
 * a file is taken even if a walk would leave it out. A faulty config ends the search.
 */
export async function findDocuments(
  project: Project,
  paths: readonly string[],
  options: FindOptions,
): Promise<Map<string, boolean>> {
  const { access, onError, report, isCheck } = options;
  const documents = new Map<string, boolean>();
  /** The folders of documents that no walk came to, whose configs have yet to be read. */
  const unwalked = new Set<string>();
  for (const path of paths.length > 0 ? paths : ["."]) {
    const folder = attempt(onError, () => {
      const entry = project.openNamed(path, access);
      if (entry.kind === "folder") return entry.path;
      if (entry.kind !== "file") throw usageError(`${path} is not a regular file`);
      documents.set(entry.path, true);
      unwalked.add(dirname(entry.path));
    });
    if (folder === undefined) continue;
    const search = await searchFolder(project, folder, options);
    search.errors.forEach(onError);
    const isFirst = documents.size === 0;
    for (const path of search.selected) {
      const real = search.linkTargets.get(path) ?? path;
      if (real !== path) {
        if (project.guard.refusal({ path: real, kind: "file" }, access)) continue;
        unwalked.add(dirname(real));
      }
      if (isFirst || !documents.has(real)) documents.set(real, false);
    }
    if (report) gapsIn(search, project, { isNamed: paths.length > 0, isCheck }).forEach((gap) => report(gap));
  }
  await whenLoaded(() => unwalked.forEach((folder) => project.configs.of(folder)));
  return documents;
}

/** Whether a walk of the root would find the file at a real path. */
export async function isWalked(project: Project, path: string): Promise<boolean> {
  const enters = ({ real }: WalkEntry): boolean => isInside(real, path);
  const { selected } = await searchFolder(project, project.guard.root, { enters });
  return selected.includes(path);
}

/** Those entries of the walk of a real `folder` that the configs' `include` and `exclude` select. */
export async function selectByConfig(
  project: Project,
  folder: string,
  entries: readonly WalkEntry[],
): Promise<readonly WalkEntry[]> {
  const paths = entries.map(({ path }) => path);
  const selected = new Set(await whenLoaded(() => new Selection(project.configs, folder).select(paths)));
  return entries.filter(({ path }) => selected.has(path));
}

function attempt<T>(onError: FindOptions["onError"], work: () => T): T | undefined {
  try {
    return work();
  } catch (caught) {
    onError(inputErrorOrThrow(caught));
    return undefined;
  }
}

/** What the walk of one folder came to. */
interface Search {
  folder: string;
  selected: readonly string[];
  linkTargets: Listing["linkTargets"];
  /** Whether a config left out anything. */
  isNarrowed: boolean;
  skipped: { path: string; reason: SkipReason }[];
  unmatched: UnmatchedGlobs[];
  errors: DocsnipError[];
}

async function searchFolder(
  { guard, configs }: Project,
  folder: string,
  { enters, clearsTemporaryFiles }: Pick<FindOptions, "enters" | "clearsTemporaryFiles">,
): Promise<Search> {
  const selection = new Selection(configs, folder);
  // A config that is met on the way may need a parser to be loaded, and the walk then starts again.
  const { paths, linkTargets, errors, skipped, hasExcludedFolder } = await whenLoaded(() => {
    const met = { errors: [] as DocsnipError[], skipped: new Map<string, SkipReason>(), hasExcludedFolder: false };
    const listing = listFiles(guard, folder, {
      gitignore: true,
      clearsTemporaryFiles,
      enters(subfolder): boolean {
        if (!selection.skips(subfolder.real)) return enters?.(subfolder) ?? true;
        met.hasExcludedFolder = true;
        return false;
      },
      onError: (error) => met.errors.push(error),
      onSkip: (path, reason) => met.skipped.set(path, reason),
    });
    return { ...met, ...listing };
  });
  return await whenLoaded(() => {
    const selected = selection.select(paths);
    return {
      folder,
      selected,
      linkTargets,
      isNarrowed: selected.length < paths.length || hasExcludedFolder,
      skipped: selection.select([...skipped.keys()]).map((path) => ({ path, reason: skipped.get(path)! })),
      unmatched: selection.unmatched(paths),
      errors,
    };
  });
}

/** What a run must say, so that it does not pass over documents in silence. */
function gapsIn(
  { folder, selected, isNarrowed, skipped, unmatched, errors }: Search,
  { guard }: Project,
  { isNamed, isCheck }: { isNamed: boolean; isCheck?: boolean },
): Diagnostic[] {
  const gaps: Diagnostic[] = [];
  const add = (failsCheck: boolean, path: string | undefined, message: string, hint: string): void => {
    const severity = failsCheck && isCheck ? "error" : "warning";
    gaps.push({ severity, code: "not-searched", ...(path && { file: guard.nameOf(path) }), message, hint });
  };
  for (const { path, reason } of skipped) {
    if (reason === "name not UTF-8") add(false, path, "this name is not UTF-8, so it was not searched", "rename it");
    // Within a repository, everyone expects a submodule to be left alone.
    else if (selected.length === 0 || !findUpward(folder, hasGit)) {
      add(false, path, "this is a repository of its own, so it was not searched", "name it to search it");
    }
  }
  for (const { config, globs, selectsNothing } of unmatched) {
    const hint = "globs start from the config's folder, and the search leaves out what Git ignores";
    if (selectsNothing) add(true, config.path, '"include" selects no file', hint);
    else for (const glob of globs) add(false, config.path, `${quote(glob)} in "include" matches no file`, hint);
  }
  const isExplained = errors.length > 0 || unmatched.some(({ selectsNothing }) => selectsNothing);
  if (selected.length === 0 && !isExplained && (isNamed || isNarrowed)) {
    const hint = isNarrowed
      ? 'the config\'s "include" or "exclude" leaves out all that is in it; a file that is named is always searched'
      : "the search leaves out what Git ignores, backups, node_modules and other repositories";
    const name = guard.nameOf(folder);
    add(true, undefined, `there is no file to search in ${name === "." ? "the working folder" : name}`, hint);
  }
  return gaps;
}

// What every operation starts from.
import { dirname, resolve } from "node:path";
import process from "node:process";
import { type Diagnostic, inputErrorOrThrow, usageError } from "../diagnostics/mod.ts";
import type { Doctitles } from "../document/doctitles/doctitles.ts";
import { Resolver, type ResolverOptions } from "../document/resolve/resolver.ts";
import type { Defaults } from "../document/syntax/pin.ts";
import { CONFIG_FILES, configFilesIn } from "./config.ts";
import { Configs } from "./configs.ts";
import { kindOf } from "./disk.ts";
import { DiskReader } from "./disk_reader.ts";
import { DoctitleFiles, USUAL_DOCSRC } from "./doctitle_files.ts";
import { type Access, Guard, type Surroundings } from "./guard.ts";
import { childPath } from "./paths.ts";
import { type RealEntry, RealPaths } from "./real_paths.ts";
import { findUpward, hasGit } from "./root.ts";

export { BACKUP_SUFFIX, takesDoclines } from "./doctitle_files.ts";

/**
 * Where sources are, and what may be read. Relative paths start from the working folder.
 *
 * @example
 * ```ts
 * import { expand, type ProjectOptions } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const options: ProjectOptions = { root: "docs/examples" };
 * const { diagnostics } = await expand('#pin "/../../LICENSE"\n', options);
 * assert.match(diagnostics[0].message, /outside the project/);
 * ```
 */
export interface ProjectOptions {
  /** The working folder: by default the process's. */
  cwd?: string;
  /** The project's root: by default the nearest folder upward with `.git`, or with a config, or the working folder. */
  root?: string;
  /** The folder that pins' paths start from, in place of each document's own. It may be read. */
  refDir?: string;
  /** The doctitle file: by default the config's, or `pimydoc` in the root. */
  docsrc?: string;
  /** The config file for all documents. By default each has the nearest one from its own folder up to the root. */
  config?: string;
  /** Further folders that may be read. */
  allowRead?: readonly string[];
  /** The hosts that URL sources may be fetched from, each as `HOST` or `HOST:PORT`. */
  allowNet?: readonly string[];
}

/** One run's view of the disk: its root, its guard, its configs and its doctitles. */
export class Project {
  readonly guard: Guard;
  readonly reader: DiskReader;
  readonly configs: Configs;
  readonly #doctitleFiles: DoctitleFiles;
  readonly #refDir: string | undefined;

  constructor(options: ProjectOptions = {}, surroundings: Surroundings = {}) {
    const cwd = realFolder(options.cwd);
    const root = options.root ?? findUpward(cwd, hasGit) ?? findUpward(cwd, hasConfig) ?? cwd;
    this.guard = new Guard(cwd, root, surroundings);
    this.reader = new DiskReader(this.guard, options.allowNet);
    if (kindOf(this.guard.root) !== "folder") throw usageError(`the root ${root} is not a folder`);
    this.configs = new Configs(this.guard, this.reader, options.config);
    this.#doctitleFiles = new DoctitleFiles(this, options.docsrc);
    for (const path of options.allowRead ?? []) this.guard.allowRead(path);
    if (options.refDir !== undefined) {
      this.guard.allowNamed(options.refDir, "read");
      this.#refDir = resolve(this.guard.cwd, options.refDir);
    }
  }

  resolver(options: Omit<ResolverOptions, "refDir" | "defaultsFor"> = {}): Resolver {
    const defaultsFor = (path: string): Defaults => this.defaultsFor(path);
    return new Resolver(this.reader, { ...options, refDir: this.#refDir, defaultsFor });
  }

  /**
   * The defaults for the pins in the file at an absolute path. It may throw `NotLoaded`, but not for a document that
   * `findDocuments` has found or `doctitlesFor` was asked about.
   */
  defaultsFor(path: string): Defaults {
    return this.configs.of(dirname(path)).defaults;
  }

  /** The doctitles of each of these real paths that gets doclines. */
  doctitlesFor(paths: readonly string[], warn: (diagnostic: Diagnostic) => void): Promise<Map<string, Doctitles>> {
    return this.#doctitleFiles.forPaths(paths, warn);
  }

  /** The doctitles of the working folder, for a text that has no path. */
  loadDoctitles(warn: (diagnostic: Diagnostic) => void): Promise<Doctitles | undefined> {
    return this.#doctitleFiles.forFolder(this.guard.cwd, warn);
  }

  /** Admits an input that the caller named. A document's folder may be read with it. */
  openNamed(path: string, access: Access): RealEntry {
    try {
      this.guard.allowNamed(path, access);
      const entry = this.guard.admit(path, access);
      if (entry.kind === undefined) {
        throw usageError(`cannot open ${this.guard.nameOf(path)}: no such file or folder`).with({ code: "io" });
      }
      if (entry.kind === "file") this.guard.allowRead(dirname(entry.path));
      return entry;
    } catch (caught) {
      throw inputErrorOrThrow(caught).with({ exitCode: 2 });
    }
  }
}

/** Whether a file of this name may change the walk, a config or the doctitles. A config can name a further such file. */
export function mayHoldSettings(name: string): boolean {
  return [...CONFIG_FILES, ".gitignore", USUAL_DOCSRC].includes(name);
}

/** The real path of the working folder, so that the search for the root goes the way that Git's does. */
function realFolder(cwd: string | undefined): string {
  if (cwd === undefined) return process.cwd();
  const { path, kind } = new RealPaths().entry(resolve(cwd));
  if (kind !== "folder") throw usageError(`the working folder ${cwd} is not a folder`);
  return path;
}

function hasConfig(folder: string): boolean {
  return configFilesIn(folder, (name) => kindOf(childPath(folder, name)) !== undefined).length > 0;
}

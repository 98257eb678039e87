import { dirname, resolve } from "node:path";
import process from "node:process";
import type { Doctitles } from "../document/doctitles/doctitles.ts";
import type { Defaults } from "../document/syntax/pin.ts";
import { Resolver, type ResolverOptions } from "../document/resolve/resolver.ts";
import { type Diagnostic, inputErrorOrThrow, usageError } from "../diagnostics/mod.ts";
import { decodeText } from "../text/encoding.ts";
import { type Config, configFileIn, loadConfig } from "./config.ts";
import { kindOf } from "./disk.ts";
import { DiskReader } from "./disk_reader.ts";
import { type Access, Guard, type Surroundings } from "./guard.ts";
import { childPath, isInside, relativePath } from "./paths.ts";
import { type RealEntry, RealPaths } from "./real_paths.ts";
import { findUpward, hasGit } from "./root.ts";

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
  /** The config file: by default the nearest one from the working folder up to the root. */
  config?: string;
  /** Further folders that may be read. */
  allowRead?: readonly string[];
  /** The hosts that URL sources may be fetched from, each as `HOST` or `HOST:PORT`. */
  allowNet?: readonly string[];
}

/** One run's view of the disk: its root, its guard, its config and its doctitles. */
export class Project {
  readonly guard: Guard;
  readonly reader: DiskReader;
  readonly #options: ProjectOptions;
  readonly #refDir: string | undefined;
  #config: Config | undefined;

  constructor(options: ProjectOptions = {}, surroundings: Surroundings = {}) {
    const cwd = realFolder(options.cwd);
    const root = options.root ?? findUpward(cwd, hasGit) ?? findUpward(cwd, (folder) => !!configFileIn(folder)) ?? cwd;
    this.#options = options;
    this.guard = new Guard(cwd, root, surroundings);
    this.reader = new DiskReader(this.guard, options.allowNet);
    if (kindOf(this.guard.root) !== "folder") throw usageError(`the root ${root} is not a folder`);
    for (const path of options.allowRead ?? []) this.guard.allowRead(path);
    if (options.refDir !== undefined) {
      this.guard.allowNamed(options.refDir, "read");
      this.#refDir = resolve(this.guard.cwd, options.refDir);
    }
  }

  get config(): Config {
    return this.#config ??= this.#loadConfig();
  }

  /** The doctitle file's absolute path, if the project has one. */
  get docsrc(): string | undefined {
    const given = this.#options.docsrc ?? this.config.docsrc;
    if (given !== undefined) return resolve(this.guard.cwd, given);
    const usual = childPath(this.guard.root, "pimydoc");
    return kindOf(usual) === "file" ? usual : undefined;
  }

  resolver(options: Pick<ResolverOptions, "cache" | "plan"> = {}): Resolver {
    const { defaults } = this.config;
    return new Resolver(this.reader, { ...options, refDir: this.#refDir, defaultsFor: () => defaults });
  }

  /** The defaults for the pins in the document at an absolute path. */
  defaultsFor(_path: string): Defaults {
    return this.config.defaults;
  }

  /** A file's path from the top of the working folder's repository or, with none, from the root. */
  nameInRepository(path: string): string {
    const { cwd, root } = this.guard;
    return relativePath(findUpward(cwd, hasGit) ?? root, resolve(cwd, path));
  }

  /** The doctitles of each of these real paths that gets doclines. */
  async doctitlesFor(
    paths: readonly string[],
    warn: (diagnostic: Diagnostic) => void,
  ): Promise<Map<string, Doctitles>> {
    const doctitles = await this.loadDoctitles(warn);
    return new Map([...this.takingDoclines(paths, doctitles)].map((path) => [path, doctitles!]));
  }

  /** Admits an input that the caller named. A document's folder may be read with it. */
  openNamed(path: string, access: Access): RealEntry {
    try {
      this.guard.allowNamed(path, access);
      const entry = this.guard.admit(path, access);
      if (entry.kind === undefined) throw usageError(`cannot open ${this.guard.nameOf(path)}: no such file or folder`);
      if (entry.kind === "file") this.guard.allowRead(dirname(entry.path));
      return entry;
    } catch (caught) {
      throw inputErrorOrThrow(caught).with({ exitCode: 2 });
    }
  }

  async loadDoctitles(warn: (diagnostic: Diagnostic) => void): Promise<Doctitles | undefined> {
    const path = this.docsrc;
    if (path === undefined) return undefined;
    const [{ parseDocsrc }, { Doctitles }] = await Promise.all([
      import("../document/doctitles/docsrc.ts"),
      import("../document/doctitles/doctitles.ts"),
    ]);
    try {
      if (this.#options.docsrc !== undefined) this.guard.allowNamed(path, "read");
      const name = this.guard.nameOf(path);
      const { text, warning } = decodeText(this.reader.read(this.reader.locate(path)), name);
      if (warning) warn({ severity: "warning", message: warning });
      return new Doctitles(await parseDocsrc(text, name, warn));
    } catch (caught) {
      throw inputErrorOrThrow(caught).with({ exitCode: 2 });
    }
  }

  /** Those of the real `paths` that get doclines: never the doctitle file, nor an editor's or a run's backup. */
  takingDoclines(paths: readonly string[], doctitles: Doctitles | undefined): Set<string> {
    if (!doctitles) return new Set();
    const own = this.guard.resolve(this.docsrc!).path;
    return new Set(doctitles.docsrc.filter(paths.filter((path) => takesDoclines(path, own))));
  }

  #loadConfig(): Config {
    const { cwd, root } = this.guard;
    const given = this.#options.config;
    if (given !== undefined) {
      this.guard.allowNamed(given, "read");
      return loadConfig(resolve(cwd, given), this.reader);
    }
    for (let folder = isInside(root, cwd) ? cwd : root;; folder = dirname(folder)) {
      const path = configFileIn(folder);
      if (path) return loadConfig(path, this.reader);
      if (folder === root) return { folder, defaults: {} };
    }
  }
}

/** The real path of the working folder, so that the search for the root goes the way that Git's does. */
function realFolder(cwd: string | undefined): string {
  if (cwd === undefined) return process.cwd();
  const { path, kind } = new RealPaths().entry(resolve(cwd));
  if (kind !== "folder") throw usageError(`the working folder ${cwd} is not a folder`);
  return path;
}

export const BACKUP_SUFFIX = "_pimydoc_backup";

export function takesDoclines(path: string, docsrc: string): boolean {
  return path !== docsrc && path !== `${docsrc}~` && !path.endsWith(BACKUP_SUFFIX);
}

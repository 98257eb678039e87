// What a run may read and write.
import { basename, dirname } from "node:path";
import process from "node:process";
import { DocsnipError } from "../diagnostics/mod.ts";
import type { FolderEntry } from "../runtime/entries.ts";
import { isUrl } from "../snippets/reader.ts";
import { redactUrl } from "../text/urls.ts";
import { IgnoreRules } from "./git/ignore_rules.ts";
import type { Environment } from "./git/settings.ts";
import { Overlay } from "./overlay.ts";
import { absolutePath, isInGit, isInside, relativePath } from "./paths.ts";
import { type RealEntry, RealPaths } from "./real_paths.ts";

/** The names that are looked for in every folder. Keeping all names of a large tree would cost more than it saves. */
const SETTINGS_NAME = /^\.git|\.jsonc?$/i;

export type Access = "read" | "write";

/** What a run takes from its process, or from a test or an editor in its place. */
export interface Surroundings {
  /** Unsaved texts by absolute path, which stand in for what the disk has, if anything. */
  overlay?: ReadonlyMap<string, string>;
  /** The environment variables, which say where Git's settings are. By default the process's. */
  env?: Environment;
}

/** Decides what may be read and written. Every path is judged after its links are resolved. */
export class Guard {
  /** The real working folder, which relative paths and messages start from. */
  readonly cwd: string;
  readonly root: string;
  readonly ignoreRules: IgnoreRules;
  readonly overlay: Overlay = new Overlay();
  readonly #realPaths = new RealPaths();
  readonly #allowed: Record<Access, Set<string>>;
  readonly #settingsNames = new Map<string, string[]>();
  #knownFiles: { has(path: string): boolean } | undefined;

  constructor(cwd: string, root: string, { overlay, env = process.env }: Surroundings = {}) {
    this.cwd = this.#realPaths.entry(cwd).path;
    for (const [path, text] of overlay ?? []) this.overlay.set(this.resolve(path).path, text);
    this.root = this.resolve(root).path;
    this.ignoreRules = new IgnoreRules(this.root, env);
    this.#allowed = { read: new Set([this.root]), write: new Set([this.root]) };
  }

  /** Resolves a path without judging it. */
  resolve(path: string): RealEntry {
    if (this.#knownFiles?.has(path)) return { path, kind: "file" };
    const entry = this.#realPaths.entry(absolutePath(this.cwd, path));
    return entry.kind ? entry : { path: entry.path, kind: this.overlay.kindOf(entry.path) };
  }

  /** Spares a system call for each of these real paths of regular files. They are judged like any other. */
  knowFiles(paths: { has(path: string): boolean }): void {
    this.#knownFiles = paths;
  }

  /** Notes what a walk has seen in a real folder, for {@link mayHold}. */
  knowFolder(folder: string, entries: readonly FolderEntry[]): void {
    const names = entries.filter(({ name }) => SETTINGS_NAME.test(name)).map(({ name }) => name.toLowerCase());
    this.#settingsNames.set(folder, names);
  }

  /** False when a walk has seen that a real folder has no such Git or config file, which spares a system call. */
  mayHold(folder: string, name: string): boolean {
    return !SETTINGS_NAME.test(name) || (this.#settingsNames.get(folder)?.includes(name.toLowerCase()) ?? true);
  }

  /** How messages name a path. */
  nameOf(path: string): string {
    return isUrl(path) ? redactUrl(path) : relativePath(this.cwd, absolutePath(this.cwd, path));
  }

  /** Opens a file or folder to reading, wherever its links lead. */
  allowRead(path: string): void {
    this.#allowed.read.add(this.resolve(path).path);
  }

  /**
   * Opens a file or folder that the command line names. A link in the project that leads out of it gains nothing by
   * being named: whoever wrote the command did not choose where the link points.
   */
  allowNamed(path: string, access: Access): void {
    const named = absolutePath(this.cwd, path);
    const real = this.resolve(named).path;
    const isRedirected = real !== named && isInside(this.root, named);
    if (isRedirected) return;
    this.#allowed.read.add(real);
    this.#allowed[access].add(real);
  }

  /** Resolves a path, and throws unless it is open to `access`. It need not exist. */
  admit(path: string, access: Access): RealEntry {
    const entry = this.resolve(path);
    const refusal = this.refusal(entry, access);
    if (!refusal) return entry;
    const { cause, hint } = refusal;
    throw new DocsnipError(`cannot ${access} ${this.nameOf(path)}: ${cause}`, { code: "not-allowed", hint });
  }

  /** Why a resolved path is not open to `access`, or undefined when it is. */
  refusal({ path, kind }: RealEntry, access: Access): { cause: string; hint?: string } | undefined {
    if (isInGit(path)) return { cause: "it is in .git" };
    // Nearly every path is in the project and has no hidden part there.
    if (isInside(this.root, path) && !/[\\/]\./.test(path.slice(this.root.length - 1))) return undefined;
    const allowed = this.#allowed[access];
    let isSecret = false;
    for (let at = path; !allowed.has(at); at = dirname(at)) {
      if (dirname(at) === at) {
        const hint = access === "read"
          ? "--allow-read DIR lets a folder be read"
          : "--root DIR sets the project's root";
        return { cause: "it is outside the project", hint };
      }
      isSecret ||= this.#isIgnoredDotfile(at, at !== path || kind === "folder");
    }
    // What Git tracks is in the repository for all to see, whatever rule it matches.
    if (!isSecret || this.ignoreRules.in(dirname(path)).isTracked(basename(path), kind === "folder")) return undefined;
    return { cause: "it is a git-ignored dotfile, or in such a folder, and may hold secrets" };
  }

  /** Whether a real folder is, or is in, a dot folder that an ignore rule matches. */
  isInIgnoredDotFolder(folder: string): boolean {
    for (let at = folder; /[\\/]\./.test(at) && !this.#allowed.read.has(at); at = dirname(at)) {
      if (this.#isIgnoredDotfile(at, true)) return true;
    }
    return false;
  }

  /** Whether a real path is one like `.env`: hidden, and matched by an ignore rule. */
  #isIgnoredDotfile(path: string, isFolder: boolean): boolean {
    if (!basename(path).startsWith(".")) return false;
    if (this.#isMatched(path, isFolder)) return true;
    // A dotfile in an ignored folder is ignored with it. A dot folder there, such as node_modules/.pnpm, is only code.
    if (isFolder) return false;
    for (let at = dirname(path); at !== this.root && isInside(this.root, at); at = dirname(at)) {
      if (this.#isMatched(at, true)) return true;
    }
    return false;
  }

  #isMatched(path: string, isFolder: boolean): boolean {
    return this.ignoreRules.in(dirname(path)).match(basename(path), isFolder);
  }
}

import { basename, dirname, resolve } from "node:path";
import { DocsnipError } from "../diagnostics/mod.ts";
import { isUrl } from "../snippets/reader.ts";
import { IgnoreRules } from "./ignore_rules.ts";
import { Overlay } from "./overlay.ts";
import { isInGit, isInside, relativePath } from "./paths.ts";
import { type RealEntry, RealPaths } from "./real_paths.ts";

export type Access = "read" | "write";

/** What a run takes from its process, or from a test or an editor in its place. */
export interface Surroundings {
  /** Unsaved texts by absolute path, which stand in for what the disk has, if anything. */
  overlay?: ReadonlyMap<string, string>;
  /** The environment variables, which say where Git's settings are. By default the process's. */
  env?: Readonly<Record<string, string | undefined>>;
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
  #knownFiles: { has(path: string): boolean } | undefined;

  constructor(cwd: string, root: string, { overlay }: Surroundings = {}) {
    this.cwd = this.#realPaths.entry(cwd).path;
    for (const [path, text] of overlay ?? []) this.overlay.set(this.resolve(path).path, text);
    this.root = this.resolve(root).path;
    this.ignoreRules = new IgnoreRules(this.root);
    this.#allowed = { read: new Set([this.root]), write: new Set([this.root]) };
  }

  /** Resolves a path without judging it. */
  resolve(path: string): RealEntry {
    if (this.#knownFiles?.has(path)) return { path, kind: "file" };
    const entry = this.#realPaths.entry(resolve(this.cwd, path));
    return entry.kind ? entry : { path: entry.path, kind: this.overlay.kindOf(entry.path) };
  }

  /** Spares a system call for each of these real paths of regular files. They are judged like any other. */
  knowFiles(paths: { has(path: string): boolean }): void {
    this.#knownFiles = paths;
  }

  /** How messages name a path. */
  nameOf(path: string): string {
    return isUrl(path) ? path : relativePath(this.cwd, resolve(this.cwd, path));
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
    const named = resolve(this.cwd, path);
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
    throw new DocsnipError(`cannot ${access} ${this.nameOf(path)}: ${refusal.cause}`, { hint: refusal.hint });
  }

  /** Why a resolved path is not open to `access`, or undefined when it is. */
  refusal({ path, kind }: RealEntry, access: Access): { cause: string; hint?: string } | undefined {
    if (isInGit(path)) return { cause: "it is in .git" };
    const allowed = this.#allowed[access];
    let isSecret = false;
    for (let at = path; !allowed.has(at); at = dirname(at)) {
      if (dirname(at) === at) {
        const hint = access === "read"
          ? "--allow-read DIR lets a folder be read"
          : "--root DIR sets the project's root";
        return { cause: "it is outside the project", hint };
      }
      isSecret ||= this.isIgnoredDotfile(at, at !== path || kind === "folder");
    }
    return isSecret ? { cause: "it is a git-ignored dotfile, or in such a folder, and may hold secrets" } : undefined;
  }

  /** Whether a real path is one like `.env`: hidden, and kept out of the repository. */
  isIgnoredDotfile(path: string, isFolder: boolean): boolean {
    if (!basename(path).startsWith(".")) return false;
    if (this.#isIgnored(path, isFolder)) return true;
    // A dotfile in an ignored folder is ignored with it. A dot folder there, such as node_modules/.pnpm, is only code.
    if (isFolder) return false;
    for (let at = dirname(path); at !== this.root && isInside(this.root, at); at = dirname(at)) {
      if (this.#isIgnored(at, true)) return true;
    }
    return false;
  }

  #isIgnored(path: string, isFolder: boolean): boolean {
    return this.ignoreRules.in(dirname(path)).ignores(path, isFolder);
  }
}

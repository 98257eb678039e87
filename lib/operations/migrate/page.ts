// A document that is being migrated, and the files around it as a tool's reader sees them.
import { dirname, resolve } from "node:path";
import { unlessRefused } from "../../diagnostics/mod.ts";
import { isInside } from "../../project/paths.ts";
import type { Project } from "../../project/project.ts";
import { walk, type WalkEntry } from "../../project/walk.ts";
import { SourceCache } from "../../snippets/cache.ts";
import { SourceLoader } from "../../snippets/loader.ts";
import { isUrl } from "../../snippets/reader.ts";
import type { Source } from "../../snippets/source.ts";
import { splitLines } from "../../text/lines.ts";
import { notConverted } from "./tool.ts";

export interface Page {
  /** Its real path. */
  path: string;
  folder: string;
  /** Without their line ends. */
  lines: readonly string[];
  files: ProjectFiles;
}

export function pageOf(path: string, text: string, files: ProjectFiles): Page {
  return { path, folder: dirname(path), lines: splitLines(text), files };
}

/** Sources and configs, behind the project's guard. Folders are absolute. */
export class ProjectFiles {
  readonly root: string;
  readonly cache: SourceCache = new SourceCache();
  readonly #project: Project;
  readonly #loader: SourceLoader;

  constructor(project: Project) {
    this.root = project.guard.root;
    this.#project = project;
    this.#loader = new SourceLoader(project.reader, this.cache);
  }

  /** The file at `path` from the first of `folders` that has it. */
  source(folders: string | readonly string[], path: string, encoding?: string): Source {
    if (isUrl(path)) throw notConverted("it takes its text from a URL", "a pin can do that too, under --allow-net");
    const candidates = [folders].flat().map((folder) => resolve(folder, path));
    return this.#loader.load(candidates.find((candidate) => this.#has(candidate, "file")) ?? candidates[0], encoding);
  }

  /** The first of the files `names` that `folder` has. */
  config(folder: string, ...names: string[]): Source | undefined {
    const name = names.find((name) => this.#has(resolve(folder, name), "file"));
    return name === undefined ? undefined : this.source(folder, name);
  }

  /** `folder` and each one above it, up to the root. */
  foldersUp(folder: string): string[] {
    const folders = [folder];
    while (folder !== this.root && isInside(this.root, folder)) folders.push(folder = dirname(folder));
    return folders;
  }

  /** The nearest folder from `folder` upward that holds one of `names`. */
  nearestWith(folder: string, ...names: string[]): string | undefined {
    return this.foldersUp(folder).find((each) => names.some((name) => this.#has(resolve(each, name))));
  }

  /** The project's files, less those that Git ignores. */
  all(enters: (folder: WalkEntry) => boolean): WalkEntry[] {
    return walk(this.#project.guard, this.root, { gitignore: true, skipLinks: true, enters, onError() {} });
  }

  #has(path: string, kind?: "file"): boolean {
    const found = unlessRefused(() => this.#project.guard.admit(path, "read").kind);
    return kind ? found === kind : found !== undefined;
  }
}

/** Wraps work on the whole project, so that it is done once a run. */
export function oncePerProject<T>(work: (files: ProjectFiles) => T): (files: ProjectFiles) => T {
  const results = new WeakMap<ProjectFiles, T>();
  return (files) => {
    if (!results.has(files)) results.set(files, work(files));
    return results.get(files)!;
  };
}

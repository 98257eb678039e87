// Which project each of the editor's files belongs to.
import { dirname, resolve } from "node:path";
import { unlessRefused } from "../diagnostics/mod.ts";
import { LiveCheck, type LiveListener, type LiveSurroundings } from "../operations/live/mod.ts";
import { isInside } from "../project/paths.ts";
import { Project, type ProjectOptions } from "../project/project.ts";
import { findUpward, hasGit } from "../project/root.ts";
import type { Files } from "./files.ts";

/** One live check for each root. A project is what `docsnip check` would find in a workspace folder. */
export class Projects {
  readonly #byRoot = new Map<string, LiveCheck>();
  readonly #options: ProjectOptions;
  readonly #files: Files;
  readonly #surroundings: LiveSurroundings;
  readonly #listenerFor: (root: string) => LiveListener;

  /** The paths in `options` start from its `cwd`, whichever project they are used for. */
  constructor(
    options: ProjectOptions & { cwd: string },
    { files, env }: { files: Files; env: LiveSurroundings["env"] },
    listenerFor: (root: string) => LiveListener,
  ) {
    const absolute = (path: string | undefined): string | undefined => path && resolve(options.cwd, path);
    this.#options = {
      root: absolute(options.root),
      refDir: absolute(options.refDir),
      docsrc: absolute(options.docsrc),
      config: absolute(options.config),
      allowRead: options.allowRead?.map((path) => resolve(options.cwd, path)),
    };
    this.#files = files;
    this.#surroundings = { overlay: files.texts, env };
    this.#listenerFor = listenerFor;
  }

  /** Starts to check the project of a folder, unless that is under way. */
  openFolder(folder: string): void {
    const root = unlessRefused(() => new Project({ ...this.#options, cwd: folder }, this.#surroundings).guard.root);
    if (root === undefined || this.#byRoot.has(root)) return;
    const options = { ...this.#options, cwd: root, root };
    this.#byRoot.set(root, new LiveCheck(options, this.#surroundings, this.#listenerFor(root)));
  }

  /** A file may bring a project of its own: a repository within a workspace folder, or any if there is no folder. */
  openFile(path: string): void {
    const folders = [...this.#files.folders.keys()];
    const repository = findUpward(dirname(path), hasGit);
    const isOwn = folders.length === 0 || folders.some((folder) => repository && isInside(folder, repository));
    if (isOwn && (repository !== undefined || !this.rootOf(path))) this.openFolder(repository ?? dirname(path));
  }

  /** The innermost root that holds a path. */
  rootOf(path: string): string | undefined {
    return findUpward(path, (folder) => this.#byRoot.has(folder));
  }

  of(path: string): LiveCheck | undefined {
    const root = this.rootOf(path);
    return root === undefined ? undefined : this.#byRoot.get(root);
  }

  /** Any project may pin the file, since `--allow-read` reaches beyond a root. */
  touch(path: string, options?: { isTyping: boolean }): void {
    for (const project of this.#byRoot.values()) project.touch(path, options);
  }

  async close(): Promise<void> {
    const projects = [...this.#byRoot.values()];
    this.#byRoot.clear();
    await Promise.all(projects.map((project) => project.close()));
  }
}

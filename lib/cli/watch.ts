import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { kindOf, readFile } from "../project/disk.ts";
import { Project } from "../project/project.ts";
import { findUpward } from "../project/root.ts";
import type { WalkEntry } from "../project/walk.ts";
import { isTemporaryName, type Proposal } from "../project/writer.ts";
import { sameBytes } from "../text/bytes.ts";
import { inputErrorOrThrow, messageOf } from "../diagnostics/mod.ts";
import type { Invocation } from "./command.ts";

/** An editor's save is several events; this waits for the last. */
const SETTLE_MILLISECONDS = 60;

type Update = (project: Project, invocation: Invocation, onFolder: (folder: WalkEntry) => void) => Promise<Proposal[]>;

/** Updates now, and again after each change. It watches folders, which outlive the files that editors rename. */
export async function watch(invocation: Invocation, update: Update): Promise<never> {
  const { args, options, terminal } = invocation;
  const watcher = new FolderWatcher((folder, caught) =>
    terminal.report({ severity: "warning", message: `cannot watch ${folder}: ${messageOf(caught)}` })
  );
  for (let isFirst = true;; isFirst = false) {
    // A new project each time: its caches hold what the disk was like in the last round.
    const project = new Project(options);
    const { guard, reader } = project;
    const operands = (args.operands.length > 0 ? args.operands : ["."]).map((path) => guard.resolve(path).path);
    let written: Proposal[] = [];
    terminal.restart();
    watcher.cover([guard.root, guard.cwd, ...operands]);
    try {
      written = await update(project, invocation, ({ real }) => watcher.cover([real]));
    } catch (caught) {
      if (isFirst) throw caught;
      terminal.fail(inputErrorOrThrow(caught));
    }
    // A source in a folder that was not yet watched may have changed since it was read.
    if (watcher.cover([...reader.consulted]) > 0) continue;
    if (isFirst) terminal.summarize("Watching for changes. Ctrl-C ends it.");

    const ownWrites = new Map(written.map(({ path, after }) => [path, after]));
    const consulted = [...reader.consulted, ...operands];
    await watcher.next((path) => {
      if (isTemporaryName(basename(path)) || holds(path, ownWrites.get(path))) return false;
      if (consulted.some((wanted) => wanted.startsWith(path))) return true;
      return basename(path) !== ".git" && !guard.ignoreRules.in(dirname(path)).ignores(path, kindOf(path) === "folder");
    });
  }
}

function holds(path: string, content: Uint8Array | undefined): boolean {
  try {
    return content !== undefined && sameBytes(readFile(path, Infinity)!, content);
  } catch {
    return false;
  }
}

class FolderWatcher {
  readonly #watchers = new Map<string, fs.FSWatcher | undefined>();
  readonly #touched = new Set<string>();
  readonly #onError: (folder: string, caught: unknown) => void;
  #wake: (() => void) | undefined;

  constructor(onError: (folder: string, caught: unknown) => void) {
    this.#onError = onError;
  }

  /** Watches the nearest existing folder at or above each path. Returns how many were new. */
  cover(paths: readonly string[]): number {
    const before = this.#watchers.size;
    for (const path of paths) {
      const folder = findUpward(path, (candidate) => kindOf(candidate) === "folder");
      if (folder && !this.#watchers.has(folder)) this.#watchers.set(folder, this.#open(folder));
    }
    return this.#watchers.size - before;
  }

  /** Resolves once a path that `matters` has been touched since the last call, and things have settled. */
  async next(matters: (path: string) => boolean): Promise<void> {
    for (;;) {
      if (this.#touched.size === 0) await new Promise<void>((resolve) => (this.#wake = resolve));
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
      const touched = [...this.#touched].filter(matters);
      this.#touched.clear();
      // A folder that was removed or replaced needs a new watcher, and so do those below it.
      for (const path of touched.filter((path) => this.#watchers.has(path))) this.#closeBelow(path);
      if (touched.length > 0) return;
    }
  }

  #open(folder: string): fs.FSWatcher | undefined {
    try {
      return fs.watch(folder, (_event, name) => {
        this.#touched.add(join(folder, name ?? ""));
        this.#wake?.();
      }).on("error", () => this.#closeBelow(folder));
    } catch (caught) {
      this.#onError(folder, caught);
      return undefined;
    }
  }

  #closeBelow(top: string): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!folder.startsWith(top)) continue;
      watcher?.close();
      this.#watchers.delete(folder);
    }
  }
}

// `update --watch`: updates now, and again after each change.
import { basename, dirname } from "node:path";
import { inputErrorOrThrow, messageOf } from "../../diagnostics/mod.ts";
import { kindOf, readFile } from "../../project/disk.ts";
import { isInside } from "../../project/paths.ts";
import type { Project } from "../../project/project.ts";
import { isTemporaryName } from "../../project/temporary_files.ts";
import type { Proposal } from "../../project/writer.ts";
import { sameBytes } from "../../text/bytes.ts";
import { applyProposals } from "../apply.ts";
import type { Context } from "../context.ts";
import type { StaleDocument } from "../plan_update.ts";
import { update, type UpdateOptions, type UpdateOutcome } from "../update.ts";
import { FolderWatcher } from "./folder_watcher.ts";
import { openForWriting } from "./open_writers.ts";
import { ReplacedFiles } from "./replaced_files.ts";

/** No event tells that a file was closed, or that one with no name was written to. */
const POLL_MILLISECONDS = 200;

export interface WatchOptions extends Pick<UpdateOptions, "remove" | "follow"> {
  /** Ends the watch. */
  signal?: AbortSignal;
  /** Those of the real paths that a program has open for writing. */
  openForWriting?(paths: ReadonlySet<string>): Set<string>;
  onRound?(outcome: UpdateOutcome): void;
  /** Called once, when the first round is done and nothing can change unseen. */
  onReady?(): void;
  /** Hears of a stale document that is left alone while a program has it open for writing. */
  onHeldBack?(name: string): void;
}

/** Each round opens a new context, because a project remembers what the disk was like. */
export async function watch(
  openContext: () => Context,
  paths: readonly string[],
  options: WatchOptions,
): Promise<void> {
  const session = new Watch(openContext, paths, options);
  options.signal?.addEventListener("abort", () => session.close());
  try {
    await session.run();
  } finally {
    session.close();
  }
}

class Watch {
  readonly #openContext: () => Context;
  readonly #paths: readonly string[];
  readonly #options: WatchOptions;
  readonly #openForWriting: typeof openForWriting;
  readonly #replaced = new ReplacedFiles();
  readonly #watcher: FolderWatcher;
  #context: Context;
  /** The real paths of the stale documents that the last round left alone. */
  #heldBack = new Set<string>();

  constructor(openContext: () => Context, paths: readonly string[], options: WatchOptions) {
    this.#openContext = openContext;
    this.#paths = paths;
    this.#options = options;
    this.#openForWriting = options.openForWriting ?? openForWriting;
    this.#context = openContext();
    this.#watcher = new FolderWatcher((folder, caught) => {
      const message = `cannot watch ${folder}: ${messageOf(caught)}`;
      this.#context.findings.add({ severity: "warning", code: "io", message });
    });
  }

  async run(): Promise<void> {
    const { signal, onReady } = this.#options;
    let written = await this.#round();
    for (let isReady = false; !signal?.aborted; written = await this.#laterRound()) {
      // A source in a folder that was not yet watched may have changed since it was read.
      if (this.#watcher.cover([...this.#context.project.reader.consulted]) > 0) continue;
      if (!isReady) onReady?.();
      isReady = true;
      await this.#nextChange(written);
      if (signal?.aborted) return;
    }
  }

  close(): void {
    this.#watcher.close();
    this.#replaced.close();
  }

  /** Returns what it wrote. */
  async #round(): Promise<Proposal[]> {
    const { guard } = this.#context.project;
    this.#watcher.cover([guard.root, guard.cwd, ...this.#realPaths()]);
    const outcome = await update(this.#context, this.#paths, {
      remove: this.#options.remove,
      follow: this.#options.follow,
      onFolder: ({ real }) => this.#watcher.cover([real]),
      choose: (stale) => this.#finished(stale),
    });
    this.#options.onRound?.(outcome);
    return outcome.written;
  }

  /** What would end the first round, such as a bad config, is only reported: the next change may mend it. */
  async #laterRound(): Promise<Proposal[]> {
    try {
      this.#context = this.#openContext();
      return await this.#round();
    } catch (caught) {
      this.#context.findings.addError(inputErrorOrThrow(caught));
      return [];
    }
  }

  /** Those of the stale documents that no program can be seen to be writing. */
  #finished(stale: readonly StaleDocument[]): StaleDocument[] {
    const open = this.#openForWriting(new Set(stale.map(({ path }) => path)));
    for (const { path, name } of stale) {
      if (open.has(path) && !this.#heldBack.has(path)) this.#options.onHeldBack?.(name);
    }
    this.#heldBack = open;
    const finished = stale.filter(({ path }) => !open.has(path));
    this.#replaced.hold(finished);
    return finished;
  }

  async #nextChange(written: readonly Proposal[]): Promise<void> {
    const { project } = this.#context;
    const ownWrites = new Map(written.map(({ path, after }) => [path, after]));
    const wanted = [...project.reader.consulted, ...this.#realPaths()];
    const matters = (path: string): boolean =>
      !isTemporaryName(basename(path)) && !holds(path, ownWrites.get(path)) &&
      (wanted.some((other) => isInside(path, other)) || !isIgnored(project, path));
    while (!this.#options.signal?.aborted) {
      const patience = this.#heldBack.size === 0 && this.#replaced.isEmpty ? Infinity : POLL_MILLISECONDS;
      const hasChanged = (await this.#watcher.changes(matters, patience)).length > 0;
      const restored = await applyProposals(this.#context, this.#replaced.lateWrites());
      if (hasChanged || restored.length > 0 || this.#openForWriting(this.#heldBack).size < this.#heldBack.size) return;
    }
  }

  #realPaths(): string[] {
    return this.#paths.map((path) => this.#context.project.guard.resolve(path).path);
  }
}

function isIgnored({ guard }: Project, path: string): boolean {
  return basename(path) === ".git" || guard.ignoreRules.in(dirname(path)).ignores(path, kindOf(path) === "folder");
}

function holds(path: string, content: Uint8Array | undefined): boolean {
  try {
    return content !== undefined && sameBytes(readFile(path, Infinity)!, content);
  } catch {
    return false;
  }
}

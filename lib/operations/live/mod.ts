// A `check` that stays open: it is told which files change, and checks again only the documents that they can affect.
import { resolve } from "node:path";
import { setImmediate } from "node:timers";
import { type Diagnostic, DocsnipError, inputErrorOrThrow } from "../../diagnostics/mod.ts";
import type { Doctitles } from "../../document/doctitles/doctitles.ts";
import { findDocuments, isWalked } from "../../project/documents.ts";
import type { Surroundings } from "../../project/guard.ts";
import { isInGit, isInside } from "../../project/paths.ts";
import { Project, type ProjectOptions } from "../../project/project.ts";
import { ParsedSources } from "./parsed_sources.ts";
import { Reports } from "./reports.ts";
import { changesSettings } from "./settings.ts";
import { type DocumentReport, emptyReport, type PinUse, Snapshot } from "./snapshot.ts";

/** Past this many changes at once, as after a checkout, one walk is quicker than a look at each. */
const MAX_SINGLE_CHANGES = 200;
/** How long to check documents before the next message is let in. */
const SLICE_MILLISECONDS = 8;

export interface LiveSurroundings extends Surroundings {
  /** The editor's texts by real path. It may change at any time, as long as `touch` hears of it. */
  overlay: ReadonlyMap<string, string>;
}

export interface LiveListener {
  /** A file's problems, each time that they may have changed. */
  onReport(path: string, report: Pick<DocumentReport, "diagnostics" | "uses">): void;
  /** A problem that lies in no file. */
  onProblem(diagnostic: Diagnostic): void;
  /** Files and folders whose changes on the disk matter. True when some were not being watched until now. */
  onPaths(paths: string[]): boolean;
  /** Every report is up to date, and some pin has come, gone or changed. */
  onUsesChanged(): void;
  onBug(caught: unknown): void;
}

/** All paths are real ones. */
export class LiveCheck {
  readonly #options: ProjectOptions;
  readonly #surroundings: LiveSurroundings;
  readonly #listener: LiveListener;
  readonly #reports = new Reports();
  readonly #parsed = new ParsedSources();
  readonly #documents = new Map<string, boolean>();
  readonly #doctitles = new Map<string, Doctitles>();
  /** The project as the last walk saw it. */
  #walked: Project | undefined;
  /** The problems that the last walk met, by file. */
  #walkProblems = new Map<string, Diagnostic[]>();
  #needsWalk = true;
  readonly #touched = new Set<string>();
  readonly #unchecked = new Set<string>();
  #snapshot: Snapshot | undefined;
  #takingIn: Promise<void> | undefined;
  #working: Promise<void> | undefined;
  #haveUsesChanged = false;
  #isTyping = false;
  #isClosed = false;

  constructor(options: ProjectOptions, surroundings: LiveSurroundings, listener: LiveListener) {
    this.#options = options;
    this.#surroundings = surroundings;
    this.#listener = listener;
    this.#startWork();
  }

  /**
   * Says that a file or folder has changed, come or gone, on the disk or in the overlay. While someone is typing, no
   * hint says where missing code has moved to, since that takes a reading of the whole project.
   */
  touch(path: string, { isTyping = false } = {}): void {
    if (isInGit(path)) return;
    this.#isTyping = isTyping;
    this.#touched.add(path);
    this.#snapshot = undefined;
    this.#startWork();
  }

  /** Forgets what is known of the disk. */
  reload(): void {
    this.#needsWalk = true;
    this.#snapshot = undefined;
    this.#startWork();
  }

  /** The project as it is now. */
  async snapshot(): Promise<Snapshot> {
    while (this.#takingIn || this.#needsWalk || this.#touched.size > 0) {
      await (this.#takingIn ??= this.#takeInChanges().finally(() => (this.#takingIn = undefined)));
    }
    return this.#snapshot ??= new Snapshot(this.#openProject(), {
      documents: this.#documents,
      doctitles: this.#doctitles,
      cache: this.#parsed.newCache(),
    });
  }

  /** Whether `check` takes this file for a document. Ask it after `snapshot`. */
  isDocument(path: string): boolean {
    return this.#documents.has(path);
  }

  /** The pins of a source, in the whole project. It waits until every document has been checked. */
  async usesOf(source: string): Promise<PinUse[]> {
    await this.settled();
    return this.#reports.usesOf(source);
  }

  async settled(): Promise<void> {
    while (this.#working) await this.#working;
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.settled();
  }

  #openProject(): Project {
    return new Project({ ...this.#options, allowNet: [] }, this.#surroundings);
  }

  #startWork(): void {
    this.#working ??= this.#work();
  }

  async #work(): Promise<void> {
    do {
      await new Promise((resolve) => setImmediate(resolve));
      try {
        await this.#checkSome();
      } catch (caught) {
        if (caught instanceof DocsnipError) this.#listener.onProblem(caught.toDiagnostic());
        else this.#listener.onBug(caught);
      }
    } while (!this.#isClosed && (this.#unchecked.size > 0 || this.#touched.size > 0 || this.#needsWalk));
    this.#working = undefined;
    if (!this.#isClosed && this.#haveUsesChanged) this.#listener.onUsesChanged();
    this.#haveUsesChanged = false;
  }

  async #checkSome(): Promise<void> {
    const snapshot = await this.snapshot().catch((caught) => {
      this.#unchecked.clear();
      throw caught;
    });
    const search = { searchesForMoves: !this.#isTyping };
    const deadline = performance.now() + SLICE_MILLISECONDS;
    const open = [...this.#surroundings.overlay.keys()].filter((path) => this.#unchecked.has(path));
    for (const paths of [open, this.#unchecked]) {
      for (const path of paths) {
        this.#unchecked.delete(path);
        const report = this.#documents.has(path) ? await snapshot.report(path, search) : emptyReport();
        // What the report rests on may have changed while it was being made.
        if (snapshot !== this.#snapshot || this.#isClosed) return void this.#unchecked.add(path);
        this.#record(path, report);
        if (performance.now() > deadline) return;
      }
    }
  }

  #record(path: string, { diagnostics, uses, dependencies }: DocumentReport): void {
    this.#parsed.countFailures(diagnostics.filter(({ code }) => code === "no-selection").length);
    const report = { diagnostics: [...this.#walkProblems.get(path) ?? [], ...diagnostics], uses, dependencies };
    this.#haveUsesChanged ||= spellUses(uses) !== spellUses(this.#reports.get(path)?.uses ?? []);
    this.#reports.set(path, report);
    this.#listener.onReport(path, report);
    // A source that was not yet watched may have changed since it was read.
    const unwalked = [...dependencies].filter((dependency) => !this.#documents.has(dependency));
    if (this.#listener.onPaths(unwalked)) this.#unchecked.add(path);
  }

  async #takeInChanges(): Promise<void> {
    const touched = [...this.#touched];
    const needsWalk = this.#needsWalk || touched.length > MAX_SINGLE_CHANGES ||
      touched.some((path) => this.#walkProblems.has(path));
    this.#touched.clear();
    this.#needsWalk = false;
    const project = this.#openProject();
    if (needsWalk || !this.#walked || await changesSettings(touched, this.#walked, project)) {
      return await this.#walk(project);
    }
    for (const path of touched) {
      try {
        await this.#takeInChange(path, project);
      } catch (caught) {
        // A bad config is in the way, which the last walk has reported or the next will.
        inputErrorOrThrow(caught);
      }
    }
  }

  async #takeInChange(path: string, project: Project): Promise<void> {
    const isFile = project.guard.resolve(path).kind === "file";
    const [gone, added] = isFile && this.#documents.has(path) ? [[], []] : await this.#documentChanges(path, project);
    for (const document of gone) this.#documents.delete(document);
    for (const document of added) this.#documents.set(document, false);
    for (const [document, own] of await project.doctitlesFor(added, () => {})) this.#doctitles.set(document, own);
    const changed = [path, ...gone, ...added, ...isFile ? [] : this.#reports.dependenciesIn(path)];
    // The hint for a missing source names the files that there are.
    const missing = gone.length + added.length > 0 ? this.#reports.documentsWith("no-source") : [];
    for (const document of [...this.#reports.affectedBy(changed), ...missing]) this.#unchecked.add(document);
  }

  /** The documents that have gone, and those that have come, at or below a path. */
  async #documentChanges(path: string, project: Project): Promise<[gone: string[], added: string[]]> {
    const { kind } = project.guard.resolve(path);
    if (kind === "file") return [[], await isWalked(project, path) ? [path] : []];
    const known = [...this.#documents.keys()].filter((document) => isInside(path, document));
    if (kind !== "folder") return [known, []];
    const found = await this.#find(project, (folder) => isInside(folder, path) || isInside(path, folder), () => {});
    return [known, [...found.keys()].filter((document) => isInside(path, document))];
  }

  async #walk(project: Project): Promise<void> {
    const problems = new Map<string, Diagnostic[]>();
    const report = (diagnostic: Diagnostic): void => {
      if (diagnostic.file === undefined) return this.#listener.onProblem(diagnostic);
      const path = resolve(project.guard.cwd, diagnostic.file);
      problems.set(path, [...problems.get(path) ?? [], diagnostic]);
    };
    this.#documents.clear();
    this.#doctitles.clear();
    try {
      const found = await this.#find(project, () => true, report);
      for (const [path, own] of await project.doctitlesFor([...found.keys()], report)) this.#doctitles.set(path, own);
      for (const path of found.keys()) this.#documents.set(path, false);
    } catch (caught) {
      report(inputErrorOrThrow(caught).toDiagnostic());
    }
    this.#walkProblems = problems;
    this.#walked = project;
    this.#listener.onPaths([...project.reader.consulted]);
    const { overlay } = this.#surroundings;
    for (const paths of [problems.keys(), overlay.keys(), this.#reports.documents, this.#documents.keys()]) {
      for (const path of paths) this.#unchecked.add(path);
    }
  }

  /** The documents of the whole project, in the folders that are wanted. */
  #find(
    project: Project,
    isWanted: (folder: string) => boolean,
    report: (diagnostic: Diagnostic) => void,
  ): Promise<Map<string, boolean>> {
    const { root } = project.guard;
    this.#listener.onPaths([root]);
    return findDocuments(project, [root], {
      access: "read",
      isCheck: true,
      report,
      onError: (error) => report(error.toDiagnostic()),
      enters: ({ real }) => isWanted(real) && (this.#listener.onPaths([real]), true),
    });
  }
}

function spellUses(uses: readonly PinUse[]): string {
  return uses.map(({ site }) => site.words).join("\n");
}

// Works out what `update` would write. `update`, `check`, `--watch` and the language server all start from this.
import { isUtf8 } from "node:buffer";
import { type Diagnostic, inputErrorOrThrow } from "../diagnostics/mod.ts";
import type { Doctitles } from "../document/doctitles/doctitles.ts";
import type { Resolver } from "../document/resolve/resolver.ts";
import { expandWhole } from "../document/rewrite/expander.ts";
import type { Change } from "../document/rewrite/rewriter.ts";
import { mayHoldDirective } from "../document/syntax/search.ts";
import { documentTypeOf } from "../document/types/mod.ts";
import { findDocuments } from "../project/documents.ts";
import type { Project } from "../project/project.ts";
import { ReadAhead } from "../project/read_ahead.ts";
import type { WalkEntry } from "../project/walk.ts";
import type { Proposal } from "../project/writer.ts";
import { SourceCache } from "../snippets/cache.ts";
import { utf16Of } from "../text/encoding.ts";
import type { Context } from "./context.ts";

/** `check` also resolves one-shot pins, and fails wherever a pin may have been missed. `remove` empties the bodies. */
export type Mode = "update" | "check" | "remove";

export interface PlanOptions {
  mode: Mode;
  /** Rewrite the path of a pin whose code has moved to exactly one other file. */
  follow?: boolean;
  /** Hears of each subfolder that the walk enters. */
  onFolder?(folder: WalkEntry): void;
}

export interface StaleDocument extends Proposal {
  before: Uint8Array;
  changes: Change[];
}

export interface Plan {
  stale: StaleDocument[];
  /** How many files were looked at. */
  fileCount: number;
}

/** Plans the documents that `paths` name or hold. Nothing is written before all of it is known. */
export async function planUpdate(context: Context, paths: readonly string[], options: PlanOptions): Promise<Plan> {
  const { project, findings, monitor } = context;
  const { mode, follow, onFolder } = options;
  const found = await findDocuments(project, paths, {
    access: "write",
    isCheck: mode === "check",
    clearsTemporaryFiles: mode !== "check",
    onError: findings.addError,
    report: findings.add,
    enters: onFolder && ((folder) => (onFolder(folder), true)),
  });
  project.guard.knowFiles(found);
  const files = [...found.keys()];
  const doctitles = await project.doctitlesFor(files, findings.add);
  const planner = new Planner(project, { mode, follow, documents: found, doctitles });
  const stale: StaleDocument[] = [];
  const ahead = new ReadAhead(files);
  for (let index = 0; index < files.length; index++) {
    monitor?.progress(index, files.length);
    const pause = monitor?.pause();
    if (pause) await pause;
    try {
      const content = planner.read(files[index], findings.add, ahead.contentAt(index));
      ahead.note(content !== undefined);
      const document = content && await planner.plan(files[index], content, findings.add);
      if (document) stale.push(document);
    } catch (caught) {
      findings.addError(inputErrorOrThrow(caught));
    }
  }
  return { stale, fileCount: found.size };
}

export interface PlannerOptions extends Pick<PlanOptions, "mode" | "follow"> {
  /** All documents of the run, by real path. The value says whether the file was named itself. */
  documents: ReadonlyMap<string, boolean>;
  /** The doctitles of those documents that take any. */
  doctitles: ReadonlyMap<string, Doctitles>;
  cache?: SourceCache;
  /** Whether missing code is looked for in all files of the project: true unless given. */
  searchesForMoves?: boolean;
}

/** Plans one document at a time. A source that is among the run's documents is seen as the run would leave it. */
export class Planner {
  readonly #resolver: Resolver;
  readonly #project: Project;
  readonly #options: PlannerOptions;
  readonly #cache: SourceCache;

  constructor(project: Project, options: PlannerOptions) {
    const { follow, searchesForMoves, documents, doctitles } = options;
    this.#project = project;
    this.#options = options;
    this.#cache = options.cache ?? new SourceCache();
    this.#resolver = project.resolver({
      cache: this.#cache,
      follow,
      searchesForMoves,
      plan: { rewrites: (path) => documents.has(path), doctitlesFor: (path) => doctitles.get(path) },
    });
  }

  /** A document's content, unless there is nothing in it to plan. `content` is what a `ReadAhead` gave. */
  read(path: string, report: (diagnostic: Diagnostic) => void, content?: Uint8Array): Uint8Array | undefined {
    const { mode, documents } = this.#options;
    const doctitles = this.#options.doctitles.get(path);
    // A file that a pin has read already need not be read again to see that it has no pin itself.
    const known = doctitles ? undefined : this.#cache.get(path);
    if (known && !mayHoldDirective(known.text)) return undefined;
    const isNamed = documents.get(path) === true;
    return this.#project.reader.readIfRelevant(path, {
      doctitles,
      content,
      isNamed,
      isCheck: mode === "check",
      report,
    });
  }

  /** Undefined when the document is current. */
  async plan(
    path: string,
    before: Uint8Array,
    report: (diagnostic: Diagnostic) => void,
  ): Promise<StaleDocument | undefined> {
    const { mode, documents, doctitles } = this.#options;
    const name = this.#project.guard.nameOf(path);
    const changes: Change[] = [];
    let isAsciiOnly: boolean | undefined;
    const after = await expandWhole(before, {
      path,
      name,
      resolver: this.#resolver,
      doctitles: doctitles.get(path),
      // Outside prose, a line such as `#pin "numpy"` is most likely someone's comment.
      oneShotPins: mode === "check" && (documents.get(path) || documentTypeOf(path).isProse) ? "verify" : "ignore",
      keptPins: mode === "remove" ? "remove" : "refresh",
      isAsciiOnly: () => isAsciiOnly ??= !utf16Of(before) && !isUtf8(before),
      onDiagnostic: (diagnostic) => report(mode === "check" ? judgedByCheck(diagnostic) : diagnostic),
      onChange: (change) => changes.push(change),
    });
    return after === before ? undefined : { path, name, before, after, changes };
  }
}

/** Stale text may stand wherever a pin was missed, so `check` cannot pass that. */
function judgedByCheck(diagnostic: Diagnostic): Diagnostic {
  const mayHidePin = diagnostic.code === "near-miss" || diagnostic.code === "not-searched";
  return mayHidePin ? { ...diagnostic, severity: "error" } : diagnostic;
}

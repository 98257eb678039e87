import { isUtf8 } from "node:buffer";
import { documentTypeOf } from "../document/types/mod.ts";
import { expandWhole } from "../document/rewrite/expander.ts";
import type { Change } from "../document/rewrite/rewriter.ts";
import { mayHoldDirective } from "../document/syntax/search.ts";
import { SourceCache } from "../snippets/cache.ts";
import { inputErrorOrThrow } from "../diagnostics/mod.ts";
import { utf16Of } from "../text/encoding.ts";
import { findDocuments } from "../project/documents.ts";
import type { Findings } from "../diagnostics/findings.ts";
import type { Project } from "../project/project.ts";
import { readIfRelevant } from "../project/relevant_files.ts";
import type { WalkEntry } from "../project/walk.ts";
import type { Proposal } from "../project/writer.ts";

export interface PlanOptions {
  /** `check` also resolves one-shot pins; `remove` empties the bodies. */
  mode: "update" | "check" | "remove";
  findings: Findings;
  /** Called now and then. A returned promise is awaited. */
  onProgress?(done: number, total: number): Promise<void> | void;
  /** Hears of each subfolder that the walk enters. */
  onFolder?(folder: WalkEntry): void;
}

export interface StaleDocument extends Proposal {
  before: Uint8Array;
  changes: Change[];
}

export interface Plan {
  stale: StaleDocument[];
  /** The real paths of all files that were looked at. */
  documents: string[];
}

/** Works out what `update` would write. Nothing is written before all of it is known. */
export async function planUpdate(project: Project, paths: readonly string[], options: PlanOptions): Promise<Plan> {
  const { mode, findings, onProgress, onFolder } = options;
  const doctitles = await project.loadDoctitles(findings.add);
  const enters = onFolder && ((folder: WalkEntry): boolean => (onFolder(folder), true));
  const found = await findDocuments(project, paths, { access: "write", onError: findings.addError, enters });
  const documents = [...found.keys()];
  const takingDoclines = project.takingDoclines(documents, doctitles);
  const doctitlesFor = (path: string): typeof doctitles => (takingDoclines.has(path) ? doctitles : undefined);
  project.guard.knowFiles(found);
  const cache = new SourceCache();
  const resolver = project.resolver({ cache, plan: { rewrites: (path) => found.has(path), doctitlesFor } });
  const stale: StaleDocument[] = [];

  for (const [done, path] of documents.entries()) {
    const pause = onProgress?.(done, documents.length);
    if (pause) await pause;
    // A file that a pin has read already need not be read again to see that it has no pin itself.
    const known = doctitlesFor(path) ? undefined : cache.get(path);
    if (known && !mayHoldDirective(known.text)) continue;
    try {
      const before = readIfRelevant(path, () => project.guard.nameOf(path), doctitlesFor(path));
      if (!before) continue;
      const name = project.guard.nameOf(path);
      const changes: Change[] = [];
      const after = await expandWhole(before, {
        path,
        name,
        resolver,
        doctitles: doctitlesFor(path),
        // Outside prose, a line such as `#pin "numpy"` is most likely someone's comment.
        oneShotPins: mode === "check" && (found.get(path) || documentTypeOf(path).isProse) ? "verify" : "ignore",
        keptPins: mode === "remove" ? "remove" : "refresh",
        isAsciiOnly: !utf16Of(before) && !isUtf8(before),
        onDiagnostic: findings.add,
        onChange: (change) => changes.push(change),
      });
      if (after !== before) stale.push({ path, name, before, after, changes });
    } catch (caught) {
      findings.addError(inputErrorOrThrow(caught));
    }
  }
  return { stale, documents };
}

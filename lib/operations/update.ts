// `update`: refreshes documents in place.
import { dirname } from "node:path";
import { clearAbandonedIn } from "../project/temporary_files.ts";
import { applyProposals } from "./apply.ts";
import type { Context } from "./context.ts";
import { type PlanOptions, planUpdate, type StaleDocument } from "./plan_update.ts";

export interface UpdateOptions extends Pick<PlanOptions, "follow" | "onFolder"> {
  /** Empty the bodies, and drop the doclines. */
  remove?: boolean;
  /** Which of the stale documents to write: by default all. */
  choose?(stale: StaleDocument[]): StaleDocument[];
}

export interface UpdateOutcome {
  written: StaleDocument[];
  /** How many files were looked at. */
  fileCount: number;
}

/** Updates the documents that `paths` name or hold. */
export async function update(
  context: Context,
  paths: readonly string[],
  { remove, follow, onFolder, choose }: UpdateOptions,
): Promise<UpdateOutcome> {
  const { stale, fileCount } = await planUpdate(context, paths, {
    mode: remove ? "remove" : "update",
    follow,
    onFolder,
  });
  // The walk has cleared what a killed run left in its folders, but no walk comes to a file that is named.
  const named = paths.map((path) => context.project.guard.resolve(path)).filter(({ kind }) => kind === "file");
  new Set(named.map(({ path }) => dirname(path))).forEach(clearAbandonedIn);
  return { written: await applyProposals(context, choose?.(stale) ?? stale), fileCount };
}

import type { Guard } from "../project/guard.ts";
import { patchFor } from "../project/patch.ts";
import { isInside, relativePath } from "../project/paths.ts";
import { findUpward, hasGit } from "../project/root.ts";
import type { Proposal } from "../project/writer.ts";

/**
 * A unified diff for each proposal. `git apply` refuses a path with `..` in it, so all paths start from one folder that
 * holds every file. That is the top of the repository where it can be: Git takes such paths in a subfolder too.
 */
export function patchesFor(proposals: readonly Proposal[], { cwd, root }: Guard): Uint8Array[] {
  const holdsAll = (folder: string): boolean => proposals.every(({ path }) => isInside(folder, path));
  const base = [findUpward(cwd, hasGit), cwd, findUpward(root, hasGit), root].find((at) => at && holdsAll(at)) ??
    findUpward(cwd, holdsAll) ?? cwd;
  return proposals.map((proposal) => patchFor({ ...proposal, name: relativePath(base, proposal.path) }));
}

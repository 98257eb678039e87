// The library's `update` and `check`.
import { Findings } from "../diagnostics/findings.ts";
import type { Diagnostic } from "../diagnostics/mod.ts";
import { check as checkProject, summarizeCheck } from "../operations/check.ts";
import { update as updateProject } from "../operations/update.ts";
import { Project, type ProjectOptions } from "../project/project.ts";
import { checkOptions, checkPaths } from "./options.ts";

/**
 * How to update a project.
 *
 * @example
 * ```ts
 * import { update, type UpdateOptions } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const options: UpdateOptions = { remove: true };
 * assert.deepEqual((await update("LICENSE", options)).updated, []);
 * ```
 */
export interface UpdateOptions extends ProjectOptions {
  /** Empty the bodies, and drop the doclines. */
  remove?: boolean;
  /** Rewrite the path of a pin whose code has moved to exactly one other file. */
  follow?: boolean;
}

/**
 * What {@link update} did.
 *
 * @example
 * ```ts
 * import { update, type UpdateResult } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const result: UpdateResult = await update("missing.md");
 * assert.equal(result.ok, false);
 * ```
 */
export interface UpdateResult {
  /** Whether there was no error. */
  ok: boolean;
  /** The files that were written, relative to the working folder. */
  updated: string[];
  /** In file order. */
  diagnostics: Diagnostic[];
}

/**
 * What {@link check} found. `docsnip check --format json` prints the same.
 *
 * @example
 * ```ts
 * import { check, type CheckResult } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const result: CheckResult = await check("LICENSE");
 * assert.deepEqual(result, { ok: true, stale: [], diagnostics: [] });
 * ```
 */
export interface CheckResult {
  /** Whether nothing is stale, and there was no error. */
  ok: boolean;
  /** The files that an update would change: each with its stale pins and doctitles, and a unified diff. */
  stale: { file: string; changes: { line: number; message: string }[]; diff: string }[];
  /** In file order. */
  diagnostics: Diagnostic[];
}

/**
 * Refreshes the kept pins and doctitles in files and folders: by default in `root` if that is given, else in the
 * working folder. Only bad options or a bad config make the call reject, with a `DocsnipError`.
 *
 * @example
 * ```ts
 * import { update } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const { ok } = await update(["docs/examples"]);
 * assert.ok(ok);
 * ```
 */
export async function update(
  paths: string | readonly string[] = [],
  options: UpdateOptions = {},
): Promise<UpdateResult> {
  const { project, targets } = open(paths, options);
  const { remove, follow } = options;
  const diagnostics: Diagnostic[] = [];
  const findings = new Findings((diagnostic) => diagnostics.push(diagnostic));
  const { written } = await updateProject({ project, findings }, targets, { remove, follow });
  return { ok: findings.exitCode === 0, updated: written.map(({ name }) => name), diagnostics };
}

/**
 * Tells what {@link update} would change, and whether one-shot pins resolve. It writes nothing.
 *
 * @example
 * ```ts
 * import { check } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const { stale } = await check(["docs/examples"]);
 * assert.deepEqual(stale, []);
 * ```
 */
export async function check(
  paths: string | readonly string[] = [],
  options: ProjectOptions = {},
): Promise<CheckResult> {
  const { project, targets } = open(paths, options);
  return await summarizeCheck(await checkProject({ project }, targets), project.guard);
}

function open(paths: string | readonly string[], options: ProjectOptions): { project: Project; targets: string[] } {
  const project = new Project(checkOptions(options));
  const given = checkPaths(paths);
  return { project, targets: given.length > 0 ? given : [options.root ?? "."] };
}

import { Findings } from "../diagnostics/findings.ts";
import { type PlanOptions, planUpdate, type StaleDocument } from "../operations/plan_update.ts";
import { Project, type ProjectOptions } from "../project/project.ts";
import { applyProposal } from "../project/writer.ts";
import { fromUtf8 } from "../text/bytes.ts";
import { type Diagnostic, inputErrorOrThrow } from "../diagnostics/mod.ts";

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
 * working folder. Only bad options or a bad config make the call reject.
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
  const { stale, findings } = await plan(paths, { ...options, mode: options.remove ? "remove" : "update" });
  const updated: string[] = [];
  for (const document of stale) {
    try {
      applyProposal(document);
      updated.push(document.name);
    } catch (caught) {
      findings.addError(inputErrorOrThrow(caught));
    }
  }
  return { ok: findings.exitCode === 0, updated, diagnostics: findings.diagnostics };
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
  const { stale, findings } = await plan(paths, { ...options, mode: "check" });
  const { patchFor } = await import("../project/patch.ts");
  return {
    ok: findings.exitCode === 0 && stale.length === 0,
    stale: stale.map((document) => ({
      file: document.name,
      changes: document.changes.map(({ line, message }) => ({ line, message })),
      diff: fromUtf8(patchFor(document)),
    })),
    diagnostics: findings.diagnostics,
  };
}

async function plan(
  paths: string | readonly string[],
  options: ProjectOptions & Pick<PlanOptions, "mode">,
): Promise<{ stale: StaleDocument[]; findings: Findings }> {
  const findings = new Findings();
  const given = [paths].flat();
  const { stale } = await planUpdate(new Project(options), given.length > 0 ? given : [options.root ?? "."], {
    mode: options.mode,
    findings,
  });
  return { stale, findings };
}

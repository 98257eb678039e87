// The functions of the npm package doc-snippets.
import { extract } from "../dialects/doc_snippets/extract.ts";
import { injector } from "../dialects/doc_snippets/inject.ts";
import type { SearchOptions, Token } from "../dialects/doc_snippets/settings.ts";
import { expandCopy, type Files } from "../dialects/kit/documents.ts";
import { Project } from "../project/project.ts";
import { Workspace } from "../dialects/kit/workspace.ts";
import { applyProposal } from "../project/writer.ts";
import { type Diagnostic, spellDiagnostic } from "../diagnostics/mod.ts";
import { withLineEnds } from "../text/lines.ts";

/**
 * The snippets below a folder by name, as the `doc-snippets` package finds them. A token given as a string is a
 * regular one. Rejects when a name is defined twice.
 *
 * @example
 * ```ts
 * import { extractSnippets } from "@docsnip/docsnip/compat";
 * import assert from "node:assert/strict";
 *
 * const start = { pattern: '#snip "{SNIPPET_NAME}"', inline: true };
 * const snippets = await extractSnippets({ dir: "docs/examples", include: "greet.ts" }, [start], "#snip");
 * assert.match(snippets.hello, /greet\("world"\)/);
 * ```
 */
export function extractSnippets(
  options: SearchOptions,
  startTokens: string | readonly Token[] = "$start: ",
  endTokens: string | readonly Token[] = "$end",
): Promise<Record<string, string>> {
  const listOf = (tokens: string | readonly Token[]): readonly Token[] =>
    typeof tokens === "string" ? [{ pattern: tokens }] : tokens;
  const settings = { extract: options, startTokens: listOf(startTokens), endTokens: listOf(endTokens) };
  return within(options.dir, async (run) => Object.fromEntries(await extract(settings, run) ?? []));
}

/**
 * Replaces each inject token in a file, and the name behind it, by that snippet. Rejects on an unknown name, and then
 * leaves the file as it was.
 *
 * @example
 * ```ts
 * import { injectSnippetsIntoFile } from "@docsnip/docsnip/compat";
 * import assert from "node:assert/strict";
 * import fs from "node:fs";
 * import { tmpdir } from "node:os";
 *
 * const folder = fs.mkdtempSync(`${tmpdir()}/docs-`);
 * fs.writeFileSync(`${folder}/page.md`, "Run $snippet: command\n");
 * await injectSnippetsIntoFile({ command: "make" }, `${folder}/page.md`);
 * assert.equal(fs.readFileSync(`${folder}/page.md`, "utf8"), "Run make\n");
 * fs.rmSync(folder, { recursive: true });
 * ```
 */
export function injectSnippetsIntoFile(
  snippets: Readonly<Record<string, string>>,
  path: string,
  injectToken = "$snippet: ",
): Promise<void> {
  return within(path, (run) => {
    const byName = new Map(
      Object.entries(snippets).map(([name, text]) => [name.normalize(), withLineEnds(text, "\n")]),
    );
    const tokensIn = injector(byName, injectToken);
    expandCopy({ from: path, to: path }, ({ text }) => tokensIn(text), run);
    for (const proposal of run.files.proposals) applyProposal(proposal);
  });
}

/** Does some work on a path that the program chose, and rejects with all of its errors. */
async function within<T>(path: string, work: (run: Files) => T | Promise<T>): Promise<T> {
  const errors: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): void => void (diagnostic.severity === "error" && errors.push(diagnostic));
  const files = new Workspace(new Project(), report);
  files.allow(path);
  const result = await work({ files, report });
  if (errors.length > 0) throw new Error(errors.map(spellDiagnostic).join("\n"));
  return result;
}

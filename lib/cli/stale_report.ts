import { resolve } from "node:path";
import { isatty } from "node:tty";
import type { Change } from "../document/rewrite/rewriter.ts";
import type { Guard } from "../project/guard.ts";
import { relativePath } from "../project/paths.ts";
import type { Proposal } from "../project/writer.ts";
import { fromUtf8 } from "../text/bytes.ts";
import type { Diagnostic } from "../diagnostics/mod.ts";
import type { Invocation } from "./command.ts";
import { forLog, spellPlace } from "./terminal.ts";

export interface CheckOutcome {
  /** An older tool's proposals come with no list of changes. */
  stale: readonly (Proposal & { changes?: Change[] })[];
  diagnostics: readonly Diagnostic[];
  guard: Guard;
}

/** Tells what is stale or broken in the format that `check --format` asks for, and sets the exit code. */
export async function reportStale(
  { stale, diagnostics, guard }: CheckOutcome,
  { args, terminal }: Invocation,
): Promise<void> {
  const format = args.text("format") ?? "text";
  const staleness = stale.flatMap(({ name, changes = [] }): Diagnostic[] =>
    (changes.length > 0 ? changes : [{ message: "the file is stale" }]).map((change) => ({
      severity: "error",
      file: name,
      ...change,
    }))
  );
  const problems = inFileOrder([...diagnostics, ...staleness]);
  problems.forEach(terminal.report);
  if (format === "github") return void terminal.print(problems.map((problem) => annotation(problem, guard)).join(""));

  const patchFor = stale.length > 0 ? (await import("../project/patch.ts")).patchFor : undefined;
  if (format === "json") {
    const files = stale.map((file) => ({
      file: file.name,
      changes: file.changes?.map(({ line, message }) => ({ line, message })) ?? [],
      diff: fromUtf8(patchFor!(file)),
    }));
    return terminal.printJson({ ok: terminal.exitCode === 0, stale: files, diagnostics });
  }
  for (const file of stale) {
    // A saved patch should say why it renumbers a range. Git passes over what stands before a file's header.
    const moves = isatty(1) ? [] : file.changes?.filter(({ kind }) => kind === "moved") ?? [];
    for (const { line, message } of moves) terminal.print(`# ${spellPlace({ file: file.name, line })}: ${message}\n`);
    terminal.printPatch(patchFor!(file));
  }
}

function inFileOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  // With its separators sorting first, a path sorts as the walk meets it.
  const keyed = diagnostics.map((diagnostic) => ({ diagnostic, key: diagnostic.file?.replaceAll("/", "\0") ?? "" }));
  return keyed.sort((
    a,
    b,
  ) => (a.key === b.key ? (a.diagnostic.line ?? 0) - (b.diagnostic.line ?? 0) : a.key < b.key ? -1 : 1))
    .map(({ diagnostic }) => diagnostic);
}

/** A GitHub workflow command. Its file is named from the root, as GitHub expects. */
function annotation({ severity, file, line, column, message, hint }: Diagnostic, guard: Guard): string {
  const data = (text: string): string => forLog(text).replaceAll("%", "%25");
  const path = file &&
    data(relativePath(guard.root, resolve(guard.cwd, file))).replaceAll(":", "%3A").replaceAll(",", "%2C");
  const place = Object.entries({ file: path, line, col: column }).filter(([, value]) => value).map((pair) =>
    pair.join("=")
  );
  return `::${[severity, place.join(",")].join(" ").trimEnd()}::${data(message)}${
    hint ? `%0Ahint: ${data(hint)}` : ""
  }\n`;
}

// The three formats of `check`: a diff, JSON, and GitHub's annotations.
import { resolve } from "node:path";
import type { Diagnostic } from "../diagnostics/mod.ts";
import { type CheckOutcome, staleDiagnostics, type StaleFile, summarizeCheck } from "../operations/check.ts";
import type { Guard } from "../project/guard.ts";
import { isInside, relativePath } from "../project/paths.ts";
import { findUpward, hasGit } from "../project/root.ts";
import type { Invocation } from "./command.ts";
import { forLog, spellPlace } from "./terminal.ts";

/** Tells what is stale or broken in the format that `--format` asks for, and sets the exit code. */
export async function reportCheck(outcome: CheckOutcome, guard: Guard, invocation: Invocation): Promise<void> {
  const { args, terminal } = invocation;
  const problems = inFileOrder([...outcome.diagnostics, ...outcome.stale.flatMap(staleDiagnostics)]);
  problems.forEach(terminal.findings.add);
  terminal.findings.raiseExitCode(outcome.exitCode);
  switch (args.text("format")) {
    case "github":
      return void terminal.print(annotations(problems, guard));
    case "json":
      return terminal.printJson(await summarizeCheck(outcome, guard));
    default:
      if (outcome.stale.length > 0) await printDiffs(outcome.stale, guard, invocation);
  }
}

function inFileOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  // With its separators sorting first, a path sorts as the walk meets it.
  return diagnostics
    .map((diagnostic) => ({
      diagnostic,
      key: diagnostic.file?.replaceAll("/", "\0") ?? "",
      line: diagnostic.line ?? 0,
    }))
    .sort((a, b) => (a.key === b.key ? a.line - b.line : a.key < b.key ? -1 : 1))
    .map(({ diagnostic }) => diagnostic);
}

async function printDiffs(stale: readonly StaleFile[], guard: Guard, { host, terminal }: Invocation): Promise<void> {
  const patches = (await import("../operations/patches.ts")).patchesFor(stale, guard);
  for (const [index, { name: file, changes = [] }] of stale.entries()) {
    // A saved patch should say why it renumbers a range. Git passes over what stands before a file's header.
    const moves = host.stdout.isTerminal() ? [] : changes.filter(({ kind }) => kind === "moved");
    for (const { line, message } of moves) terminal.print(`# ${spellPlace({ file, line })}: ${forLog(message)}\n`);
    terminal.printPatch(patches[index]);
  }
}

/** Workflow commands. GitHub finds their files from the top of the repository, which may lie above the root. */
function annotations(problems: readonly Diagnostic[], { cwd, root }: Guard): string {
  const top = [cwd, root].map((start) => findUpward(start, hasGit)).find((top) => top && isInside(top, root)) ?? root;
  return problems.map((problem) =>
    annotation({ ...problem, file: problem.file && relativePath(top, resolve(cwd, problem.file)) })
  ).join("");
}

function annotation({ severity, code, file, line, column, endLine, endColumn, message, hint }: Diagnostic): string {
  const escape = (text: string): string => forLog(text).replaceAll("%", "%25");
  // GitHub takes columns only within one line.
  const columns = endLine === undefined || endLine === line ? { col: column, endColumn } : {};
  const properties = Object.entries({
    file: file && escape(file).replaceAll(":", "%3A").replaceAll(",", "%2C"),
    line,
    ...columns,
    endLine,
    title: code,
  }).filter(([, value]) => value).map((pair) => pair.join("=")).join(",");
  const text = escape(message) + (hint ? `%0Ahint: ${escape(hint)}` : "");
  return `::${severity}${properties && ` ${properties}`}::${text}\n`;
}

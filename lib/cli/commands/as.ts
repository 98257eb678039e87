import type { Dialect, Run } from "../../dialects/dialect.ts";
import { DIALECTS } from "../../dialects/registry.ts";
import { Project } from "../../project/project.ts";
import { Workspace } from "../../dialects/kit/workspace.ts";
import { makeFolder } from "../../project/writer.ts";
import { type Diagnostic, inputErrorOrThrow, quote, usageError } from "../../diagnostics/mod.ts";
import { type Args, type FlagTable, parseFlags } from "../../flags/parse.ts";
import { columns, helpPage } from "../../flags/help.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { applyAll } from "../apply.ts";
import type { Invocation } from "../command.ts";
import { reportStale } from "../stale_report.ts";
import { readChunks } from "../../runtime/stdio.ts";
import { VERSION_LINE } from "../version.ts";

/** `docsnip as TOOL ARGS...` */
export function run(invocation: Invocation): Promise<void> {
  return standIn(invocation.args.operands, false, invocation);
}

/** `docsnip check as TOOL ARGS...` */
export function check(invocation: Invocation): Promise<void> {
  return standIn(invocation.args.operands.slice(1), true, invocation);
}

async function standIn([tool, ...words]: readonly string[], checking: boolean, invocation: Invocation): Promise<void> {
  const { terminal } = invocation;
  if (tool === undefined && checking) throw usageError("check as needs a tool's name", "docsnip as lists the tools");
  if (tool === undefined) {
    const tools = columns(Object.entries(DIALECTS).map(([name, { about }]) => [name, about]));
    return void terminal.print(`Usage: docsnip [check] as TOOL ARGS...\n\nTools (each has --help):\n${tools}`);
  }
  if (!Object.hasOwn(DIALECTS, tool)) {
    throw usageError(
      `unknown tool ${quote(tool)}`,
      didYouMean(tool, Object.keys(DIALECTS)) ?? "docsnip as lists the tools",
    );
  }
  const { dialect } = await DIALECTS[tool].load();
  const flags = withHelpFlags(dialect.flags);
  let args: Args;
  try {
    args = parseFlags(words, flags, dialect.style);
  } catch (caught) {
    throw inputErrorOrThrow(caught).with({ exitCode: dialect.usageExitCode ?? 2 });
  }
  if (args.has("help")) terminal.print(helpPage(`docsnip as ${tool}`, { ...dialect, flags }));
  else if (args.has("version")) terminal.print(VERSION_LINE);
  else await runDialect(dialect, { args, checking }, invocation);
}

function withHelpFlags(flags: FlagTable): FlagTable {
  const short = Object.values(flags).some(({ short }) => short === "h") ? undefined : "h";
  return {
    ...flags,
    help: flags.help ?? { short, help: "Show help" },
    version: flags.version ?? { help: "Show the version" },
  };
}

async function runDialect(
  dialect: Dialect,
  { args, checking }: Pick<Run, "args" | "checking">,
  invocation: Invocation,
): Promise<void> {
  const { options, terminal } = invocation;
  const diagnostics: Diagnostic[] = [];
  const report = checking ? (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic) : terminal.report;
  const files = new Workspace(new Project(options), report);
  let isOnlyShown = false;
  let exitCode: number;
  try {
    exitCode = await dialect.run({
      args,
      files,
      checking,
      report,
      stdin: () => readChunks(0, { name: "<stdin>" }),
      print: (content) => checking || terminal.print(content),
      printVersion: () => void terminal.print(VERSION_LINE),
      log: (line, stream) => void (checking || terminal.log(line, stream)),
      async showInsteadOfWriting(): Promise<void> {
        isOnlyShown = true;
        const { patchFor } = await import("../../project/patch.ts");
        for (const proposal of checking ? [] : files.proposals) terminal.printPatch(patchFor(proposal), 2);
      },
    }) ?? 0;
  } catch (caught) {
    const error = inputErrorOrThrow(caught);
    report(error.toDiagnostic());
    exitCode = error.exitCode;
  }

  if (checking) {
    await reportStale({ stale: files.proposals, diagnostics, guard: files.guard }, invocation);
    // A tool's own code for "stale" gives way to docsnip's; its codes for errors stand.
    if (diagnostics.some(({ severity }) => severity === "error")) terminal.exitCode = exitCode || 1;
    return;
  }
  const proposals = isOnlyShown ? [] : files.proposals;
  for (const folder of isOnlyShown ? [] : files.folders) makeFolder(folder, files.nameOf(folder));
  const isAllWritten = (await applyAll(proposals, terminal)).length === proposals.length;
  terminal.exitCode = exitCode || (isAllWritten ? terminal.exitCode : dialect.writeExitCode ?? 1);
}

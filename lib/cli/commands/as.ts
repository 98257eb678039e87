// `docsnip as TOOL` and `docsnip check as TOOL`: runs the stand-in for an older tool, and writes or shows its result.
import type { Dialect, Run } from "../../dialects/dialect.ts";
import { DIALECTS } from "../../dialects/registry.ts";
import { Workspace } from "../../dialects/kit/workspace.ts";
import { makeFolder } from "../../project/writer.ts";
import { type Diagnostic, inputErrorOrThrow, quote, usageError } from "../../diagnostics/mod.ts";
import { type Args, type FlagTable, parseFlags } from "../../flags/parse.ts";
import { columns, helpPage } from "../../flags/help.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { applyProposals } from "../../operations/apply.ts";
import { reportCheck } from "../check_report.ts";
import { type Invocation, openContext } from "../command.ts";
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
    throw inputErrorOrThrow(caught).with({ code: "usage", exitCode: dialect.usageExitCode ?? 2 });
  }
  passOnSharedFlags(invocation.args, { tool, flags, args });
  if (args.has("help")) terminal.print(helpPage(`docsnip as ${tool}`, { ...dialect, flags }));
  else if (args.has("version")) terminal.print(VERSION_LINE);
  else await runDialect(dialect, { args, checking }, invocation);
}

/** The shared flags that say how to read docsnip's own syntax, each with the tools' flag that means the same. */
const NATIVE_FLAGS = { "refdir": "refdir", "docsrc": "docsrcfile", "config": undefined, "stdin-name": undefined };

/** Makes sure that no shared flag before the tool's name is ignored. */
function passOnSharedFlags(shared: Args, { tool, flags, args }: { tool: string; flags: FlagTable; args: Args }): void {
  for (const [name, same] of Object.entries(NATIVE_FLAGS)) {
    const value = shared.text(name);
    if (value === undefined) continue;
    if (same === undefined || !Object.hasOwn(flags, same)) {
      const hint = `the tool's own flags go after its name; docsnip help as ${tool} lists them`;
      throw usageError(`docsnip's --${name} does not apply to ${tool}`, hint);
    }
    if (args.text(same) !== undefined) throw usageError(`--${name} is given both before and after ${tool}`);
    args.add(same, value);
  }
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
  const { host, terminal } = invocation;
  const context = openContext(invocation);
  const { project, findings } = context;
  const diagnostics: Diagnostic[] = [];
  const report = checking ? (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic) : findings.add;
  const files = new Workspace(project, report);
  let isOnlyShown = false;
  let exitCode: number;
  try {
    exitCode = await dialect.run({
      args,
      files,
      checking,
      report,
      home: host.env.HOME ?? host.env.USERPROFILE,
      stdin: () => host.stdin.chunks({ name: "<stdin>" }),
      print: (content) => checking || terminal.print(content),
      printVersion: () => void terminal.print(VERSION_LINE),
      log: (line, stream) => void (checking || terminal.log(line, stream)),
      async showInsteadOfWriting(): Promise<void> {
        isOnlyShown = true;
        if (checking) return;
        const { patchesFor } = await import("../../operations/patches.ts");
        for (const patch of patchesFor(files.proposals, project.guard)) terminal.printPatch(patch, "stderr");
      },
    }) ?? 0;
  } catch (caught) {
    const error = inputErrorOrThrow(caught);
    report(error.toDiagnostic());
    exitCode = error.exitCode;
  }

  if (checking) {
    // A tool's own code for "stale" gives way to docsnip's; its codes for errors stand.
    const hasFailed = diagnostics.some(({ severity }) => severity === "error");
    const stale = files.proposals;
    const outcome = { stale, diagnostics, exitCode: hasFailed ? exitCode || 1 : Math.sign(stale.length) };
    return await reportCheck(outcome, project.guard, invocation);
  }
  const proposals = isOnlyShown ? [] : files.proposals;
  for (const folder of isOnlyShown ? [] : files.folders) makeFolder(folder, files.nameOf(folder));
  const isAllWritten = (await applyProposals(context, proposals)).length === proposals.length;
  findings.exitCode = exitCode || (isAllWritten ? findings.exitCode : dialect.writeExitCode ?? 1);
}

// Reads a command line, and runs the command that it names.
import type { ProjectOptions } from "../project/project.ts";
import { DocsnipError, messageOf, usageError } from "../diagnostics/mod.ts";
import { type Args, type FlagTable, parseFlags } from "../flags/parse.ts";
import type { Host } from "./host.ts";
import { COMMANDS, SHARED_FLAGS } from "./table.ts";
import { Terminal } from "./terminal.ts";
import { VERSION_LINE } from "./version.ts";

/** Runs a command line, and returns the exit code. */
export async function main(words: readonly string[], host: Host): Promise<number> {
  const terminal = new Terminal(host);
  try {
    await dispatch(words, host, terminal);
  } catch (caught) {
    if (caught instanceof DocsnipError) terminal.findings.addError(caught);
    else {
      terminal.findings.addError(
        usageError(`internal error: ${messageOf(caught)}`, "this is a bug in docsnip; --verbose shows where"),
      );
      for (const line of (caught as Error).stack?.split("\n") ?? []) terminal.detail(line);
    }
  }
  return terminal.findings.exitCode;
}

async function dispatch(words: readonly string[], host: Host, terminal: Terminal): Promise<void> {
  const anyFlag = Object.assign(
    {},
    ...Object.values(COMMANDS).map(({ flags }) => flags),
    COMMANDS.check.flags,
    SHARED_FLAGS,
  );
  const at = firstOperand(words, anyFlag);
  const named = Object.hasOwn(COMMANDS, words[at]) ? words[at] : undefined;
  const rest = named ? words.toSpliced(at, 1) : words;
  const command = COMMANDS[named ?? "expand"];
  const flags = { ...command.flags, ...SHARED_FLAGS };
  // What follows a tool's name is for that tool.
  const isForTool = named === "as" || (named === "check" && rest[firstOperand(rest, flags)] === "as");
  const args = parseFlags(rest, flags, { stopAtOperand: isForTool });

  terminal.verbosity = args.has("quiet") ? "quiet" : args.has("verbose") ? "verbose" : "normal";
  if (args.has("help")) return void terminal.print((await import("./commands/help.ts")).helpFor(named));
  if (args.has("version")) return void terminal.print(VERSION_LINE);
  const invocation = { args, options: { cwd: host.cwd, ...projectOptions(args) }, host, terminal };
  if (isForTool && named === "check") await (await import("./commands/as.ts")).check(invocation);
  else await (await command.load()).run(invocation);
}

/** The index of the first word that is no flag, no flag's value and not behind `--`; else -1. */
function firstOperand(words: readonly string[], flags: FlagTable): number {
  const at = words.length - parseFlags(words, flags, { stopAtOperand: true }).operands.length;
  return at === words.length || words[at - 1] === "--" ? -1 : at;
}

function projectOptions(args: Args): ProjectOptions {
  return {
    root: args.text("root"),
    refDir: args.text("refdir"),
    docsrc: args.text("docsrc"),
    config: args.text("config"),
    allowRead: args.list("allow-read"),
    allowNet: args.list("allow-net").flatMap((hosts) => hosts.split(",")),
  };
}

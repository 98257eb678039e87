// What a command is given, and how it reaches the operations.
import type { Args } from "../flags/parse.ts";
import type { Context } from "../operations/context.ts";
import { Project, type ProjectOptions } from "../project/project.ts";
import type { Host } from "./host.ts";
import type { Terminal } from "./terminal.ts";

/** One run of a command. Its exit code is that of the terminal's findings when `run` ends. */
export interface Invocation {
  args: Args;
  /** The working folder, and what the shared flags ask for. */
  options: ProjectOptions;
  host: Host;
  terminal: Terminal;
}

export interface CommandModule {
  run(invocation: Invocation): Promise<void> | void;
}

/** Opens the project for an operation that reports to the terminal. */
export function openContext({ options, host, terminal }: Invocation): Context {
  return { project: new Project(options, { env: host.env }), findings: terminal.findings, monitor: terminal };
}

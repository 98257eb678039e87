import type { ProjectOptions } from "../project/project.ts";
import type { Args } from "../flags/parse.ts";
import type { Terminal } from "./terminal.ts";

/** One run of a command. The exit code is the terminal's when `run` ends. */
export interface Invocation {
  args: Args;
  /** What the shared flags ask for. */
  options: ProjectOptions;
  terminal: Terminal;
}

export interface CommandModule {
  run(invocation: Invocation): Promise<void> | void;
}

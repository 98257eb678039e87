// A dialect is the stand-in for one older tool. This is what it provides, and what it is given.
import type { Workspace } from "./kit/workspace.ts";
import type { Diagnostic } from "../diagnostics/mod.ts";
import type { Args, FlagStyle } from "../flags/parse.ts";
import type { Manual } from "../flags/help.ts";

/** What a dialect is given for one run. It has no other way to the outside. */
export interface Run {
  args: Args;
  files: Workspace;
  /** Whether this is `docsnip check as`: proposals are shown as a diff, and what is printed is dropped. */
  checking: boolean;
  /** The user's home folder, which `~` stands for. */
  home?: string;
  /** Standard input. A chunk is valid until the next is asked for. */
  stdin(): AsyncIterable<Uint8Array>;
  /** Writes the tool's result to standard output, as it is. False when nobody reads it any more. */
  print(content: string | Uint8Array): boolean;
  /** Does what `--version` does. */
  printVersion(): void;
  /** Writes a line of progress, with control characters escaped. `--quiet` drops it. */
  log(line: string, stream: "stdout" | "stderr"): void;
  /** Reports a problem and goes on. After an error the exit code is not 0. */
  report(diagnostic: Diagnostic): void;
  /** The tool's own check mode: shows the proposals so far as a diff on stderr, and has none of them applied. */
  showInsteadOfWriting(): Promise<void>;
}

/**
 * An older tool: its flags and its syntax. `--help` and `--version` are added and answered for it; it lists them only
 * to give them other spellings.
 */
export interface Dialect extends Manual {
  style?: FlagStyle;
  /** The exit code for a command line that cannot be parsed: 2 unless given. */
  usageExitCode?: number;
  /** The exit code for a file that cannot be written: 1 unless given. */
  writeExitCode?: number;
  /**
   * Proposes file contents, and may return an exit code. A thrown `DocsnipError` ends the run with its own code.
   * Either way, what was proposed by then is applied.
   */
  run(run: Run): Promise<number | void> | number | void;
}

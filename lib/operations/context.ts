// What every operation is given. An operation has no other way to the working folder, the files or the user, so the
// command line, the library and the language server can all call it, and several can run in one process.
import type { Findings } from "../diagnostics/findings.ts";
import type { Project } from "../project/project.ts";

export interface Context {
  /** The working folder, the config, and the reader of every file. */
  project: Project;
  findings: Findings;
  monitor?: Monitor;
}

/** Follows an operation as it runs, to show its progress and to let it be interrupted. */
export interface Monitor {
  /** Called before each file. */
  progress(done: number, total: number): void;
  /** Called often during long work, which awaits the promise if there is one. */
  pause(): Promise<void> | undefined;
  /** Called before a temporary file is made. */
  beforeWriting(): void;
  /** Awaited before what came through a pipe is taken for complete. */
  afterPipe(): Promise<void>;
  wrote(name: string): void;
}

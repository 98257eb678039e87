// All that a run of the command takes from outside. `main` is handed it, so that tests need start no process.
import type { Diagnostic } from "../diagnostics/mod.ts";
import type { Monitor } from "../operations/context.ts";
import type { FileOutput } from "../runtime/file_output.ts";
import type { ChunkOptions } from "../runtime/stdio.ts";

export interface Host {
  /** The absolute path of the working folder. */
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly stdin: InputStream;
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
  /** Absent where no signal ends the run. */
  readonly interrupts?: Interrupts;
  /** Hears each problem as data, besides its being printed. */
  onDiagnostic?(diagnostic: Diagnostic): void;
}

export interface InputStream {
  isTerminal(): boolean;
  /** The input as it comes. A chunk is valid until the next is asked for. */
  chunks(options: ChunkOptions): AsyncIterable<Uint8Array>;
}

export interface OutputStream {
  isTerminal(): boolean;
  /** Writes all of `bytes`, and does not keep them. False when nobody reads any more. */
  write(bytes: Uint8Array): boolean;
  /** A faster way to write much, if the stream is a regular file. */
  asFile?(): FileOutput | undefined;
}

export type Interrupts = Pick<Monitor, "beforeWriting" | "pause" | "afterPipe">;

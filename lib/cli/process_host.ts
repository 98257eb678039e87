// The host of a real run: this process's working folder, environment, streams and signals.
import process from "node:process";
import { discardUnfinishedFiles } from "../project/writer.ts";
import { FileOutput } from "../runtime/file_output.ts";
import { isRegularFile, isTerminal, readChunks, writeAll } from "../runtime/stdio.ts";
import { ioError } from "../runtime/system_errors.ts";
import type { Host, Interrupts, OutputStream } from "./host.ts";
import { main } from "./main.ts";

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
const PAUSE_INTERVAL_MILLISECONDS = 50;
const SIGNAL_WAITS_MILLISECONDS = [10, 5, 5];

/** Runs this process's command line, and returns the exit code. */
export function runProcess(): Promise<number> {
  const words = process.argv.slice(2);
  // Only these two ever show a stack, and V8 parses code a second time to capture one.
  if (!words.includes("--verbose") && !words.includes("lsp")) Error.stackTraceLimit = 0;
  return main(words, processHost());
}

function processHost(): Host {
  return {
    get cwd(): string {
      try {
        return process.cwd();
      } catch (caught) {
        throw ioError("open the working folder", caught);
      }
    },
    env: process.env,
    stdin: { isTerminal: () => isTerminal(0), chunks: (options) => readChunks(0, options) },
    stdout: outputStream(1),
    stderr: outputStream(2),
    interrupts: new Signals(),
  };
}

function outputStream(descriptor: 1 | 2): OutputStream {
  let known: boolean | undefined;
  return {
    isTerminal: () => known ??= isTerminal(descriptor),
    write: (bytes) => writeAll(descriptor, bytes),
    asFile: () => isRegularFile(descriptor) ? new FileOutput(descriptor) : undefined,
  };
}

class Signals implements Interrupts {
  #isHandling = false;
  #nextPause = 0;

  /** From here on, a signal removes the temporary files before it ends the process. */
  beforeWriting(): void {
    if (this.#isHandling) return;
    this.#isHandling = true;
    const isWindows = process.platform === "win32";
    for (const [signal, exitCode] of Object.entries(EXIT_CODES)) {
      if (isWindows && signal !== "SIGINT") continue;
      process.on(signal, () => {
        discardUnfinishedFiles();
        process.exit(exitCode);
      });
    }
    // Passing the limit on a file's size should be an error of that write, not the end of the process.
    if (!isWindows) process.on("SIGXFSZ", () => {});
  }

  /** Handlers run only between tasks, so long work has to end its task now and then. */
  pause(): Promise<void> | undefined {
    if (!this.#isHandling || Date.now() < this.#nextPause) return undefined;
    this.#nextPause = Date.now() + PAUSE_INTERVAL_MILLISECONDS;
    return new Promise((resolve) => setTimeout(resolve, 0));
  }

  /** Ctrl-C reaches a whole pipeline, so the end of a pipe may be only the first sign of it. */
  async afterPipe(): Promise<void> {
    // On a busy machine, one long wait can end before the signal has had its turn.
    for (const milliseconds of SIGNAL_WAITS_MILLISECONDS) await new Promise((end) => setTimeout(end, milliseconds));
  }
}

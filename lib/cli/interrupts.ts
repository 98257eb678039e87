import process from "node:process";
import { discardUnfinishedFiles } from "../project/writer.ts";

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
const YIELD_INTERVAL_MILLISECONDS = 50;
const SIGNAL_DELAY_MILLISECONDS = 20;
let isHandling = false;
let nextYield = 0;

/** From here on, a signal removes the temporary files before it ends the process. Call it before writing files. */
export function handleInterrupts(): void {
  if (isHandling) return;
  isHandling = true;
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

/** Handlers run only between tasks, so long work awaits this. It is undefined unless a pause is due. */
export function yieldToSignals(): Promise<void> | undefined {
  if (!isHandling || performance.now() < nextYield) return undefined;
  nextYield = performance.now() + YIELD_INTERVAL_MILLISECONDS;
  return new Promise((resolve) => setTimeout(resolve, 0));
}

/**
 * Ctrl-C reaches a whole pipeline, so the end of a pipe may be only the first sign of it. Await this before taking
 * what came through one for complete.
 */
export function awaitLateInterrupt(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, SIGNAL_DELAY_MILLISECONDS));
}

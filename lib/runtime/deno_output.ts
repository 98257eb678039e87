// When a non-blocking stdout fills up, Deno throws without saying how much it wrote, and a retry would repeat bytes.
// Any process that shares the pipe can make it non-blocking at any time, so every write must be of a kind whose
// outcome is certain.
import fs from "node:fs";
import process from "node:process";
import { codeOf } from "./system_errors.ts";

interface DenoOutput {
  writeSync(bytes: Uint8Array): number;
  isTerminal(): boolean;
}

const deno = process.platform === "win32"
  ? undefined
  : (globalThis as { Deno?: { stdout: DenoOutput; stderr: DenoOutput } }).Deno;

/** A pipe takes a write of up to this size whole, or not at all. */
const ATOMIC_BYTES = process.platform === "linux" ? 4096 : 512;
/** Deno's stdout takes this much of an unfinished line into its own buffer, even when the flush then fails. */
const BUFFERED_BYTES = 512;
const LF = 10;

let neverFills: boolean | undefined;
let isFlushPending = false;

/** Deno's stand-in for `fs.writeSync`. It returns how much was taken; after an error, call it with the same bytes. */
export const writeSomeOnDeno: ((descriptor: 1 | 2, bytes: Uint8Array) => number) | undefined = deno &&
  ((descriptor, bytes) => descriptor === 2 ? deno.stderr.writeSync(bytes) : writeToStdout(deno.stdout, bytes));

function writeToStdout(stdout: DenoOutput, bytes: Uint8Array): number {
  if (isFlushPending) {
    stdout.writeSync(new Uint8Array(0));
    isFlushPending = false;
    return Math.min(bytes.length, BUFFERED_BYTES);
  }
  if (bytes.length > ATOMIC_BYTES && (neverFills ??= isFileOrDevice(stdout))) return stdout.writeSync(bytes);
  const linesEnd = bytes.lastIndexOf(LF, ATOMIC_BYTES - 1) + 1;
  try {
    return stdout.writeSync(bytes.subarray(0, linesEnd || BUFFERED_BYTES));
  } catch (caught) {
    isFlushPending = linesEnd === 0 && codeOf(caught) === "EAGAIN";
    throw caught;
  }
}

function isFileOrDevice(stdout: DenoOutput): boolean {
  const stats = fs.fstatSync(1);
  return stats.isFile() || (stats.isCharacterDevice() && !stdout.isTerminal());
}

// When a non-blocking stdout fills up, Deno throws without saying how much it wrote, and a retry would repeat bytes.
// Any process that shares the pipe can make it non-blocking at any time, so every write must be of a kind whose
// outcome is certain, or go through a descriptor that no other process has.
import fs from "node:fs";
import process from "node:process";
import { codeOf } from "./system_errors.ts";

interface DenoOutput {
  writeSync(bytes: Uint8Array): number;
  isTerminal(): boolean;
}

interface DenoRuntime {
  stdout: DenoOutput;
  stderr: DenoOutput;
  openSync(path: string, options: { write: true }): DenoOutput;
  permissions: { querySync(permission: { name: "ffi" }): { state: string } };
}

const deno = process.platform === "win32" ? undefined : (globalThis as { Deno?: DenoRuntime }).Deno;

/** A pipe takes a write of up to this size whole, or not at all. */
const ATOMIC_BYTES = process.platform === "linux" ? 4096 : 512;
/** Deno's stdout takes this much of an unfinished line into its own buffer, even when the flush then fails. */
const BUFFERED_BYTES = 512;
const LF = 10;
const OWN_STDOUT = "/proc/self/fd/1";

/** What takes a write of any size, once that has been asked: null when nothing does. */
let wideOutput: DenoOutput | null | undefined;
let isFlushPending = false;

/** Deno's stand-in for `fs.writeSync`. It returns how much was taken; after an error, call it with the same bytes. */
export const writeSomeOnDeno: ((descriptor: 1 | 2, bytes: Uint8Array) => number) | undefined = deno &&
  ((descriptor, bytes) => descriptor === 2 ? deno.stderr.writeSync(bytes) : writeToStdout(deno, bytes));

function writeToStdout(deno: DenoRuntime, bytes: Uint8Array): number {
  const { stdout } = deno;
  if (isFlushPending) {
    stdout.writeSync(new Uint8Array(0));
    isFlushPending = false;
    return Math.min(bytes.length, BUFFERED_BYTES);
  }
  if (bytes.length > ATOMIC_BYTES && wideOutput === undefined) {
    wideOutput = isFileOrDevice(stdout) ? stdout : reopenPipe(deno);
  }
  if (wideOutput) return wideOutput.writeSync(bytes);
  const linesEnd = bytes.lastIndexOf(LF, ATOMIC_BYTES - 1) + 1;
  try {
    return stdout.writeSync(bytes.subarray(0, linesEnd || BUFFERED_BYTES));
  } catch (caught) {
    isFlushPending = linesEnd === 0 && codeOf(caught) === "EAGAIN";
    throw caught;
  }
}

/** Linux gives a pipe that is opened anew its own flags, so this one stays blocking whatever other processes do. */
function reopenPipe(deno: DenoRuntime): DenoOutput | null {
  // Deno opens /proc only with all permissions, for which this rare one stands, and might otherwise prompt.
  if (process.platform !== "linux" || deno.permissions.querySync({ name: "ffi" }).state !== "granted") return null;
  try {
    // Opening a named pipe would wait for a reader, and a socket cannot be opened.
    return fs.readlinkSync(OWN_STDOUT).startsWith("pipe:") ? deno.openSync(OWN_STDOUT, { write: true }) : null;
  } catch {
    return null;
  }
}

function isFileOrDevice(stdout: DenoOutput): boolean {
  const stats = fs.fstatSync(1);
  return stats.isFile() || (stats.isCharacterDevice() && !stdout.isTerminal());
}

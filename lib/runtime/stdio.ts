// Synchronous reading and writing of descriptors, which may be pipes, terminals or files, blocking or not.
import fs from "node:fs";
import process from "node:process";
import { codeOf, ioError } from "./system_errors.ts";
import type { OpenFile } from "./open_file.ts";
import { writeSomeOnDeno } from "./deno_output.ts";
import { waitMilliseconds } from "./wait.ts";
import { consoleWriter } from "./windows.ts";

/** A chunk's output should fit a pipe's 64 KiB, so that writing it need not wait for the reader. */
const CHUNK_BYTES = 48 * 1024;
/** All that a pipe holds, for when the output goes to a file and so never waits. */
const FULL_CHUNK_BYTES = 64 * 1024;
/** A read through the event loop costs more, so it takes more. */
const INTERRUPTIBLE_CHUNK_BYTES = 256 * 1024;
/** After a read of this size, more input is most likely on its way. */
export const BULK_BYTES = 32 * 1024;
const MAX_HELD_BYTES = 4096;
const LF = 10;
const STREAMS = ["stdin", "stdout", "stderr"] as const;

/** Blocks for a moment, for a non-blocking descriptor that is not ready. */
function waitBriefly(attempt: number): void {
  waitMilliseconds(Math.min(20, 0.1 * 2 ** attempt));
}

/** Whether stdin, stdout or stderr is a terminal. It loads the runtime's streams only for a device. */
export function isTerminal(descriptor: 0 | 1 | 2): boolean {
  try {
    if (!fs.fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    // Some runtimes cannot describe a Windows console, and their stream knows.
  }
  return process[STREAMS[descriptor]].isTTY === true;
}

const windowsConsoles = new Map(
  (process.platform === "win32" ? [1, 2] as const : []).filter(isTerminal)
    .map((descriptor) => [descriptor as number, consoleWriter(process[STREAMS[descriptor]])]),
);

/** Writes all of `bytes`, which holds the writer back while the reader is slow. False when the reader has gone. */
export function writeAll(descriptor: number, bytes: Uint8Array): boolean {
  const writeToConsole = windowsConsoles.get(descriptor);
  if (writeToConsole) {
    writeToConsole(bytes);
    return true;
  }
  for (let at = 0, attempt = 0; at < bytes.length;) {
    try {
      at += writeSomeOnDeno && (descriptor === 1 || descriptor === 2)
        ? writeSomeOnDeno(descriptor, bytes.subarray(at))
        : fs.writeSync(descriptor, bytes, at, bytes.length - at);
      attempt = 0;
    } catch (caught) {
      if (codeOf(caught) === "EPIPE" || codeOf(caught) === "ECONNRESET") return false;
      if (codeOf(caught) !== "EAGAIN") throw ioError("write the output", caught);
      waitBriefly(attempt++);
    }
  }
  return true;
}

export interface ChunkOptions {
  /** For messages. */
  name: string;
  /** Waits in the event loop rather than in the system, which is slower but lets signal handlers run. */
  isInterruptible?: boolean;
  /** Whether the unfinished last line of a large chunk may wait for the next, which spares joining its two parts. */
  prefersWholeLines?: boolean;
}

/** The input's chunks as they come. Each is valid until the next is asked for. */
export async function* readChunks(descriptor: number, options: ChunkOptions): AsyncGenerator<Uint8Array> {
  const { name, isInterruptible, prefersWholeLines } = options;
  const buffer = new Uint8Array(isInterruptible ? INTERRUPTIBLE_CHUNK_BYTES : FULL_CHUNK_BYTES);
  let size = isInterruptible ? buffer.length : undefined;
  let held = 0;
  for (let attempt = 0;;) {
    let count: number;
    try {
      const space = buffer.subarray(held, size ?? CHUNK_BYTES);
      count = isInterruptible ? await readLater(descriptor, space) : readNow(descriptor, space);
    } catch (caught) {
      // Windows reports the end of a pipe as an error.
      if (codeOf(caught) === "EOF") break;
      if (codeOf(caught) !== "EAGAIN") throw ioError(`read ${name}`, caught);
      waitBriefly(attempt++);
      continue;
    }
    if (count === 0) break;
    attempt = 0;
    if (count >= BULK_BYTES) size ??= isRegularFile(1) ? FULL_CHUNK_BYTES : CHUNK_BYTES;
    const length = held + count;
    held = prefersWholeLines && count >= BULK_BYTES ? unfinishedLength(buffer, length) : 0;
    yield buffer.subarray(0, length - held);
    buffer.copyWithin(0, length - held, length);
  }
  if (held > 0) yield buffer.subarray(0, held);
}

/** How many bytes before `end` follow the last line feed, or 0 when that is not near. */
function unfinishedLength(bytes: Uint8Array, end: number): number {
  for (let length = 0; length < MAX_HELD_BYTES; length++) if (bytes[end - length - 1] === LF) return length;
  return 0;
}

export function isRegularFile(descriptor: number): boolean {
  try {
    return fs.fstatSync(descriptor).isFile();
  } catch {
    return false;
  }
}

// Deno's own call takes a quarter less time than its node:fs.
const denoStdin = (globalThis as { Deno?: { stdin: Pick<OpenFile, "readSync"> } }).Deno?.stdin;

function readNow(descriptor: number, buffer: Uint8Array): number {
  if (descriptor === 0 && denoStdin) return denoStdin.readSync(buffer) ?? 0;
  return fs.readSync(descriptor, buffer, 0, buffer.length, null);
}

function readLater(descriptor: number, buffer: Uint8Array): Promise<number> {
  return new Promise((resolve, reject) =>
    fs.read(descriptor, buffer, 0, buffer.length, null, (error, length) => (error ? reject(error) : resolve(length)))
  );
}

/** The chunks of a document. */
export async function* readFileChunks(path: string, options: ChunkOptions): AsyncGenerator<Uint8Array> {
  const descriptor = openOrThrow(path, "r", options.name);
  try {
    yield* readChunks(descriptor, { ...options, prefersWholeLines: true });
  } finally {
    fs.closeSync(descriptor);
  }
}

export function openOrThrow(path: string, flags: "r" | "w", name: string): number {
  try {
    return fs.openSync(path, flags);
  } catch (caught) {
    throw ioError(`open ${name}`, caught);
  }
}

// Reading regular files, within a limit. Nothing here asks the guard.
import fs from "node:fs";
import { type Kind, kindOfEntry, kindOfTarget } from "../runtime/entries.ts";
import { type OpenFile, withOpenFile } from "../runtime/open_file.ts";
import { NO_BYTES } from "../text/bytes.ts";
import { isBinary, SNIFFED_BYTES } from "../text/encoding.ts";

export type { Kind };

/** What is at `path`, or undefined when nothing can be seen there. Links are followed unless `follow` is false. */
export function kindOf(path: string, follow = true): Kind | undefined {
  return follow ? kindOfTarget(path) : kindOfEntry(path);
}

/** Fills `buffer` from an open regular file. A shorter result means that the file has ended. */
export function readInto(file: OpenFile, buffer: Uint8Array): Uint8Array {
  let length = 0;
  while (length < buffer.length) {
    const count = file.readSync(length === 0 ? buffer : buffer.subarray(length));
    if (!count) break;
    length += count;
  }
  return buffer.subarray(0, length);
}

const firstBlock = new Uint8Array(64 * 1024);
const POOL_BYTES = 64 * 1024;
let pool = NO_BYTES;
let pooled = 0;

/** A lasting copy of what was read into a block. Small ones share a buffer, since each costs V8 more than the read. */
export function keepBytes(bytes: Uint8Array): Uint8Array {
  if (bytes.length > POOL_BYTES / 4) return bytes.slice();
  if (pooled + bytes.length > pool.length) {
    pool = new Uint8Array(POOL_BYTES);
    pooled = 0;
  }
  pool.set(bytes, pooled);
  return pool.subarray(pooled, pooled += bytes.length);
}

/** The content of a regular file, or undefined when it has more than `limit` bytes. */
export function readFile(path: string, limit: number): Uint8Array | undefined {
  const bytes = peekFile(path, limit);
  return bytes && lasting(bytes);
}

/** Makes what `peekFile` gave outlast the next read. */
export function lasting(bytes: Uint8Array): Uint8Array {
  return bytes.buffer === firstBlock.buffer ? keepBytes(bytes) : bytes;
}

/** As {@link readFile}, but the bytes may be valid only until the next read. */
export function peekFile(path: string, limit: number): Uint8Array | undefined {
  return withOpenFile(path, (file) => {
    // Most files fit one block, which saves asking for their size.
    const head = readInto(file, firstBlock);
    if (head.length < firstBlock.length) return head.length > limit ? undefined : head;
    const { size } = file.statSync();
    if (size > limit) return undefined;
    const whole = new Uint8Array(Math.max(size, head.length));
    whole.set(head);
    return whole.subarray(0, head.length + readInto(file, whole.subarray(head.length)).length);
  });
}

/** Looks only at the start of a regular file. */
export function isBinaryFile(path: string): boolean {
  return withOpenFile(path, (file) => isBinary(readInto(file, firstBlock.subarray(0, SNIFFED_BYTES))));
}

export function permissionsOf(path: string): number {
  return fs.statSync(path).mode & 0o777;
}

/** The names in a folder, or none when it cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

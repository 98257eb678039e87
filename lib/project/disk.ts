import fs from "node:fs";
import { DocsnipError } from "../text/diagnostics.ts";
import { isBinary, SNIFFED_BYTES } from "../text/encoding.ts";

export type Kind = "file" | "folder" | "link" | "other";

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file is in the way",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is too large for the system's limit",
  ELOOP: "too many links",
  ENAMETOOLONG: "the name is too long",
  ERR_INVALID_ARG_VALUE: "the name holds a NUL character",
};

export function codeOf(caught: unknown): string | undefined {
  return (caught as { code?: string } | undefined)?.code;
}

/** Puts a system error into plain words: "cannot `action`: reason". */
export function ioError(action: string, caught: unknown): DocsnipError {
  if (caught instanceof DocsnipError) return caught;
  const reason = REASONS[codeOf(caught) ?? ""] ?? (caught as Error).message;
  return new DocsnipError(`cannot ${action}: ${reason}`, { exitCode: 2 });
}

export function kindOfEntry(entry: fs.Dirent | fs.Stats): Kind {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "folder";
  return entry.isSymbolicLink() ? "link" : "other";
}

/** What is at `path`, or undefined when nothing can be seen there. Links are followed unless `follow` is false. */
export function kindOf(path: string, follow = true): Kind | undefined {
  try {
    const stats = (follow ? fs.statSync : fs.lstatSync)(path, { throwIfNoEntry: false });
    return stats && kindOfEntry(stats);
  } catch {
    return undefined;
  }
}

/** Runs `use` on an open file, and closes it. */
export function withOpenFile<T>(path: string, use: (descriptor: number) => T): T {
  const descriptor = fs.openSync(path, "r");
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Fills `buffer` from an open regular file. A shorter result means that the file has ended. */
export function readInto(descriptor: number, buffer: Uint8Array): Uint8Array {
  let length = 0;
  while (length < buffer.length) {
    const count = fs.readSync(descriptor, buffer, length, buffer.length - length, null);
    if (count === 0) break;
    length += count;
  }
  return buffer.subarray(0, length);
}

const firstBlock = new Uint8Array(64 * 1024);

/** The content of a regular file, or undefined when it has more than `limit` bytes. */
export function readFile(path: string, limit: number): Uint8Array | undefined {
  return withOpenFile(path, (descriptor) => {
    // Most files fit one block, which saves asking for their size.
    const head = readInto(descriptor, firstBlock);
    if (head.length < firstBlock.length) return head.length > limit ? undefined : head.slice();
    const { size } = fs.fstatSync(descriptor);
    if (size > limit) return undefined;
    const whole = new Uint8Array(Math.max(size, head.length));
    whole.set(head);
    return whole.subarray(0, head.length + readInto(descriptor, whole.subarray(head.length)).length);
  });
}

/** Looks only at the start of a regular file. */
export function isBinaryFile(path: string): boolean {
  return withOpenFile(path, (descriptor) => isBinary(readInto(descriptor, firstBlock.subarray(0, SNIFFED_BYTES))));
}

/** The names in a folder, or none when it cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

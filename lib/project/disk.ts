import fs from "node:fs";
import { DocsnipError } from "../diagnostics/mod.ts";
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

/** A file that is open for reading. */
export interface OpenFile {
  /** 0 or null at the end. */
  readSync(buffer: Uint8Array): number | null;
  statSync(): { size: number };
  close(): void;
}

function openWithNode(path: string): OpenFile {
  const descriptor = fs.openSync(path, "r");
  return {
    readSync: (buffer) => fs.readSync(descriptor, buffer, 0, buffer.length, null),
    statSync: () => fs.fstatSync(descriptor),
    close: () => fs.closeSync(descriptor),
  };
}

// Deno's own calls read a small file in 60% of the time that its node:fs takes.
const open = (globalThis as { Deno?: { openSync(path: string): OpenFile } }).Deno?.openSync ?? openWithNode;

/** Runs `use` on an open file, and closes it. */
export function withOpenFile<T>(path: string, use: (file: OpenFile) => T): T {
  const file = open(path);
  try {
    return use(file);
  } finally {
    file.close();
  }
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

/** The content of a regular file, or undefined when it has more than `limit` bytes. */
export function readFile(path: string, limit: number): Uint8Array | undefined {
  return withOpenFile(path, (file) => {
    // Most files fit one block, which saves asking for their size.
    const head = readInto(file, firstBlock);
    if (head.length < firstBlock.length) return head.length > limit ? undefined : head.slice();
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

/** The names in a folder, or none when it cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

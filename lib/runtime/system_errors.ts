// The errors of system calls, in plain words that are the same on every runtime.
import { DocsnipError } from "../diagnostics/mod.ts";

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file is in the way",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EBUSY: "another program is using it",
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
  return new DocsnipError(`cannot ${action}: ${reason}`, { code: "io", exitCode: 2 });
}

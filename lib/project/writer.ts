// The one place that replaces files: each in one step, so that a failure leaves the old content whole.
import fs from "node:fs";
import { dirname } from "node:path";
import process from "node:process";
import { DocsnipError } from "../diagnostics/mod.ts";
import { withOpenFile } from "../runtime/open_file.ts";
import { ioError } from "../runtime/system_errors.ts";
import { retryWhileLocked } from "../runtime/windows.ts";
import { sameBytes } from "../text/bytes.ts";
import { kindOf, readFile, readInto } from "./disk.ts";
import { childPath } from "./paths.ts";
import { clearAbandonedIn, newTemporaryName } from "./temporary_files.ts";

/** The content that a command wants a file to have. Only the writer acts on it. */
export interface Proposal {
  /** A real path that the guard has admitted. */
  path: string;
  /** How messages name it. */
  name: string;
  /** The content that `after` was made from; undefined for a new file. */
  before: Uint8Array | undefined;
  after: Uint8Array;
  /** The permissions of a new file. */
  mode?: number;
}

export function changesFile({ before, after }: Proposal): boolean {
  return !before || !sameBytes(before, after);
}

/** Replaces the file atomically, unless someone changed it since it was read. */
export function applyProposal(proposal: Proposal): void {
  const { path, name, before, after } = proposal;
  const file = new AtomicFile(proposal);
  try {
    file.write(after);
    file.commit(() => {
      const now = kindOf(path) === "file" ? readFile(path, Infinity) : undefined;
      if (now && before ? sameBytes(now, before) : now === before) return true;
      // Another run has just done the same work.
      if (now && sameBytes(now, after)) return false;
      const message = `${name} was changed while docsnip ran, and is left as it is`;
      throw new DocsnipError(message, { code: "io", hint: "run again" });
    });
  } finally {
    file.discard();
  }
}

export function makeFolder(path: string, name: string): void {
  try {
    fs.mkdirSync(path, { recursive: true });
  } catch (caught) {
    throw ioError(`write ${name}`, caught);
  }
}

const unfinished = new Set<AtomicFile>();
const clearedFolders = new Set<string>();

/** For a process that is about to end early. */
export function discardUnfinishedFiles(): void {
  for (const file of unfinished) file.discard();
}

/** New content, gathered beside a file and then put in its place in one step. The mode and the owner stay. */
export class AtomicFile {
  readonly #path: string;
  readonly #name: string;
  readonly #temporary: string;
  #descriptor: number | undefined;

  constructor({ path, name, mode }: Pick<Proposal, "path" | "name" | "mode">) {
    this.#path = path;
    this.#name = name;
    const folder = dirname(path);
    this.#temporary = childPath(folder, newTemporaryName());
    if (!clearedFolders.has(folder)) clearAbandonedIn(folder);
    clearedFolders.add(folder);
    this.#attempt(() => {
      const old = fs.statSync(path, { throwIfNoEntry: false });
      if (old && !old.isFile()) {
        throw new DocsnipError(`cannot write ${name}: it is not a regular file`, { code: "io", exitCode: 2 });
      }
      // A rename would go through even where the file's own permissions forbid writing.
      if (old) fs.closeSync(fs.openSync(path, "r+"));
      else makeFolder(folder, name);
      this.#descriptor = fs.openSync(this.#temporary, "wx", old ? 0o600 : 0o666);
      unfinished.add(this);
      if (old) keepOwner(this.#temporary, old);
      const permissions = old?.mode ?? mode;
      if (permissions !== undefined) fs.chmodSync(this.#temporary, permissions & 0o7777);
    });
  }

  write(bytes: Uint8Array): void {
    this.#attempt(() => {
      for (let at = 0; at < bytes.length;) at += fs.writeSync(this.#descriptor!, bytes, at, bytes.length - at);
    });
  }

  /** Replaces the file if `isWanted` says so at the last moment: by default, if the content differs. */
  commit(isWanted = (): boolean => !sameContent(this.#temporary, this.#path)): boolean {
    return this.#attempt(() => {
      this.#close();
      // Whoever holds a lock may be writing the file, so each try asks again.
      const replace = (): boolean => {
        if (!isWanted()) return false;
        fs.renameSync(this.#temporary, this.#path);
        return true;
      };
      const isReplaced = process.platform === "win32" ? retryWhileLocked(replace) : replace();
      if (isReplaced) unfinished.delete(this);
      else this.discard();
      return isReplaced;
    });
  }

  /** Leaves the file as it was. Harmless after a commit. */
  discard(): void {
    if (!unfinished.delete(this)) return;
    try {
      this.#close();
    } finally {
      fs.rmSync(this.#temporary, { force: true });
    }
  }

  #close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }

  #attempt<T>(step: () => T): T {
    try {
      return step();
    } catch (caught) {
      this.discard();
      throw ioError(`write ${this.#name}`, caught);
    }
  }
}

/** Only a privileged user can give a file away, but anyone can give it to a group that they are in. */
function keepOwner(path: string, old: fs.Stats): void {
  if (!changeOwner(path, old.uid, old.gid)) changeOwner(path, fs.statSync(path).uid, old.gid);
}

function changeOwner(path: string, user: number, group: number): boolean {
  try {
    fs.chownSync(path, user, group);
    return true;
  } catch {
    return false;
  }
}

function sameContent(path: string, otherPath: string): boolean {
  if (fs.statSync(otherPath, { throwIfNoEntry: false })?.size !== fs.statSync(path).size) return false;
  const [buffer, otherBuffer] = [new Uint8Array(1 << 16), new Uint8Array(1 << 16)];
  return withOpenFile(path, (file) =>
    withOpenFile(otherPath, (other) => {
      for (;;) {
        const block = readInto(file, buffer);
        if (!sameBytes(block, readInto(other, otherBuffer))) return false;
        if (block.length < buffer.length) return true;
      }
    }));
}

import fs from "node:fs";
import { dirname } from "node:path";
import { sameBytes } from "../text/bytes.ts";
import { DocsnipError, usageError } from "../diagnostics/mod.ts";
import { kindOf, readFile, readInto } from "./disk.ts";
import { ioError } from "../runtime/system_errors.ts";
import { withOpenFile } from "../runtime/open_file.ts";
import { childPath } from "./paths.ts";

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
  const { path, name, before } = proposal;
  const file = new AtomicFile(proposal);
  try {
    file.write(proposal.after);
    file.commit(() => {
      const now = kindOf(path) === "file" ? readFile(path, Infinity) : undefined;
      if (now && before ? sameBytes(now, before) : now === before) return true;
      throw new DocsnipError(`${name} was changed while docsnip ran, and is left as it is`, { hint: "run again" });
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

export function isTemporaryName(name: string): boolean {
  return name.startsWith(".docsnip-") && name.endsWith(".tmp");
}

const unfinished = new Set<AtomicFile>();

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
    this.#temporary = childPath(dirname(path), `.docsnip-${Math.random().toString(36).slice(2)}.tmp`);
    this.#attempt(() => {
      const old = fs.statSync(path, { throwIfNoEntry: false });
      if (old && !old.isFile()) throw usageError(`cannot write ${name}: it is not a regular file`);
      // A rename would go through even where the file's own permissions forbid writing.
      if (old) fs.closeSync(fs.openSync(path, "r+"));
      else makeFolder(dirname(path), name);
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
      const wanted = isWanted();
      if (wanted) {
        fs.renameSync(this.#temporary, this.#path);
        unfinished.delete(this);
      } else this.discard();
      return wanted;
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

function keepOwner(path: string, old: fs.Stats): void {
  try {
    fs.chownSync(path, old.uid, old.gid);
  } catch {
    // Only a privileged user can give a file away, and Windows has no such owner.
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

import fs from "node:fs";
import process from "node:process";
import type { Proposal } from "../../project/writer.ts";
import { sameBytes } from "../../text/bytes.ts";

/** How long after its last change a file may still be in the middle of being written. */
const QUIET_MILLISECONDS = 10 * 60 * 1000;
/** Well below the 256 descriptors that macOS gives a process. */
const MAX_HELD_FILES = 64;

interface Held {
  descriptor: number;
  name: string;
  /** The old file's content and time of change, when it was last looked at. */
  content: Uint8Array;
  changedAt: number;
  /** What docsnip has written in its place. */
  replacement: Uint8Array;
}

/**
 * Saves what a program goes on to write to a document after docsnip has replaced it.
 *
 * A document is replaced by renaming a new file over it. A program that had it open then writes to the old file, which
 * no name leads to. Such a program cannot always be seen, so docsnip keeps the old file open too, and looks at it again.
 */
export class ReplacedFiles {
  readonly #held = new Map<string, Held>();

  get isEmpty(): boolean {
    return this.#held.size === 0;
  }

  /** Call it before the proposals are applied. */
  hold(proposals: readonly (Proposal & { before: Uint8Array })[]): void {
    // Windows renames nothing over an open file: there is no such loss, and holding the file would stop the update.
    if (process.platform === "win32") return;
    for (const { path, name, before, after } of proposals) {
      const held = this.#held.get(path);
      if (held && sameBytes(held.replacement, before)) held.replacement = after;
      else {
        this.#release(path);
        if (this.#held.size < MAX_HELD_FILES) this.#open(path, { name, content: before, replacement: after });
      }
    }
  }

  /** For each old file that has changed since, a proposal to give the document its content. */
  lateWrites(): Proposal[] {
    const proposals: Proposal[] = [];
    for (const [path, held] of this.#held) {
      const { size, mtimeMs, nlink } = fs.fstatSync(held.descriptor);
      // A file that still has a name was not replaced, or is a hard link's other half.
      if (nlink > 0 || !isRecent(mtimeMs)) this.#release(path);
      if (!this.#held.has(path) || (size === held.content.length && mtimeMs === held.changedAt)) continue;
      const buffer = new Uint8Array(size);
      const content = buffer.subarray(0, fs.readSync(held.descriptor, buffer, 0, size, 0));
      held.changedAt = mtimeMs;
      if (sameBytes(content, held.content)) continue;
      proposals.push({ path, name: held.name, before: held.replacement, after: content });
      held.content = held.replacement = content;
    }
    return proposals;
  }

  close(): void {
    for (const path of this.#held.keys()) this.#release(path);
  }

  #open(path: string, texts: Pick<Held, "name" | "content" | "replacement">): void {
    try {
      const { mtimeMs: changedAt } = fs.statSync(path);
      if (isRecent(changedAt)) this.#held.set(path, { ...texts, changedAt, descriptor: fs.openSync(path, "r") });
    } catch {
      // The writer meets the same problem next, and reports it.
    }
  }

  #release(path: string): void {
    const held = this.#held.get(path);
    if (held) fs.closeSync(held.descriptor);
    this.#held.delete(path);
  }
}

function isRecent(time: number): boolean {
  return Date.now() - time < QUIET_MILLISECONDS;
}

import { asBuffer } from "../../text/bytes.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { childPath } from "../paths.ts";
import { readGitFile } from "./files.ts";

const MAX_INDEX_BYTES = 500 * 1024 * 1024;
const MAX_PATH_BYTES = 4096;
const HEADER_BYTES = 12;
/** An entry starts with the file's times, owner, mode and size. */
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;

/** The paths in a work tree's index. No ignore rule holds for them. An index that cannot be read lists none. */
export class TrackedFiles {
  /** Sorted, so that the paths below a folder stand together. */
  readonly #paths: string[];

  /** `spell` gives a path the form in which it is going to be asked for. */
  constructor(gitDir: string, hashBytes: number, spell: (path: string) => string) {
    const { paths, sharedId } = readIndex(childPath(gitDir, "index"), hashBytes);
    // A split index keeps most entries in a second file. Those that were removed since then still count here.
    const shared = sharedId ? readIndex(childPath(gitDir, `sharedindex.${sharedId}`), hashBytes).paths : [];
    this.#paths = paths.concat(shared).map(spell).sort();
  }

  /** Whether a file is tracked, or a folder holds one that is. */
  has(path: string, isFolder: boolean): boolean {
    const wanted = isFolder ? `${path}/` : path;
    const next = this.#paths.at(firstIndexWhere(this.#paths, (each) => each >= wanted));
    return isFolder ? next?.startsWith(wanted) === true : next === wanted;
  }
}

/** Reads versions 2 to 4 of the index format. Its paths have one character for each byte. */
function readIndex(file: string, hashBytes: number): { paths: string[]; sharedId?: string } {
  const content = readGitFile(file, MAX_INDEX_BYTES);
  if (!content || content.length < HEADER_BYTES) return { paths: [] };
  const bytes = asBuffer(content);
  const text = bytes.toString("latin1");
  const version = bytes.readUInt32BE(4);
  if (!text.startsWith("DIRC") || version < 2 || version > 4) return { paths: [] };
  const paths: string[] = [];
  let at = HEADER_BYTES;
  for (let left = bytes.readUInt32BE(8); left > 0; left--) {
    const flagsAt = at + STAT_BYTES + hashBytes;
    let start = flagsAt + ((bytes[flagsAt] << 8) & HAS_MORE_FLAGS ? 4 : 2);
    let kept = "";
    if (version === 4) {
      // The path starts like the one before it, and a number in groups of seven bits says how much of that to drop.
      let dropped = bytes[start] & 0x7f;
      while (bytes[start++] & 0x80) dropped = (dropped + 1) * 0x80 + (bytes[start] & 0x7f);
      const previous = paths.at(-1) ?? "";
      kept = previous.slice(0, previous.length - dropped);
    }
    const end = text.indexOf("\0", start);
    if (end < 0 || kept.length > MAX_PATH_BYTES) return { paths: [] };
    paths.push(kept + text.slice(start, end));
    // Before version 4, NULs fill each entry up to a multiple of eight bytes.
    at = version === 4 ? end + 1 : at + ((end - at + 8) & ~7);
  }
  return { paths, sharedId: sharedIdIn(bytes, at, hashBytes) };
}

/** Each extension after the entries has a name of four letters, a length, and its data. */
function sharedIdIn(bytes: ReturnType<typeof asBuffer>, start: number, hashBytes: number): string | undefined {
  for (let at = start; at + 8 + hashBytes <= bytes.length; at += 8 + bytes.readUInt32BE(at + 4)) {
    if (bytes.toString("latin1", at, at + 4) === "link") return bytes.toString("hex", at + 8, at + 8 + hashBytes);
  }
  return undefined;
}

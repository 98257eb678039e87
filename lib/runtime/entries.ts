// Asking what is in a folder or at a path, by the fastest call that the runtime has.
import fs from "node:fs";

export type Kind = "file" | "folder" | "link" | "other";

export interface FolderEntry {
  name: string;
  kind: Kind;
}

type DenoInfo = { isFile: boolean; isDirectory: boolean; isSymlink: boolean };

// Deno's own calls take less than half the time that its node:fs does.
const deno = (globalThis as {
  Deno?: { readDirSync(path: string): Iterable<DenoInfo & { name: string }>; lstatSync(path: string): DenoInfo };
}).Deno;

/** A folder's entries, in no particular order. Bytes of a name that are not UTF-8 come as U+FFFD. */
export function readFolder(path: string): FolderEntry[] {
  const entries: FolderEntry[] = [];
  if (deno) {
    for (const entry of deno.readDirSync(path)) entries.push({ name: entry.name, kind: kindOnDeno(entry) });
  } else {
    for (const entry of fs.readdirSync(path, { withFileTypes: true })) {
      entries.push({ name: entry.name, kind: kindOnNode(entry) });
    }
  }
  return entries;
}

/** What is at a path that most likely exists, with no link followed. Undefined when nothing can be seen there. */
export function kindOfEntry(path: string): Kind | undefined {
  try {
    return deno ? kindOnDeno(deno.lstatSync(path)) : kindOnNode(fs.lstatSync(path));
  } catch {
    return undefined;
  }
}

/** What a path leads to, or undefined when nothing can be seen there. It is quickest when there is nothing. */
export function kindOfTarget(path: string): Kind | undefined {
  try {
    return fs.existsSync(path) ? kindOnNode(fs.statSync(path)) : undefined;
  } catch {
    return undefined;
  }
}

function kindOnDeno({ isFile, isDirectory, isSymlink }: DenoInfo): Kind {
  return isFile ? "file" : isDirectory ? "folder" : isSymlink ? "link" : "other";
}

function kindOnNode(entry: fs.Dirent | fs.Stats): Kind {
  return entry.isFile() ? "file" : entry.isDirectory() ? "folder" : entry.isSymbolicLink() ? "link" : "other";
}

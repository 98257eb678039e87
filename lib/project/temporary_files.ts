// The names of the writer's temporary files, and the clearing of those that a killed run left behind.
// A name says which process made the file, because another run may be writing in the same folder at this moment.
import fs from "node:fs";
import { basename } from "node:path";
import process from "node:process";
import { hasEnded, processScope } from "../runtime/processes.ts";
import { namesIn } from "./disk.ts";
import { childPath } from "./paths.ts";

const NAME = /^\.docsnip-([0-9a-f]{8})-([1-9]\d{0,9})-[0-9a-f]{8}\.tmp$/;
const UNKNOWN_SCOPE = "00000000";
/** A run on another machine cannot be asked, and counts as ended when its file has not grown for this long. */
const FOREIGN_AGE_MILLISECONDS = 24 * 60 * 60 * 1000;

let ownScope: string | undefined;

export function newTemporaryName(): string {
  return `.docsnip-${scopeTag()}-${process.pid}-${toHex(Math.random() * 2 ** 32)}.tmp`;
}

export function isTemporaryName(name: string): boolean {
  return name.startsWith(".docsnip-") && name.endsWith(".tmp");
}

/** Removes the file at a real path if it is a temporary file of a run that has ended. It never fails. */
export function clearIfAbandoned(path: string): void {
  const [, scope, id] = NAME.exec(basename(path)) ?? [];
  if (!scope) return;
  try {
    const stats = fs.lstatSync(path);
    const isAbandoned = scope !== UNKNOWN_SCOPE && scope === scopeTag()
      ? hasEnded(Number(id))
      : Date.now() - stats.mtimeMs > FOREIGN_AGE_MILLISECONDS;
    if (isAbandoned && stats.isFile()) fs.unlinkSync(path);
  } catch {
    // Another run has cleared it first, or this one may not. Neither harms the work at hand.
  }
}

/** {@link clearIfAbandoned} for each file in a folder. */
export function clearAbandonedIn(folder: string): void {
  for (const name of namesIn(folder)) if (isTemporaryName(name)) clearIfAbandoned(childPath(folder, name));
}

function scopeTag(): string {
  if (ownScope) return ownScope;
  const scope = processScope();
  // This is the FNV-1a hash.
  const hash = [...scope ?? ""].reduce((sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 0x01000193), 0x811c9dc5);
  return ownScope = scope === undefined ? UNKNOWN_SCOPE : toHex(hash);
}

function toHex(number: number): string {
  return (number >>> 0).toString(16).padStart(8, "0");
}

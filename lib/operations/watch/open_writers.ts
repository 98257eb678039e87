import fs from "node:fs";
import process from "node:process";

/** The permission bit that Linux sets on a descriptor's link when the descriptor can write. */
const WRITABLE = 0o200;

/**
 * Those of the real `paths` that some process has open for writing. Only Linux tells, and only of the processes that
 * this one may inspect: so a path that is not in the result may still be open.
 */
export function openForWriting(paths: ReadonlySet<string>): Set<string> {
  const open = new Set<string>();
  if (process.platform !== "linux" || paths.size === 0) return open;
  for (const id of orNothing(() => fs.readdirSync("/proc"))?.filter((name) => /^\d+$/.test(name)) ?? []) {
    for (const descriptor of orNothing(() => fs.readdirSync(`/proc/${id}/fd`)) ?? []) {
      const link = `/proc/${id}/fd/${descriptor}`;
      const path = orNothing(() => fs.readlinkSync(link));
      if (path && paths.has(path) && orNothing(() => fs.lstatSync(link).mode & WRITABLE)) open.add(path);
    }
  }
  return open;
}

/** A process may end, or close a file, while it is being looked at. */
function orNothing<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

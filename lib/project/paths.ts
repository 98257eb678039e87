// Arithmetic on paths, with no look at the disk.
import nodePath, { type PlatformPath } from "node:path";

/** The path functions that differ between systems. Tests pass those of Windows. */
type Platform = Pick<PlatformPath, "sep" | "relative">;

/** The part of `path` below `folder`: "" for the folder itself, undefined outside it. Both are absolute and normal. */
function pathBelow(folder: string, path: string, { sep }: Platform = nodePath): string | undefined {
  const start = path.slice(0, folder.length);
  if (sep === "\\" ? start.toLowerCase() !== folder.toLowerCase() : start !== folder) return undefined;
  if (path.length === folder.length || folder.endsWith(sep)) return path.slice(folder.length);
  return path[folder.length] === sep ? path.slice(folder.length + 1) : undefined;
}

export function isInside(folder: string, path: string, platform: Platform = nodePath): boolean {
  return pathBelow(folder, path, platform) !== undefined;
}

/** The way from `folder` to `path`, with `/` on every system. */
export function relativePath(folder: string, path: string, platform: Platform = nodePath): string {
  const relative = pathBelow(folder, path, platform) ?? platform.relative(folder, path);
  return (platform.sep === "/" ? relative : relative.replaceAll(platform.sep, "/")) || ".";
}

/** `resolve`, without the cost of normalizing a path that is absolute and normal already, as nearly all are. */
export function absolutePath(folder: string, path: string): string {
  const isNormal = nodePath.sep === "/" && path.startsWith("/") && !/\/\.{0,2}(?:\/|$)/.test(path);
  return isNormal ? path : nodePath.resolve(folder, path);
}

/** `join` for an absolute, normal folder and one plain name, without the cost of normalizing. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith(nodePath.sep) ? folder + name : folder + nodePath.sep + name;
}

/** Whether a part of `path` is `.git`, in any spelling that some file system takes for it. */
export function isInGit(path: string): boolean {
  return /(?:^|[\\/])\.git[. ]*(?:[\\/:]|$)/i.test(path);
}

/** Cuts a list into runs of files that share a folder, to spare the work that depends on the folder alone. */
export function byFolder(paths: readonly string[]): [folder: string, paths: string[]][] {
  const runs: [string, string[]][] = [];
  let start = "";
  let run: string[] | undefined;
  for (const path of paths) {
    // On V8, comparing a slice takes a fraction of the time of `startsWith`.
    if (run && path.slice(0, start.length) === start && !path.includes(nodePath.sep, start.length)) run.push(path);
    else {
      const folder = nodePath.dirname(path);
      start = childPath(folder, "");
      runs.push([folder, run = [path]]);
    }
  }
  return runs;
}

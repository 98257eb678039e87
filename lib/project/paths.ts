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

/** `join` for an absolute, normal folder and one plain name, without the cost of normalizing. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith(nodePath.sep) ? folder + name : folder + nodePath.sep + name;
}

/** Whether a part of `path` is `.git`, in any spelling that some file system takes for it. */
export function isInGit(path: string): boolean {
  return /(?:^|[\\/])\.git[. ]*(?:[\\/:]|$)/i.test(path);
}

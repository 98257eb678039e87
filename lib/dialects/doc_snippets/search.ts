import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { globFilter } from "../../text/globs.ts";
import type { Run } from "../dialect.ts";
import type { SearchOptions } from "./settings.ts";

/** The files that the options select. `output` is a folder below `dir` that holds an earlier run's copies. */
export async function search(
  { dir, include, ignore = [] }: SearchOptions,
  files: Run["files"],
  output?: string,
): Promise<{ path: string; relative: string }[]> {
  if (files.kindOf(dir) !== "folder") throw new DocsnipError(`no folder ${quote(dir)}`, { code: "io" });
  const ignores = [ignore].flat().filter((glob) => glob !== "");
  const included = await globFilter([include].flat(), { dot: false });
  const ignored = await globFilter(ignores);
  const closed = await globFilter(ignores.filter((glob) => glob.endsWith("/**")));
  const outputFolder = output === undefined ? undefined : files.realPath(output);
  const found = included(files.walk(dir, {
    enters: (folder) => folder.real !== outputFolder && closed([folder]).length === 0,
  }));
  const unwanted = new Set(ignored(found));
  return found.filter((entry) => !unwanted.has(entry));
}

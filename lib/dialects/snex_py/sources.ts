import type { Workspace } from "../kit/workspace.ts";
import { isUrl } from "../../snippets/reader.ts";
import { globFilter } from "../../text/globs.ts";
import type { Settings } from "./config.ts";

/** The absolute paths, or the one URL, that a section reads. */
export async function sourcesOf({ sources }: Settings, base: string, files: Workspace): Promise<string[]> {
  if ("path" in sources) return [isUrl(sources.path) ? sources.path : files.absolute(base, sources.path)];
  // The walk starts below the glob's plain folders, which may be `..` or links.
  const parts = sources.glob.split("/").filter((part) => part !== "" && part !== ".");
  const plain = parts.findIndex((part, index) => /[*?[]/.test(part) || index === parts.length - 1);
  if (plain < 0) return [];
  const folder = files.absolute(base, sources.root, ...parts.splice(0, plain));
  if (files.kindOf(folder) !== "folder") return [];
  const depth = parts.includes("**") ? Infinity : parts.length;
  const entries = files.walk(folder, { enters: ({ relative }) => relative.split("/").length < depth });
  const matching = await globFilter([parts.join("/").replace(/[()|"]/g, "\\$&")], { braces: false });
  return matching(entries).map(({ path }) => path);
}

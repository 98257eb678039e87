// What a key means to MarkdownSnippets: the snippets of that name in all sources, or else the files whose path ends so.
import { basename } from "node:path";
import { parse, type ParseError } from "npm:jsonc-parser@3";
import { unlessRefused } from "../../../diagnostics/mod.ts";
import type { WalkEntry } from "../../../project/walk.ts";
import { addTo } from "../../../text/lists.ts";
import type { Source } from "../../../snippets/source.ts";
import { isMapping } from "../../../text/mapping.ts";
import { dedentedByFirstLine, type Excerpt, linesOf } from "../excerpts.ts";
import { MARKDOWN_FILES } from "../markdown_page.ts";
import { oncePerProject, type ProjectFiles } from "../page.ts";
import { notConverted } from "../tool.ts";

const START = /begin-snippet: ([^\s(]+)|^\s*#region (\S+)\s*$/;
const ANY_MARKER = /begin-snippet: |end-snippet|^\s*#(?:region |endregion)/;
const SKIPPED_FOLDERS = ["bin", "obj", "dist", "packages", "node_modules"];

interface Settings {
  writesLinks: boolean;
  skippedFolders: readonly string[];
}

export const settingsOf: (files: ProjectFiles) => Settings = oncePerProject((files) => {
  const errors: ParseError[] = [];
  const text = files.config(files.root, "mdsnippets.json")?.text || "{}";
  const config: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors.length > 0 || !isMapping(config)) throw notConverted("mdsnippets.json is not a valid JSON object");
  const own = [config.ExcludeDirectories, config.ExcludeSnippetDirectories].flat();
  return {
    writesLinks: config.OmitSnippetLinks !== true && config.LinkFormat !== "None",
    skippedFolders: [...SKIPPED_FOLDERS, ...own.filter((name) => typeof name === "string")],
  };
});

interface Definition {
  path: string;
  key: string;
  /** The index of its start marker's line. */
  index: number;
}

/** Keys and file names are in lower case. */
const indexOf = oncePerProject((files) => {
  const skipped = settingsOf(files).skippedFolders.map((name) => `/${name.replaceAll("\\", "/").toLowerCase()}`);
  const enters = ({ relative }: WalkEntry): boolean =>
    !basename(relative).startsWith(".") && !skipped.some((name) => `/${relative.toLowerCase()}`.endsWith(name));
  const byKey = new Map<string, Definition[]>();
  const byFileName = new Map<string, WalkEntry[]>();
  for (const entry of files.all(enters)) {
    addTo(byFileName, basename(entry.relative).toLowerCase(), entry);
    const source = MARKDOWN_FILES.test(entry.real)
      ? undefined
      : unlessRefused(() => files.source(files.root, entry.real));
    for (const { index, text } of source?.linesWith(/begin-snippet: |#region /) ?? []) {
      const key = START.exec(text)?.slice(1).join("").replace(/(?:-->|\*\/)$/, "");
      if (key) addTo(byKey, key.toLowerCase(), { path: entry.real, key, index });
    }
  }
  return { byKey, byFileName };
});

export function excerptsFor(key: string, files: ProjectFiles): Excerpt[] {
  const { byKey, byFileName } = indexOf(files);
  const definitions = byKey.get(key.toLowerCase());
  if (definitions) {
    return definitions.map((definition) => marked(files.source(files.root, definition.path), definition));
  }
  const tail = `/${key.toLowerCase().replaceAll("\\", "/").replace(/^\.?\//, "")}`;
  return (byFileName.get(basename(tail)) ?? []).filter(({ relative }) => `/${relative.toLowerCase()}`.endsWith(tail))
    .map(({ real }) => files.source(files.root, real))
    .map((source) => ({ source, lines: linesOf(source).filter((line) => !ANY_MARKER.test(line)), selector: "" }));
}

function marked(source: Source, { key, index }: Definition): Excerpt {
  const all = linesOf(source);
  const [opens, closes] = all[index].includes("begin-snippet")
    ? [/begin-snippet: /, /end-snippet/]
    : [/^\s*#region\b/, /^\s*#endregion/];
  const lines: string[] = [];
  for (let at = index + 1, depth = 1; at < all.length && depth > 0; at++) {
    depth += opens.test(all[at]) ? 1 : closes.test(all[at]) ? -1 : 0;
    if (!ANY_MARKER.test(all[at])) lines.push(all[at]);
  }
  return dedentedByFirstLine({ source, lines, selector: ` ${JSON.stringify(key)}` });
}

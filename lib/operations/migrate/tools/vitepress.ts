// VitePress: a line `<<< PATH#REGION{LINES LANG ATTRS} [TITLE]` becomes a code block when the site is built.
import { basename, extname, resolve } from "node:path";
import { quote } from "../../../diagnostics/mod.ts";
import type { Source } from "../../../snippets/source.ts";
import { prefixOf } from "../../new_pins/prefix.ts";
import { byName, checkHighlights, dedented, type Excerpt, markersBy, wholeFile } from "../excerpts.ts";
import { MARKDOWN_FILES, markdownOf, newFence } from "../markdown_page.ts";
import type { Page } from "../page.ts";
import { type Directive, notConverted, type Reading, type Tool } from "../tool.ts";

/** A fourth `<` would make the line a merge's conflict marker. */
const IMPORT = /^[ \t>]*<<<(?!<)\s*(\S.*)$/s;
/** A title may hold brackets, as `[pages/[id].vue]` does. */
const TITLE = String.raw`\[((?:[^[\]]|\[[^[\]]*\])+)\]`;
const WORDS = new RegExp(
  String.raw`^([^#{]*?[^\s#{])(?:#([\w-]+))?(?: ?\{([\d,-]*) ?([^\s}]*) ?([^}]*)\})?(?: ?${TITLE})?$`,
);
const REGIONS = markersBy(
  /^\s*(?:\/\/ ?#?|\/\* ?#|#pragma |<!-- #?|::#|# ?)[rR]egion ([\w*-]+?)(?: ?\*\/| -->)?\s*$/,
  /^\s*(?:\/\/ ?#?|\/\* ?#|#pragma |<!-- #?|::#|# ?)[eE]nd ?[rR]egion ([\w*-]+?)(?: ?\*\/| -->)?\s*$/,
);
const CONFIGS = ["config", "config/index"].flatMap((name) =>
  ["ts", "mts", "js", "mjs"].map((extension) => `.vitepress/${name}.${extension}`)
);

export const vitepress: Tool = {
  documents: MARKDOWN_FILES,
  directive: IMPORT,

  *find(page): Generator<Directive> {
    const markdown = markdownOf(page);
    let isInGroup = false;
    for (const [line, text] of page.lines.entries()) {
      if (!markdown.isProse(line)) continue;
      if (/^[ \t>]*:::/.test(text)) isInGroup = /:::\s*code-group/.test(text);
      const words = IMPORT.exec(text)?.[1].trimEnd();
      const place = { line, isInGroup };
      if (words) yield { line, mayBeProse: !/^[@.]/.test(words), read: () => read(words, place, page) };
    }
  },
};

function read(words: string, { line, isInGroup }: { line: number; isInGroup: boolean }, page: Page): Reading {
  const [, path, region, highlights, language, attributes, title] = WORDS.exec(words) ?? [];
  if (path === undefined) throw notConverted("it does not have the form PATH#REGION{LINES LANG} [TITLE]");
  const source = path.startsWith("@")
    ? page.files.source(sourceFolderOf(page), path.replace(/^@\/?/, ""))
    : page.files.source(page.folder, path);
  const excerpt = region === undefined ? wholeFile(source) : regionOf(source, region);
  if (highlights) checkHighlights(excerpt);
  // The title labels a tab of the group.
  const label = title ?? (isInGroup ? basename(path) : undefined);
  const info = (language || extname(path).slice(1)) + (highlights ? `{${highlights}}` : "") +
    (label ? ` [${label}]` : "") + (attributes ? ` ${attributes}` : "");
  return {
    replaces: { start: line, end: line + 1 },
    prefix: prefixOf(page.lines[line]),
    block: newFence(info),
    excerpt,
  };
}

function regionOf(source: Source, name: string): Excerpt {
  const excerpt = byName(source, name, { markers: REGIONS, parts: "first" });
  if (excerpt.isClosed) return dedented(excerpt);
  throw notConverted(`${source.name} has no #endregion with the name ${quote(name)}`, "add the name to it");
}

/** What `@` stands for. */
function sourceFolderOf({ files, folder }: Page): string {
  const site = files.nearestWith(folder, ".vitepress") ?? files.root;
  const srcDir = /^[^/\n]*\bsrcDir\s*:\s*["'`]([^"'`$]*)["'`]/m.exec(files.config(site, ...CONFIGS)?.text ?? "");
  return resolve(site, srcDir?.[1] ?? ".");
}

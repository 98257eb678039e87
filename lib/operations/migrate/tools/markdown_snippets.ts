// MarkdownSnippets: `snippet: KEY` stands for the code that has this key anywhere in the project.
import { basename, extname } from "node:path";
import { quote } from "../../../diagnostics/mod.ts";
import { listSome } from "../../../diagnostics/suggest.ts";
import { isUrl } from "../../../snippets/reader.ts";
import { isBlank } from "../../../text/lines.ts";
import { prefixOf } from "../../new_pins/prefix.ts";
import type { Excerpt } from "../excerpts.ts";
import { inPlaceOf, isInCodeSpan, MARKDOWN_FILES, markdownOf, newFence } from "../markdown_page.ts";
import type { Page } from "../page.ts";
import { type Directive, notConverted, type Notice, type Reading, refused, type Tool } from "../tool.ts";
import { excerptsFor, settingsOf } from "./markdown_snippets_keys.ts";

const BARE = /^\s*snippet:\s*(\S+)\s*$/i;
const OPENING = /^\s*<!--\s*snippet:\s*(\S+)(?:\s.*)?-->\s*$/i;
const CLOSING = /^\s*<!--\s*endSnippet\s*-->\s*$/i;
const OTHERS = /^\s*(?:<!--\s*)?(web-snippet|include):\s*\S|<!--\s*(include|singleLineInclude|emptyInclude):/;

export const markdownSnippets: Tool = {
  documents: MARKDOWN_FILES,
  directive: /^\s*<!--\s*snippet:/i,
  check: "mdsnippets",
  leftover: "mdsnippets.json, the MarkdownSnippets package and each *.source.md",
  tidy: (lines) => lines.filter((line, index) => line !== "" || lines[index - 1] !== ""),
  noticeIn,

  *find(page): Generator<Directive> {
    // The tool writes the text of these into other pages, and it is converted there.
    const isTemplate = /\.source\.md$/i.test(page.path);
    if (/\.include\.md$/i.test(page.path) || (isTemplate && hasGeneratedPage(page))) return;
    const markdown = markdownOf(page);
    for (const [line, text] of page.lines.entries()) {
      if (!markdown.isProse(line)) continue;
      const [bare, opened, other] = [BARE.exec(text)?.[1], OPENING.exec(text)?.[1], OTHERS.exec(text)];
      const mayBeProse = !text.includes("<!--");
      if (isTemplate && (bare || opened)) {
        yield refused(line, "the page that is made from this one does not exist", "run the old tool first");
      } else if (bare) yield { line, mayBeProse, read: () => beforeRun(bare, { page, line }) };
      else if (opened) yield { line, read: () => afterRun(opened, { page, line }) };
      else if (other && !isInCodeSpan(text, other.index) && (!mayBeProse || /^\s*\S+:\s*\S+\s*$/.test(text))) {
        const cause = other[1] === "web-snippet"
          ? "it takes its text from a URL"
          : "it is an include:, and only snippet: is converted";
        yield { ...refused(line, cause, "write its pin by hand"), mayBeProse };
      }
    }
  },
};

function hasGeneratedPage({ path, files }: Page): boolean {
  const generated = path.replace(/[\\/]mdsource(?=[\\/])/g, "").replace(/\.source(\.md)$/i, "$1");
  return files.config(files.root, generated) !== undefined;
}

function beforeRun(key: string, { page, line }: { page: Page; line: number }): Reading {
  const excerpt = excerptOf(key, page);
  return {
    replaces: { start: line, end: line + 1 },
    prefix: prefixOf(page.lines[line]),
    block: newFence(extname(excerpt.source.path).slice(1).toLowerCase()),
    excerpt,
    hasLink: settingsOf(page.files).writesLinks,
  };
}

function afterRun(
  key: string,
  { page, line }: { page: Page; line: number },
): Reading {
  const markdown = markdownOf(page);
  const excerpt = excerptOf(key, page);
  let at = line + 1;
  const nextLine = (): string => {
    while (at < page.lines.length && isBlank(page.lines[at])) at++;
    return page.lines[at] ?? "";
  };
  const take = (pattern: RegExp): string | undefined => (pattern.test(nextLine()) ? page.lines[at++] : undefined);
  take(/^\s*<a id=['"][^'"]*['"]><\/a>\s*$/);
  const fence = nextLine() === "" ? undefined : markdown.fenceAt(at);
  at = fence?.end ?? at;
  const links = take(/^\s*<sup>.*<\/sup>\s*$/);
  if (!take(CLOSING)) {
    const hint = "move other text out of the snippet, or add the end line";
    throw notConverted("no <!-- endSnippet --> follows its code block", hint);
  }
  const shape = fence ? inPlaceOf(fence) : beforeRun(key, { page, line });
  const hasLink = links !== undefined && /href=['"][^#]|\]\([^#]/.test(links);
  return { ...shape, replaces: { start: line, end: at }, excerpt, written: fence?.code, hasLink };
}

function excerptOf(key: string, { files }: Page): Excerpt {
  if (isUrl(key)) throw notConverted("it takes its text from a URL");
  const excerpts = excerptsFor(key, files);
  if (excerpts.length === 1) return excerpts[0];
  if (excerpts.length === 0) throw notConverted(`no snippet or file has the key ${quote(key)}`);
  const places = listSome(excerpts.map(({ source }) => source.name), 4);
  throw notConverted(`the key ${quote(key)} has several definitions, in ${places}`, "write a pin for each by hand");
}

function noticeIn({ lines, path }: Page): Notice | undefined {
  if (lines[0] !== "<!--" || !lines[1]?.startsWith("GENERATED FILE")) return undefined;
  const last = lines.indexOf("-->");
  const template = lines.slice(0, last).find((line) => line.startsWith("Source File: "))?.replace(/^.*?: \/?/, "");
  return {
    lines: { start: 0, end: last + (lines[last + 1] === "" ? 2 : 1) },
    warning: {
      message: `MarkdownSnippets would overwrite the pins from ${
        template ?? basename(path).replace(/\.md$/i, ".source.md")
      }`,
      hint: "delete that file, and edit this one from now on",
    },
  };
}

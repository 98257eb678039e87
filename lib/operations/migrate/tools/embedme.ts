// embedme: a fence is filled from the path in a comment on its first line, or in `<!-- embedme PATH -->` above it.
import { isBlank } from "../../../text/lines.ts";
import { prefixOf } from "../../new_pins/prefix.ts";
import { byNumbers, dedented, type Excerpt, spanOf, wholeFile } from "../excerpts.ts";
import { type Fence, inPlaceOf, isInCodeSpan, MARKDOWN_FILES, markdownOf } from "../markdown_page.ts";
import type { Page } from "../page.ts";
import { type Directive, notAlone, notConverted, type Tool } from "../tool.ts";

const COMMENT =
  /(?:\{\/\*\s*)?<!--\s*embedme(?:\s+|-(?=ignore))(\S+?)\s*-->(?:\s*\*\/\})?|\{\/\*\s*embedme\s+(\S+?)\s*\*\/\}/;

/** The info strings whose first line may name a path, and the comment that it stands in. */
const FIRST_LINES = new Map(
  ([
    [
      "txt c cpp cs go ino java js json5 jsx kotlin objectivec php proto re rust scala scss swift ts tsx",
      /^\/\/\s?(\S+)$/,
    ],
    ["bash cmake cr py rb sh yaml", /^#\s?(\S+)$/],
    ["html md xml", /^<!--\s*(\S+?)\s*-->$/],
    ["hs sql", /^--\s?(\S+)$/],
    ["puml", /^'\s?(\S+)$/],
    ["mermaid", /^%%\s?(\S+)$/],
  ] as const).flatMap(([languages, comment]) => languages.split(" ").map((language) => [language, comment] as const)),
);

export const embedme: Tool = {
  documents: MARKDOWN_FILES,
  directive: COMMENT,
  check: "embedme --verify",
  leftover: "the embedme package, its scripts and .embedmeignore",

  *find(page): Generator<Directive> {
    const markdown = markdownOf(page);
    let line = 0;
    for (const fence of markdown.fences) {
      const comments: { line: number; match: RegExpExecArray; path: string }[] = [];
      for (; line < fence.start; line++) {
        const match = markdown.isProse(line) ? COMMENT.exec(page.lines[line]) : null;
        if (!match || isInCodeSpan(match.input, match.index) || markdown.isCommented(line, match.index)) continue;
        comments.push({ line, match, path: match[1] ?? match[2] });
      }
      line = fence.end;
      if (comments.some(({ path }) => path === "ignore-next") || markdown.isIndentedCode(fence.start)) continue;
      if (comments.length === 0) yield* onFirstLine(fence, page);
      for (const { line, match, path } of comments) {
        const isAlone = match.input.trimEnd() === prefixOf(match.input) + match[0];
        yield isAlone ? aboveFence({ line, path }, fence, page) : notAlone(line, "line");
      }
    }
  },
};

function onFirstLine(fence: Fence, page: Page): Directive[] {
  const path = FIRST_LINES.get(fence.info.trim())?.exec(fence.code[0]?.trim() ?? "")?.[1];
  if (path === undefined || path.startsWith("!") || !/[./][a-z]/i.test(path)) return [];
  return [{
    line: fence.start + 1,
    mayBeProse: true,
    read: () => ({ ...inPlaceOf(fence), excerpt: select(path, page), written: fence.code.slice(1) }),
  }];
}

function aboveFence({ line, path }: { line: number; path: string }, fence: Fence, page: Page): Directive {
  return {
    line,
    read() {
      const isAdjacent = page.lines.slice(line + 1, fence.start).every((text) => isBlank(text.replaceAll(">", "")));
      const place = isAdjacent ? { replaces: { start: line, end: fence.end } } : { removes: line };
      return { ...inPlaceOf(fence), ...place, excerpt: select(path, page), written: fence.code };
    },
  };
}

/** No file records `--source-root`, so each folder above the document is tried too. */
function select(written: string, { files, folder }: Page): Excerpt {
  const [, path, first, last] = /^(.*?)(?:#L(\d+)-L(\d+))?$/.exec(written)!;
  if (/#L\d+$/.test(path)) throw notConverted("its range has only one end", "write both, as in #L3-L3");
  const source = files.source(files.foldersUp(folder), path);
  return first === undefined ? wholeFile(source) : dedented(byNumbers(source, [spanOf(first, last)]));
}

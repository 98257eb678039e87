// markdown-magic: a pair of comments names a transform. CODE and FILE are the two that copy a file.
import { extname } from "node:path";
import { quote } from "../../../diagnostics/mod.ts";
import type { Source } from "../../../snippets/source.ts";
import { isBlank } from "../../../text/lines.ts";
import { prefixOf, withoutPrefix } from "../../new_pins/prefix.ts";
import { byNumbers, dedentedByFirstLine, type Excerpt, linesOf, spanOf, wholeFile } from "../excerpts.ts";
import { inPlaceOf, isInCodeSpan, MARKDOWN_FILES, markdownOf, newFence } from "../markdown_page.ts";
import type { Page } from "../page.ts";
import { type Directive, notAlone, notConverted, type Reading, refused, type Tool } from "../tool.ts";

// A script may set other words than the usual ones, and an emoji may come first.
const COMMENT = String.raw`(?:<!--|\{/\*)[^\w/]{0,20}`;
const OPENING = new RegExp(String.raw`${COMMENT}(?:[\w-]+:START|docs|doc-gen)[\s(]+(CODE|FILE|REMOTE)\b`);
const ANY_OPENING = new RegExp(String.raw`${COMMENT}(?:[\w-]+:START|docs\s|doc-gen\s)`);
const CLOSING = new RegExp(String.raw`${COMMENT}(?:[\w-]+:END|/docs|end-doc-gen)\b.*?(?:-->|\*/\})`);
const COMMENT_END = /-->|\*\/\}/;
const NOTICE = /^\s*<!-- The below (?:code snippet|content) is automatically added from .*-->\s*$/;
const OPTION = /(?<![\w-])([\w-]+)(?:=(?:"([^"]*)"|'([^']*)'|\{([^}]*)\}|([^\s&]*)))?/g;
const KNOWN_OPTIONS = ["src", "lines", "id", "syntax"];
const MAX_COMMENT_LINES = 30;

export const markdownMagic: Tool = {
  documents: MARKDOWN_FILES,
  directive: OPENING,
  check: "md-magic",
  leftover: "the markdown-magic package and its config, unless other transforms such as TOC still need them",

  *find(page): Generator<Directive> {
    const { lines } = page;
    const markdown = markdownOf(page);
    for (const [line, text] of lines.entries()) {
      const column = markdown.isProse(line) ? text.search(/<!--|\{\/\*/) : -1;
      if (column < 0 || isInCodeSpan(text, column)) continue;
      const commentLines = lines.slice(line, line + MAX_COMMENT_LINES);
      const bodyStart = line + 1 + commentLines.findIndex((each) => COMMENT_END.test(each));
      const comment = lines.slice(line, bodyStart).join("\n").slice(column);
      const opening = OPENING.exec(comment);
      if (opening?.index !== 0) continue;
      const [words, after] = comment.slice(opening[0].length).split(/(?:-->|\*\/\})(.*)/s);
      let bodyEnd = bodyStart;
      const isTag = (index: number): boolean =>
        !markdown.fenceAt(index) && (CLOSING.test(lines[index]) || ANY_OPENING.test(lines[index]));
      while (bodyEnd < lines.length && !isTag(bodyEnd)) bodyEnd++;
      const closing = lines[bodyEnd] ?? "";

      if (opening[1] === "REMOTE") yield refused(line, "it takes its text from a URL");
      else if (column > prefixOf(text).length || !isBlank(after)) yield notAlone(line, "line");
      else if (!CLOSING.test(closing)) yield refused(line, "it has no closing comment");
      else if (closing.replace(CLOSING, "").trimEnd() !== prefixOf(closing).trimEnd()) yield notAlone(line, "block");
      else {
        const pair = { transform: opening[1], words, line, bodyStart, bodyEnd };
        yield { line, read: () => read(pair, page) };
      }
    }
  },
};

interface Pair {
  transform: string;
  /** All that follows the transform's name in the opening comment. */
  words: string;
  line: number;
  bodyStart: number;
  /** The index of the closing comment's line. */
  bodyEnd: number;
}

function read({ transform, words, line, bodyStart, bodyEnd }: Pair, page: Page): Reading {
  const markdown = markdownOf(page);
  const options = optionsIn(words);
  const source = page.files.source(page.folder, options.get("src")!);
  const place = { replaces: { start: line, end: bodyEnd + 1 }, prefix: prefixOf(page.lines[line]) };
  const body = Array.from({ length: bodyEnd - bodyStart }, (_, offset) => bodyStart + offset)
    .filter((index) => markdown.fenceAt(index) || !NOTICE.test(page.lines[index]));
  const textOf = (index: number): string => withoutPrefix(page.lines[index], place.prefix) ?? page.lines[index];
  if (transform === "FILE") return { ...place, excerpt: withoutFrontMatter(source), written: body.map(textOf) };

  const excerpt = select(source, options);
  const filled = body.filter((index) => !isBlank(textOf(index)));
  if (filled.length === 0) {
    return { ...place, excerpt, block: newFence(options.get("syntax") ?? extname(source.path).slice(1)) };
  }
  const fence = markdown.fenceAt(filled[0]);
  if (!fence || filled.at(-1)! >= fence.end) {
    throw notConverted("its block is not one fence of code", "run the old tool first");
  }
  return { ...inPlaceOf(fence), replaces: place.replaces, excerpt, written: fence.code };
}

/** The older spelling is `(CODE:src=a.js&lines=3-9)`, and the newer `CODE src="a.js" lines=3-9`. */
function optionsIn(words: string): Map<string, string> {
  const inParentheses = /^:(.*)\)[^)]*$/s.exec(words)?.[1];
  const options = new Map(
    Array.from((inParentheses ?? words).matchAll(OPTION), ([, key, ...values]) => [key, values.join("")]),
  );
  const unknown = [...options.keys()].find((key) => !KNOWN_OPTIONS.includes(key));
  if (unknown) throw notConverted(`a pin has nothing like its option ${quote(unknown)}`);
  if (!options.get("src")) throw notConverted("it has no src");
  return options;
}

function select(source: Source, options: ReadonlyMap<string, string>): Excerpt {
  const id = options.get("id");
  if (id) {
    const [opening, closing] = ["START", "END"].map((word) => `CODE_SECTION:${id}:${word}`);
    const [start, end] = [opening, closing].map((word) => linesOf(source).findIndex((line) => line.includes(word)));
    if (start < 0 || end < 0) throw notConverted(`${source.name} has no markers for ${quote(id)}`);
    const selector = ` after=${JSON.stringify(opening)} before=${JSON.stringify(closing)}`;
    return dedentedByFirstLine({ ...byNumbers(source, [{ first: start + 2, last: end }]), selector });
  }
  // The tool ignores a lone number.
  const [, first, last] = /(\d+)\s*[-,]\s*(\d+)/.exec(options.get("lines") ?? "") ?? [];
  return first === undefined ? wholeFile(source) : byNumbers(source, [spanOf(first, last)]);
}

function withoutFrontMatter(source: Source): Excerpt {
  const lines = linesOf(source);
  const hasFrontMatter = MARKDOWN_FILES.test(source.path) && lines[0] === "---";
  return { source, lines: lines.slice(hasFrontMatter ? lines.indexOf("---", 1) + 1 : 0), selector: "" };
}

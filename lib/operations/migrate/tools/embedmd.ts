// embedmd: `[embedmd]:# (PATH LANG /START/ /END/)` fills the fence below it.
import { extname } from "node:path";
import { RE2JS } from "npm:re2js@2";
import { messageOf, quote } from "../../../diagnostics/mod.ts";
import { spellValue } from "../../../document/syntax/words.ts";
import type { Source } from "../../../snippets/source.ts";
import { isBlank, splitLines } from "../../../text/lines.ts";
import { type Excerpt, wholeFile } from "../excerpts.ts";
import { inPlaceOf, MARKDOWN_FILES, markdownOf, newFence } from "../markdown_page.ts";
import { type Directive, notConverted, type Reading, type Tool } from "../tool.ts";

const COMMAND = /^\[embedmd\]:#/;
const PATTERN = String.raw`/(?:[^/\\]|\\.)+/`;
const WORDS = new RegExp(
  String.raw`^\[embedmd\]:#\s*\(\s*([^\s)]+)(?:\s+([^\s/)]+))?(?:\s+(${PATTERN})(?:\s*(${PATTERN}|\$))?)?\s*\)\s*$`,
);

export const embedmd: Tool = {
  documents: MARKDOWN_FILES,
  directive: COMMAND,
  check: "embedmd -d",
  leftover: "the embedmd program, and the build step that runs it",

  *find(page): Generator<Directive> {
    const markdown = markdownOf(page);
    for (const [line, text] of page.lines.entries()) {
      if (!COMMAND.test(text) || !markdown.isProse(line)) continue;
      const read = (): Reading => {
        const [, path, language, start, end] = WORDS.exec(text) ?? [];
        if (path === undefined) throw notConverted("it does not have the form (PATH LANG /START/ /END/)");
        const source = page.files.source(page.folder, path);
        const excerpt = start === undefined ? wholeFile(source) : byPatterns(source, start, end);
        const fence = markdown.fenceAt(line + 1);
        const replaces = { start: line, end: fence?.end ?? line + 1 };
        if (fence) return { ...inPlaceOf(fence), replaces, excerpt, written: fence.code };
        return { replaces, prefix: "", block: newFence(language ?? extname(path).slice(1)), excerpt };
      };
      yield { line, read };
    }
  },
};

/** The patterns have their slashes. */
function byPatterns(source: Source, startPattern: string, endPattern: string | undefined): Excerpt {
  const { text } = source;
  const [start, ownEnd] = search(source, startPattern, 0);
  const end = endPattern === undefined
    ? ownEnd
    : endPattern === "$"
    ? text.length
    : search(source, endPattern, start)[1];
  const [first, last] = [source.indexAt(start), source.indexAt(Math.max(start, end - 1))];
  const cutOff = text.slice(source.offsetOf(first), start) + text.slice(end, source.offsetOf(last + 1));
  if (!isBlank(cutOff)) {
    throw notConverted(`its match cuts a line of ${source.name}, and a pin takes whole lines`, "widen the pattern");
  }
  const from = ` from=${spellValue(startPattern)}`;
  const selector = endPattern && (endPattern === "$" ? from : `${from} to=${spellValue(endPattern)}`);
  return { source, lines: splitLines(text.slice(start, end)), selector, spans: [{ first: first + 1, last: last + 1 }] };
}

/** Where the longest of the first matches starts and ends. The text before `from` is not seen. */
function search(source: Source, pattern: string, from: number): [number, number] {
  let compiled: RE2JS;
  try {
    compiled = RE2JS.compile(pattern.slice(1, -1), RE2JS.MULTILINE | RE2JS.LONGEST_MATCH);
  } catch (caught) {
    throw notConverted(`bad pattern ${quote(pattern)}: ${messageOf(caught)}`);
  }
  const matcher = compiled.matcher(source.text.slice(from));
  if (!matcher.find()) throw notConverted(`nothing in ${source.name} matches ${quote(pattern)}`);
  return [from + matcher.start(), from + matcher.end()];
}

// mdBook: `{{#include PATH:PART}}` and its kin are replaced wherever they stand when the book is built.
import { quote } from "../../../diagnostics/mod.ts";
import type { Source } from "../../../snippets/source.ts";
import { isBlank } from "../../../text/lines.ts";
import { prefixOf } from "../../new_pins/prefix.ts";
import {
  byName,
  byNumbers,
  type Excerpt,
  isMarker,
  lenientSpanOf,
  linesOf,
  markersBy,
  wholeFile,
} from "../excerpts.ts";
import { MARKDOWN_FILES, markdownOf, newFence } from "../markdown_page.ts";
import type { Page } from "../page.ts";
import { textualInclude } from "../textual_include.ts";
import { type Directive, notAlone, notConverted, type Tool } from "../tool.ts";

const LINK = /(?<!\\)\{\{\s*#(include|rustdoc_include|playground|playpen)\s+([^\s{}][^{}]*)\}\}/;
const ANCHORS = markersBy(/ANCHOR:\s*([\p{L}\p{N}_-]+)/u, /ANCHOR_END:\s*([\p{L}\p{N}_-]+)/u);

export const mdbook: Tool = {
  documents: MARKDOWN_FILES,
  directive: LINK,

  *find(page): Generator<Directive> {
    const markdown = markdownOf(page);
    for (const [line, text] of page.lines.entries()) {
      const match = LINK.exec(text);
      if (!match || markdown.isCommented(line, match.index)) continue;
      const [path, ...words] = match[2].trim().split(/\s+/);
      if (text.trimEnd() !== prefixOf(text) + match[0]) yield notAlone(line, "line");
      else if (!match[1].startsWith("play")) {
        yield textualInclude({ page, line }, (indent) => {
          const excerpt = select(path, { page, hidesTheRest: match[1] === "rustdoc_include" });
          // The replacement is plain text, so only its first line is indented.
          return { ...excerpt, lines: excerpt.lines.map((each, index) => (index === 0 ? indent + each : each)) };
        });
      } else if (markdown.fenceAt(line)) yield notAlone(line, "block");
      else {
        const place = { replaces: { start: line, end: line + 1 }, prefix: prefixOf(text) };
        const block = newFence(["rust", ...words].join(","));
        yield { line, read: () => ({ ...place, block, excerpt: wholeFile(page.files.source(page.folder, path)) }) };
      }
    }
  },
};

function select(written: string, { page, hidesTheRest }: { page: Page; hidesTheRest: boolean }): Excerpt {
  const [path, first = "", last] = written.split(":");
  const source = page.files.source(page.folder, /^https?:/.test(written) ? written : path);
  if (first === "" && !last) return wholeFile(source);
  const isAnchor = !/^\d*$/.test(first);
  const excerpt = isAnchor
    ? anchored(source, first, hidesTheRest ? "all" : "first")
    : byNumbers(source, [lenientSpanOf(first, last === undefined ? first : /^\d+$/.exec(last)?.[0])]);
  const countText = (lines: readonly string[]): number =>
    lines.filter((line) => !isBlank(line) && !(isAnchor && isMarker(line, ANCHORS))).length;
  if (hidesTheRest && countText(excerpt.lines) < countText(linesOf(source))) {
    throw notConverted(
      `it hides the rest of ${source.name} in the block, for mdbook test and the play button`,
      "if you need neither, write {{#include}} in its place and migrate again",
    );
  }
  return excerpt;
}

function anchored(source: Source, name: string, parts: "first" | "all"): Excerpt {
  const excerpt = byName(source, name, { markers: ANCHORS, parts });
  if (excerpt.isClosed) return excerpt;
  const lines = linesOf(source);
  const start = lines.findIndex((line) => ANCHORS.start(line) === name);
  if (lines.length - start - 1 > excerpt.lines.length) {
    throw notConverted(`the anchor ${quote(name)} has no end, and other anchors follow it`, "give it an ANCHOR_END");
  }
  const marker = lines[start].slice(lines[start].indexOf("ANCHOR:"), lines[start].lastIndexOf(name) + name.length);
  return { ...excerpt, selector: ` after=${JSON.stringify(marker)}`, spans: [{ first: start + 2, last: Infinity }] };
}

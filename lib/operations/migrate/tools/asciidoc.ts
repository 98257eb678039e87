// AsciiDoc: `include::PATH[ATTRS]` in a listing block is replaced when the document is built.
import { basename, dirname, join } from "node:path";
import { quote } from "../../../diagnostics/mod.ts";
import type { LineSpan } from "../../../snippets/selectors/line_spans.ts";
import type { Source } from "../../../snippets/source.ts";
import { MAX_DIRECTIVE_BYTES } from "../../../text/limits.ts";
import { isBlank, type LineRange } from "../../../text/lines.ts";
import { byName, byNumbers, dedented, type Excerpt, markersBy, spanOf, wholeFile } from "../excerpts.ts";
import type { Page } from "../page.ts";
import { type Directive, notAlone, notConverted, type Reading, refused, type Tool } from "../tool.ts";

const INCLUDE = /^include::([^\s[][^[]*)\[(.*)\]\s*$/;
/** A listing, a literal block, a comment or a passthrough. */
const DELIMITER = /^([-./+])\1{3,}$/;
const TAGS = markersBy(/\btag::(\S{1,999}?)\[\](?= |$)/, /\bend::(\S{1,999}?)\[\](?= |$)/);
/** A line that gives a block its style, or only its language. */
const STYLE = /^\[(?:,|[a-z][\w-]*[\],#%.])/i;
const ATTRIBUTE = /(?<![\w-])([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^,]*))/g;

export const asciidoc: Tool = {
  documents: /\.(?:adoc|asciidoc|asc)$/i,
  directive: INCLUDE,
  leftover: "the attributes that only the includes used",

  *find(page): Generator<Directive> {
    const { lines } = page;
    const attributes = new Map([["docdir", page.folder]]);
    const substitute = (text: string): string =>
      text.replace(/\{([\w-]+)\}/g, (whole, name) => attributes.get(name) ?? whole).slice(0, MAX_DIRECTIVE_BYTES);
    for (let start = 0; start < lines.length; start++) {
      const delimiter = lines[start].trimEnd();
      const [, unset, name, unsetToo, value = ""] = /^:(!?)([\w-]+)(!?):(?:\s+(.*))?$/.exec(delimiter) ?? [];
      if (unset || unsetToo) attributes.delete(name);
      else if (name) attributes.set(name, substitute(value));
      if (!DELIMITER.test(delimiter) || isUnderline(start, lines)) continue;
      let end = start + 1;
      while (end < lines.length && lines[end].trimEnd() !== delimiter) end++;
      const filled = lines.slice(start + 1, end).filter((text) => !isBlank(text)).length;
      for (let line = start + 1; line < end && "-.".includes(delimiter[0]); line++) {
        const include = INCLUDE.exec(lines[line])?.slice(1).map(substitute);
        const block = { start, end: end + 1 };
        if (!include) continue;
        if (delimiter[0] === ".") yield refused(line, "it stands in a .... block", "make that a ---- block");
        else if (end === lines.length) yield refused(line, "its block is never closed");
        else yield filled > 1 ? notAlone(line, "block") : { line, read: () => read(include, block, page) };
      }
      start = end;
    }
  },
};

/** An older way to write a section's title is to underline it, to about its own length. */
function isUnderline(index: number, lines: readonly string[]): boolean {
  const title = lines[index - 1] ?? "";
  return /^\w/.test(title) && Math.abs(title.trimEnd().length - lines[index].trimEnd().length) < 2 &&
    isBlank(lines[index - 2] ?? "") && !INCLUDE.test(lines[index + 1] ?? "");
}

function read([path, attributes]: readonly string[], listing: LineRange, page: Page): Reading {
  const values = new Map(
    Array.from(attributes.matchAll(ATTRIBUTE), ([, key, ...value]) => [key, value.join("").trim()]),
  );
  const encoding = values.get("encoding");
  const selected = select(sourceAt(path, encoding, page), values);
  const indent = values.has("indent") ? " ".repeat(Math.min(Number(values.get("indent")) || 0, 99)) : undefined;
  const lines = indent === undefined ? selected.lines : dedented(selected).lines.map((line) => indent + line);

  const start = startOfLeadingLines(page.lines, listing.start);
  const leading = page.lines.slice(start, listing.start);
  const styled = leading.findLast((line) => STYLE.test(line));
  const style = styled?.replace(/^\[,/, "[source,") ?? "[source]";
  if (!/^\[source\b/.test(style)) throw notConverted(`its block is ${style}, and a pin writes a [source] block`);
  const delimiter = page.lines[listing.start].trimEnd();
  const others = leading.filter((line) => line !== styled);
  const inOwnOrder = styled ? leading.map((line) => (line === styled ? style : line)) : [...leading, style];
  // In a list item, a comment between a title and its block would end the list. The pin keeps such lines below it.
  const isInList = /^\+\s*$|^\s*(?:[-*.]+|\d+\.) /.test(page.lines[start - 1] ?? "");
  return {
    replaces: { start, end: listing.end },
    prefix: "",
    above: isInList ? [] : others,
    block: {
      head: [...isInList ? inOwnOrder : [style], delimiter],
      tail: [delimiter],
      unescape: (line) => line.replace(/^\\(?=(?:include|ifn?def|ifeval|endif)::)/, ""),
    },
    excerpt: { ...selected, lines, encoding },
  };
}

/** Where a block's title and attribute lines start. A style holds for the block across blank lines too. */
function startOfLeadingLines(lines: readonly string[], delimiter: number): number {
  let start = delimiter;
  for (let index = delimiter - 1; index >= 0; index--) {
    if (isBlank(lines[index])) continue;
    if (!/^\[.*\]\s*$|^\.[^\s.]/.test(lines[index])) break;
    if (index === start - 1 || STYLE.test(lines[index])) start = index;
  }
  return start;
}

function sourceAt(path: string, encoding: string | undefined, { files, folder }: Page): Source {
  const unset = /\{[\w-]+\}/.exec(path)?.[0];
  if (unset) throw notConverted(`the document does not set ${unset}`, "set it above, or write the path out");
  const [, module, family, rest] = /^(.*:)?(example|partial)\$(.*)$/.exec(path) ?? [];
  if (!family) return files.source(folder, path, encoding);
  // Antora's families are folders beside `pages`.
  const own = files.foldersUp(folder).find((each) => basename(dirname(each)) === "modules") ??
    dirname(files.foldersUp(folder).find((each) => basename(each) === "pages") ?? folder);
  if (module && module !== `${basename(own)}:`) throw notConverted(`${quote(path)} is in another Antora module`);
  return files.source(join(own, `${family}s`), rest.replace(/^\//, ""), encoding);
}

function select(source: Source, values: ReadonlyMap<string, string>): Excerpt {
  const [numbers, tag] = [values.get("lines"), values.get("tag") ?? values.get("tags")];
  if (numbers) return byNumbers(source, spansIn(numbers));
  if (!tag) return wholeFile(source);
  if (/[;,*!]/.test(tag)) throw notConverted(`a pin takes one tag, not ${quote(tag)}`);
  return byName(source, tag, { markers: TAGS, parts: "all" });
}

/** In the file's order, and each line once. */
function spansIn(numbers: string): LineSpan[] {
  const spans: LineSpan[] = [];
  const written = numbers.split(/[;,]/).filter((part) => !isBlank(part)).map((part) => {
    const [, first, dots, last] = /^(\d+)(?:(\.\.)(?:(\d+)|-1)?)?$/.exec(part.trim()) ?? [];
    if (first === undefined) throw notConverted(`bad line numbers ${quote(numbers)}`);
    return spanOf(first, dots ? last : first);
  });
  for (const span of written.sort((a, b) => a.first - b.first)) {
    const previous = spans.at(-1);
    if (previous && span.first <= previous.last) previous.last = Math.max(previous.last, span.last);
    else spans.push(span);
  }
  return spans;
}

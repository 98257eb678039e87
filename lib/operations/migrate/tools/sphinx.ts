// Sphinx: `.. literalinclude:: PATH`, with options below it, becomes a code block when the site is built.
import { quote } from "../../../diagnostics/mod.ts";
import { spellValue } from "../../../document/syntax/words.ts";
import type { LineSpan } from "../../../snippets/selectors/line_spans.ts";
import { select } from "../../../snippets/selectors/select.ts";
import type { Source } from "../../../snippets/source.ts";
import { commonIndent, dedent, indentOf } from "../../../text/indent.ts";
import { isBlank, type LineRange } from "../../../text/lines.ts";
import { byNumbers, checkHighlights, dedented, type Excerpt, linesOf, spanOf, wholeFile } from "../excerpts.ts";
import type { Page } from "../page.ts";
import { type Directive, notAlone, notConverted, type Reading, type Tool } from "../tool.ts";

const DIRECTIVE = /^([\s*+|#.\d-]*?)\.\. +literalinclude ?::(.*)$/s;
const CODE_DIRECTIVES = ["code", "code-block", "sourcecode", "parsed-literal", "raw"];
const INDENT = "   ";

/** The options that say how the block looks, and move to it. */
const SHOWING = ["caption", "name", "class", "linenos", "lineno-start", "emphasize-lines", "force"];
const BOUNDS = { "start-at": "from", "start-after": "after", "end-at": "to", "end-before": "before" };
const SELECTING = ["language", "pyobject", "lines", "dedent", "encoding", "tab-width", ...Object.keys(BOUNDS)];

type Options = ReadonlyMap<string, string>;

export const sphinx: Tool = {
  documents: /\.rst$/i,
  directive: /^\s*\.\. +literalinclude ?::/,

  *find(page): Generator<Directive> {
    let quotedBelow = Infinity;
    for (const [line, text] of page.lines.entries()) {
      if (isBlank(text) || indentOf(text).length > quotedBelow) continue;
      const [, lead, path] = text.includes("literalinclude") && DIRECTIVE.exec(text) || [];
      // A list item's own text starts after its marker.
      const margin = /^\s*(?:(?:[-+*]|[#\d]+\.) +)*/.exec(text)![0].length;
      quotedBelow = quotesWhatFollows(text.slice(margin).trimEnd(), page.lines[line + 1] ?? "") ? margin : Infinity;
      if (path === undefined) continue;
      yield isBlank(lead)
        ? { line, read: () => read(path.trim(), { line, prefix: lead }, page) }
        : notAlone(line, "line");
    }
  },
};

/** Whether the lines that are indented below a line are code or a comment. */
function quotesWhatFollows(text: string, next: string): boolean {
  if (text === "..") return !isBlank(next);
  if (!text.startsWith(".. ")) return text.endsWith("::");
  const directive = /^\.\. +(\S+?) ?::/.exec(text)?.[1];
  const isTargetOrFootnote = /^\.\. +[_[|]/.test(text);
  return directive === undefined ? !isTargetOrFootnote : CODE_DIRECTIVES.includes(directive);
}

function read(argument: string, { line, prefix }: { line: number; prefix: string }, page: Page): Reading {
  const { lines, files, folder } = page;
  let end = line + 1;
  while (!isBlank(lines[end] ?? "") && indentOf(lines[end]).length > prefix.length) end++;
  const [rest, ...fields] = `\n${dedent(lines.slice(line + 1, end).join("\n"))}`.split(/\n(?=:)/);
  const path = argument + rest.trim();
  const options = new Map(fields.map((field): [string, string] => {
    const [, key, value] = /^:([^:\n]*):?(.*)$/s.exec(field)!;
    if (![...SHOWING, ...SELECTING].includes(key)) throw notConverted(`a pin has nothing like its option :${key}:`);
    return [key, value.trim()];
  }));

  const encoding = webLabelOf(options.get("encoding"));
  const start = path.startsWith("/") ? files.nearestWith(folder, "conf.py") ?? files.root : folder;
  const source = files.source(start, path.replace(/^\//, ""), encoding);
  const excerpt = { ...withoutIndent(selectLines(source, options), options.get("dedent")), encoding };
  if (options.has("tab-width") && excerpt.lines.some((text) => text.includes("\t"))) {
    throw notConverted("a pin has nothing like its option :tab-width:");
  }
  if (options.has("emphasize-lines")) checkHighlights(excerpt);

  const kept = [...options].filter(([key]) => SHOWING.includes(key))
    .flatMap(([key, value]) => `:${key}: ${key === "caption" ? value || path : value}`.trimEnd().split("\n"));
  // Sphinx removes the common indentation of a block that has no option.
  if (kept.length === 0 && commonIndent(excerpt.lines) !== "") kept.push(":dedent: 0");
  const head = [`.. code-block:: ${options.get("language") ?? ""}`.trimEnd(), ...kept.map((text) => INDENT + text), ""];
  return { replaces: { start: line, end }, prefix, block: { head, indent: INDENT, tail: [] }, excerpt };
}

/** Python spells some encodings otherwise than `encoding=` does: `latin-1`, `euc_jp`, `utf-8-sig`. */
function webLabelOf(codec: string | undefined): string | undefined {
  return codec?.replace(/(?<!shift)_/gi, "-").replace(/^latin-/i, "latin").replace(/-sig$/i, "");
}

function selectLines(source: Source, options: Options): Excerpt {
  const symbol = options.get("pyobject");
  let { start, end } = symbol === undefined ? { start: 0, end: source.lineCount } : objectIn(source, symbol);
  let selector = symbol === undefined ? "" : ` symbol=${spellValue(symbol)}`;
  for (const [option, key] of Object.entries(BOUNDS)) {
    const text = options.get(option);
    if (text === undefined) continue;
    const first = key === "before" ? start + 1 : start;
    const found = linesOf(source).findIndex((line, index) => index >= first && index < end && line.includes(text));
    if (found < 0) throw notConverted(`no line of ${source.name} holds ${quote(text)}`);
    if (option.startsWith("start")) start = key === "from" ? found : found + 1;
    else end = key === "to" ? found + 1 : found;
    selector += ` ${key}=${spellValue(text)}`;
  }
  const numbers = options.get("lines");
  if (numbers === undefined) {
    return selector === "" ? wholeFile(source) : { ...byNumbers(source, [{ first: start + 1, last: end }]), selector };
  }
  const limit = end === source.lineCount ? Infinity : end;
  return byNumbers(
    source,
    spansIn(numbers).map(({ first, last }) => ({ first: first + start, last: Math.min(last + start, limit) })),
  );
}

/** Of several definitions of one name, such as overloads, Sphinx shows the last. */
function objectIn(source: Source, symbol: string): LineRange {
  const [{ start, end }] = select({ symbol }, { source, isDirective: () => false }).ranges;
  const lines = linesOf(source).slice(start, end);
  const isOwn = (line: string): boolean => indentOf(line) === indentOf(lines[0]);
  const isDefinition = (line: string): boolean => isOwn(line) && /^\s*(?:async\s+)?def\s/.test(line);
  const last = lines.findLastIndex(isDefinition);
  if (last === lines.findIndex(isDefinition)) return { start, end };
  let first = last;
  while (lines[first - 1].trimStart().startsWith("@")) first--;
  return { start: start + first, end };
}

function spansIn(numbers: string): LineSpan[] {
  return numbers.split(",").map((part) => {
    const [, first, dash, last] = /^(\d*)(-?)(\d*)$/.exec(part.replace(/\s+/g, "")) ?? [];
    if (!first && !last) throw notConverted(`bad line numbers ${quote(numbers)}`);
    return spanOf(first, dash ? last : first);
  });
}

function withoutIndent(excerpt: Excerpt, columns: string | undefined): Excerpt {
  if (columns === undefined) return excerpt;
  return columns === ""
    ? dedented(excerpt)
    : { ...excerpt, lines: excerpt.lines.map((line) => line.slice(Number(columns))) };
}

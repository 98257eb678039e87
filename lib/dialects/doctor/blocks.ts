// Parsing the Markdown of a comment or a section into a tree of paragraphs, lists, quotes and code.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { indentOf } from "../../text/indent.ts";
import { MAX_DEPTH } from "../../text/limits.ts";
import { isBlank, trimBlankLines } from "../../text/lines.ts";
import { isCode, type LineKind, MarkdownBlocks } from "../../text/markdown_blocks.ts";
import { startsWithCommand } from "./at_commands.ts";

/** Text in which markers count. A verbatim block (a table, HTML, a rule) is neither tidied nor wrapped. */
export type TextBlock =
  | { kind: "paragraph" | "verbatim"; text: string; isInjected?: boolean }
  | { kind: "heading"; text: string; level: number };

export interface Item {
  blocks: MarkdownBlock[];
  /** Whether a blank line stands between two of its blocks, or between it and the next item. */
  isLoose: boolean;
}

export type MarkdownBlock =
  | TextBlock
  | { kind: "code"; lines: string[]; info: string }
  | { kind: "list"; isOrdered: boolean; items: Item[] }
  /** `lines` are as they were written, and stand for the quote for as long as nothing is injected into it. */
  | { kind: "quote"; blocks: MarkdownBlock[]; lines?: string[] };

/** The lines of one leaf block, list item or quote. */
interface LineGroup {
  kind: LineKind | "item" | "quote";
  lines: string[];
}

const BULLET = /^( *)(?:[-+*]|(\d{1,9})[.)])(?: {1,4}(?=\S)| |$)/;

/** Reads lines that hold no tabs. */
export function parseBlocks(lines: readonly string[]): MarkdownBlock[] {
  return parseContent(lines, 0).blocks;
}

function parseContent(lines: readonly string[], depth: number): Item {
  if (depth > MAX_DEPTH) throw tooDeep();
  const blocks: MarkdownBlock[] = [];
  let isLoose = false;
  let followsBlank = false;
  for (const group of groupLines(trimBlankLines(lines))) {
    const last = blocks.at(-1);
    if (group.kind === "item") {
      const [bullet, , number] = BULLET.exec(group.lines[0])!;
      const item = parseContent(itemLines(group.lines, bullet), depth + 1);
      if (last?.kind === "list" && last.isOrdered === (number !== undefined)) {
        last.items.at(-1)!.isLoose ||= followsBlank;
        last.items.push(item);
        followsBlank = false;
      } else blocks.push({ kind: "list", isOrdered: number !== undefined, items: [item] });
    } else if (group.kind === "quote") {
      const inner = group.lines.map((line) => line.replace(/^ *> ?/, ""));
      blocks.push({ kind: "quote", blocks: parseContent(inner, depth + 1).blocks, lines: group.lines });
    } else blocks.push(...leafBlocks(group));
    isLoose ||= followsBlank && group.kind !== "blank";
    followsBlank = isBlank(group.lines.at(-1)!);
  }
  return { blocks, isLoose };
}

function tooDeep(): DocsnipError {
  return new DocsnipError(`lists and quotes nest deeper than the limit of ${MAX_DEPTH}`, { code: "limit" });
}

function groupLines(lines: readonly string[]): LineGroup[] {
  const reader = new MarkdownBlocks();
  const groups: LineGroup[] = [];
  let bullet = "";
  for (const line of lines) {
    const open = groups.at(-1);
    const indent = indentOf(line).length;
    const isInItem = open?.kind === "item" && (isBlank(line) || indent >= contentColumn(bullet, line));
    // A command ends the paragraph, list or HTML above it, though no blank line does.
    const interrupts = !isInItem && indent < 4 && !reader.outlastsBlankLine && startsWithCommand(line);
    if (interrupts) reader.reset();
    const wasInHtml = reader.inHtml && reader.depth === 0;
    const lineKind = reader.read(line);
    if (reader.depth > MAX_DEPTH) throw tooDeep();

    let kind: LineGroup["kind"] | undefined;
    if (reader.depth === 0) {
      const goesOn = wasInHtml ? lineKind === "html" || reader.inHtml : continues(open?.kind, lineKind);
      kind = goesOn && !interrupts ? undefined : lineKind;
    } else if (!isInItem && indent < 4 && BULLET.test(line)) {
      kind = "item";
      bullet = BULLET.exec(line)![0];
    } else if (!isInItem && indent < 4 && line[indent] === ">" && open?.kind !== "quote") kind = "quote";

    if (kind) groups.push({ kind, lines: [line] });
    else open!.lines.push(line);
    if (lineKind === "underline" && reader.depth === 0) open!.kind = "underline";
  }
  return groups;
}

function continues(open: LineGroup["kind"] | undefined, next: LineKind): boolean {
  if (open === "paragraph") return next === "paragraph" || next === "underline";
  if (open === "indented") return next === "indented" || next === "blank";
  return next === "fenced" || next === "fence-close";
}

/** Where a line starts that belongs to the item. Two columns are enough to nest a list, even under a wider bullet. */
function contentColumn(bullet: string, line: string): number {
  const column = bullet.endsWith(" ") ? bullet.length : bullet.length + 1;
  return BULLET.test(line) ? Math.min(column, indentOf(bullet).length + 2) : column;
}

function itemLines([first, ...later]: readonly string[], bullet: string): string[] {
  return [first.slice(bullet.length), ...later.map((line) => outdent(line, contentColumn(bullet, "")))];
}

function outdent(line: string, columns: number): string {
  return line.slice(Math.min(columns, indentOf(line).length));
}

function leafBlocks({ kind, lines }: LineGroup): MarkdownBlock[] {
  if (kind === "blank") return [];
  if (kind === "paragraph") return paragraphBlocks(lines);
  if (kind === "heading") {
    const [marks] = /#+/.exec(lines[0])!;
    const text = lines[0].trim().slice(marks.length).replace(/ #+$/, "").trim();
    return [{ kind, level: marks.length, text }];
  }
  if (kind === "underline") {
    const text = lines.slice(0, -1).map((line) => line.trim()).join(" ");
    return [{ kind: "heading", level: lines.at(-1)!.includes("=") ? 1 : 2, text }];
  }
  return isCode(kind as LineKind) ? codeBlocks(kind === "fence-open", lines) : [verbatim(lines)];
}

function codeBlocks(isFenced: boolean, lines: readonly string[]): MarkdownBlock[] {
  const [, margin, fence, info] = isFenced ? /^( *)(`+|~+)(.*)/s.exec(lines[0])! : ["", "    ", "", ""];
  const last = lines.at(-1)!.trim();
  const isClosed = isFenced && last.startsWith(fence) && last === fence[0].repeat(last.length);
  const code = trimBlankLines(lines.slice(isFenced ? 1 : 0, isClosed ? -1 : undefined));
  return code.length > 0 ? [{ kind: "code", lines: code.map((line) => outdent(line, margin.length)), info }] : [];
}

/** To the block reader, tables and link definitions are paragraphs. Their lines must not be joined. */
function paragraphBlocks(lines: readonly string[]): MarkdownBlock[] {
  const isDelimiterRow = (line: string): boolean => /^[ |:-]+$/.test(line) && line.includes("|") && line.includes("-");
  const start = lines.findIndex((line, index) =>
    (line.includes("|") && isDelimiterRow(lines[index + 1] ?? "")) ||
    /^ *\[(?!doc:)[^\]]+\]: +\S+(?: +["'(]| *$)/.test(line)
  );
  const prose = start < 0 ? lines : lines.slice(0, start);
  const paragraph: MarkdownBlock[] = prose.length > 0 ? [{ kind: "paragraph", text: prose.join("\n") }] : [];
  return start < 0 ? paragraph : [...paragraph, verbatim(lines.slice(start))];
}

function verbatim(lines: readonly string[]): MarkdownBlock {
  return { kind: "verbatim", text: lines.join("\n") };
}

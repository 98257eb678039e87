// The fences and comments of a Markdown page, for the eight tools that read Markdown.
//
// Their sites are built by several Markdown engines, which agree on little about indentation. So a fence counts at any
// indentation here, and the pin's trial in its place has the last word.
import { documentTypeOf } from "../../document/types/mod.ts";
import type { LineRange } from "../../text/lines.ts";
import { prefixOf, withoutPrefix } from "../new_pins/prefix.ts";
import type { Page } from "./page.ts";
import { type BlockShape, notConverted, type Reading } from "./tool.ts";

export const MARKDOWN_FILES = /\.(?:mdx?|markdown)$/i;

/** From its opening line to its closing one. */
export interface Fence extends LineRange {
  /** The indentation and quote marks before its opening line, and a list marker if there is one. */
  prefix: string;
  marks: string;
  info: string;
  /** Without the prefix. */
  code: string[];
  isClosed: boolean;
}

const FENCE = /^([ \t>]*(?:(?:[-+*]|\d{1,9}[.)])[ \t]+)?)(`{3,}(?=[^`]*$)|~{3,})(.*)$/s;
const COMMENT_ENDS: Readonly<Record<string, string>> = { "<!--": "-->", "{/*": "*/}" };

const markdownPages = new WeakMap<Page, MarkdownPage>();

/** A page is read once, however many tools ask. */
export function markdownOf(page: Page): MarkdownPage {
  if (!markdownPages.has(page)) markdownPages.set(page, new MarkdownPage(page));
  return markdownPages.get(page)!;
}

class MarkdownPage {
  /** Those that are not commented out, from the top. */
  readonly fences: Fence[] = [];
  readonly #lines: readonly string[];
  readonly #fenceAt = new Map<number, Fence>();
  /** The sign that will end the comment which a line starts in. */
  readonly #commentAt = new Map<number, string>();
  readonly #indentedCode = new Set<number>();

  constructor({ lines, path }: Page) {
    this.#lines = lines;
    const lastEnds = new Map(
      Object.values(COMMENT_ENDS).map((sign) => [sign, lines.findLastIndex((line) => line.includes(sign))]),
    );
    let awaited = "";
    for (let index = 0; index < lines.length; index++) {
      const fence = awaited === "" ? this.#readFence(index) : undefined;
      if (fence) {
        this.fences.push(fence);
        for (; index < fence.end; index++) this.#fenceAt.set(index, fence);
        index--;
        continue;
      }
      if (awaited !== "") this.#commentAt.set(index, awaited);
      awaited = openCommentAfter(lines[index], awaited);
      // A sign that nothing closes is text.
      if (lastEnds.get(awaited)! <= index) awaited = "";
    }
    const context = documentTypeOf(path).newContext?.();
    for (const [index, line] of lines.entries()) {
      const prefix = prefixOf(line);
      const mayBeCode = / {4}|\t/.test(prefix) && (this.#fenceAt.get(index)?.start ?? index) === index;
      // The document's type knows where an indent makes code. It is asked about plain text in this line's place.
      const probe = mayBeCode ? context?.clone() : undefined;
      probe?.read(`${prefix}text`);
      if (probe?.inCode) this.#indentedCode.add(index);
      context?.read(line);
    }
  }

  /** The fence that a line opens, closes or stands in. */
  fenceAt(index: number): Fence | undefined {
    return this.#fenceAt.get(index);
  }

  /** Whether a place lies in a comment that opened before it. */
  isCommented(index: number, column = 0): boolean {
    if (this.#fenceAt.has(index)) return false;
    return openCommentAfter(this.#lines[index].slice(0, column), this.#commentAt.get(index) ?? "") !== "";
  }

  /** Whether a line is in an indented code block, where even a fence is only quoted. */
  isIndentedCode(index: number): boolean {
    return this.#indentedCode.has(index);
  }

  /** Whether a line starts outside code and comments. */
  isProse(index: number): boolean {
    return !this.#fenceAt.has(index) && !this.#commentAt.has(index) && !this.#indentedCode.has(index);
  }

  #readFence(start: number): Fence | undefined {
    const [, prefix, marks, info] = FENCE.exec(this.#lines[start]) ?? [];
    if (marks === undefined) return undefined;
    const margin = prefix.replace(/[^\t>]/g, " ");
    const code: string[] = [];
    for (let index = start + 1; index < this.#lines.length; index++) {
      const line = withoutPrefix(this.#lines[index], margin);
      if (line === undefined) break;
      const closing = /^ {0,3}(`+|~+)\s*$/.exec(line)?.[1];
      if (closing?.startsWith(marks)) return { start, end: index + 1, prefix, marks, info, code, isClosed: true };
      code.push(line);
    }
    return { start, end: start + 1 + code.length, prefix, marks, info, code, isClosed: false };
  }
}

/** The sign that will end the comment which is open after `text`, or "". `awaited` is that sign before it. */
function openCommentAfter(text: string, awaited: string): string {
  let ticks = "";
  for (const { 0: sign, index } of text.matchAll(/`+|<!--|-->|\{\/\*|\*\/\}/g)) {
    if (awaited !== "") awaited = sign === awaited ? "" : awaited;
    else if (ticks !== "") ticks = sign === ticks ? "" : ticks;
    else if (sign.startsWith("`")) ticks = text.includes(sign, index + sign.length) ? sign : "";
    else awaited = COMMENT_ENDS[sign] ?? "";
  }
  return awaited;
}

/** Whether a place in a line lies in a code span. */
export function isInCodeSpan(line: string, column: number): boolean {
  return (line.slice(0, column).match(/`+/g)?.length ?? 0) % 2 === 1 && line.includes("`", column);
}

export function newFence(info: string, marks = "```"): BlockShape {
  return { head: [marks + info], tail: [marks] };
}

/** A pin in the place of a fence, which keeps its marks and, unless another is given, its info string. */
export function inPlaceOf(fence: Fence, info: string = fence.info): Pick<Reading, "replaces" | "prefix" | "block"> {
  if (!fence.isClosed) throw notConverted("its fence is never closed");
  if (prefixOf(fence.prefix) !== fence.prefix) {
    throw notConverted("its fence is on a list marker's line", "move the fence to a line of its own");
  }
  return { replaces: fence, prefix: fence.prefix, block: newFence(info, fence.marks) };
}

import { expandTabs } from "./indent.ts";

/** What a line is in CommonMark's block structure. */
export type LineKind =
  | "blank"
  | "paragraph"
  | "heading"
  | "underline"
  | "rule"
  | "html"
  | "fence-open"
  | "fenced"
  | "fence-close"
  | "indented";

export function isCode(kind: LineKind): boolean {
  return kind === "fenced" || kind === "indented" || kind === "fence-open" || kind === "fence-close";
}

const BLOCK_TAGS = "address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|" +
  "dialog|dir|div|dl|dt|fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|" +
  "legend|li|link|main|menu|menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|" +
  "td|tfoot|th|thead|title|tr|track|ul";
const AT_BLANK_LINE = /^ *$/;
/** How each kind of HTML block starts and ends. */
const HTML_BLOCKS: readonly (readonly [RegExp, RegExp])[] = [
  [/^<!--/, /-->/],
  [/^<(?:script|pre|textarea|style)(?:[ >]|$)/i, /<\/(?:script|pre|textarea|style)>/i],
  [/^<\?/, /\?>/],
  [/^<![A-Za-z]/, />/],
  [/^<!\[CDATA\[/, /\]\]>/],
  [new RegExp(`^</?(?:${BLOCK_TAGS})(?:[ >]|/>|$)`, "i"), AT_BLANK_LINE],
];
const LONE_TAG =
  /^<(?:[a-z][a-z\d-]*(?: +[a-z_:][\w.:-]*(?: *= *(?:[^ "'=<>`]+|'[^']*'|"[^"]*"))?)* *\/?|\/[a-z][a-z\d-]* *)> *$/i;
const LINK_DEFINITION = /^\[[^\]]+\]: *\S+(?: +["'(].*["')])? *$/;

/** A block quote among the open containers. A list item stands there as the width of its content's indentation. */
const QUOTE = 0;
// Deeper nesting is read as text, so that the work for a line stays bounded.
const MAX_CONTAINERS = 100;

/** Follows the block structure of a Markdown document line by line, as far as is needed to tell code from text. */
export class MarkdownBlocks {
  #containers: number[] = [];
  #inParagraph = false;
  /** The open paragraph has only link definitions so far, which no underline turns into a heading. */
  #onlyDefinitions = false;
  #itemIsEmpty = false;
  /** The marks that opened the current fence, or "". */
  #fence = "";
  #htmlEnd: RegExp | undefined;

  /** How many quotes and list items are open. */
  get depth(): number {
    return this.#containers.length;
  }

  get inFence(): boolean {
    return this.#fence !== "";
  }

  get inHtml(): boolean {
    return this.#htmlEnd !== undefined;
  }

  /** Whether a block is open that outlasts a blank line followed by an unindented one. */
  get outlastsBlankLine(): boolean {
    return this.depth === 0 && (this.inFence || (this.inHtml && this.#htmlEnd !== AT_BLANK_LINE));
  }

  /** Closes every block. */
  reset(): void {
    this.#closeFrom(0);
  }

  clone(): MarkdownBlocks {
    const copy = new MarkdownBlocks();
    copy.#containers = [...this.#containers];
    copy.#inParagraph = this.#inParagraph;
    copy.#onlyDefinitions = this.#onlyDefinitions;
    copy.#itemIsEmpty = this.#itemIsEmpty;
    copy.#fence = this.#fence;
    copy.#htmlEnd = this.#htmlEnd;
    return copy;
  }

  /** Takes the next line, without its line end. */
  read(text: string): LineKind {
    const line = text.includes("\t") ? expandTabs(text) : text;
    let at = 0;
    let matched = 0;
    for (; matched < this.#containers.length; matched++) {
      const width = this.#containers[matched];
      const start = skipSpaces(line, at);
      if (width === QUOTE) {
        if (start - at > 3 || line[start] !== ">") break;
        at = start + (line[start + 1] === " " ? 2 : 1);
      } else if (start === line.length) {
        if (this.#itemIsEmpty && matched === this.#containers.length - 1) break;
        at = start;
      } else if (start - at >= width) at += width;
      else break;
    }
    this.#itemIsEmpty = false;
    if (matched === this.#containers.length) {
      if (this.inFence) return this.#continueFence(line, at);
      if (this.#htmlEnd) return this.#continueHtml(line.slice(at));
    }
    return this.#openBlocks(line, at, matched);
  }

  #continueFence(line: string, at: number): LineKind {
    const start = skipSpaces(line, at);
    if (start - at > 3 || !line.startsWith(this.#fence, start)) return "fenced";
    if (skipSpaces(line, skipRun(line, start)) < line.length) return "fenced";
    this.#fence = "";
    return "fence-close";
  }

  #continueHtml(rest: string): LineKind {
    if (this.#htmlEnd!.test(rest)) this.#htmlEnd = undefined;
    return AT_BLANK_LINE.test(rest) ? "blank" : "html";
  }

  #openBlocks(line: string, at: number, depth: number): LineKind {
    for (;; depth++) {
      const start = skipSpaces(line, at);
      if (start === line.length) return this.#leaf(depth, "blank");
      if (start - at > 3) return this.#inParagraph ? "paragraph" : this.#leaf(depth, "indented");
      const rest = line.slice(start);
      const interrupts = this.#inParagraph && depth === this.#containers.length;
      const leaf = this.#openLeaf(rest, depth, interrupts);
      if (leaf) return leaf;
      const width = rest[0] === ">" ? QUOTE : itemWidth(rest, interrupts);
      if (width === undefined || depth >= MAX_CONTAINERS) {
        // A paragraph goes on even when its containers do not: the lazy continuation.
        if (!this.#inParagraph) this.#closeFrom(depth);
        this.#onlyDefinitions = (!this.#inParagraph || this.#onlyDefinitions) && LINK_DEFINITION.test(rest);
        this.#inParagraph = true;
        return "paragraph";
      }
      this.#closeFrom(depth);
      this.#containers.push(width === QUOTE ? QUOTE : start - at + width);
      at = Math.min(line.length, start + (width === QUOTE ? (rest[1] === " " ? 2 : 1) : width));
      if (width !== QUOTE && skipSpaces(line, at) === line.length) {
        this.#itemIsEmpty = true;
        return "blank";
      }
    }
  }

  #openLeaf(rest: string, depth: number, interrupts: boolean): LineKind | undefined {
    switch (rest[0]) {
      case "`":
      case "~": {
        const length = skipRun(rest, 0);
        if (length < 3 || (rest[0] === "`" && rest.includes("`", length))) return undefined;
        this.#closeFrom(depth);
        this.#fence = rest.slice(0, length);
        return "fence-open";
      }
      case "<": {
        const end = HTML_BLOCKS.find(([start]) => start.test(rest))?.[1] ??
          (!this.#inParagraph && LONE_TAG.test(rest) ? AT_BLANK_LINE : undefined);
        if (!end) return undefined;
        this.#closeFrom(depth);
        this.#htmlEnd = end;
        return this.#continueHtml(rest);
      }
      case "#":
        return /^#{1,6}(?: |$)/.test(rest) ? this.#leaf(depth, "heading") : undefined;
      case "=":
      case "-":
      case "*":
      case "_":
        if (interrupts && !this.#onlyDefinitions && /^(?:=+|-+) *$/.test(rest)) return this.#leaf(depth, "underline");
        return /^(?:(?:- *){3,}|(?:\* *){3,}|(?:_ *){3,})$/.test(rest) ? this.#leaf(depth, "rule") : undefined;
      default:
        return undefined;
    }
  }

  #leaf(depth: number, kind: LineKind): LineKind {
    this.#closeFrom(depth);
    return kind;
  }

  #closeFrom(depth: number): void {
    if (depth < this.#containers.length) this.#containers.length = depth;
    this.#inParagraph = this.#itemIsEmpty = false;
    this.#fence = "";
    this.#htmlEnd = undefined;
  }
}

/** The width of the list marker that `rest` starts with, spaces after it included. */
function itemWidth(rest: string, interruptsParagraph: boolean): number | undefined {
  const match = /^(?:[-+*]|(\d{1,9})[.)])(?= |$)/.exec(rest);
  if (!match) return undefined;
  const marker = match[0].length;
  const content = skipSpaces(rest, marker);
  const isEmpty = content === rest.length;
  if (interruptsParagraph && (isEmpty || Number(match[1] ?? 1) !== 1)) return undefined;
  return isEmpty || content - marker > 4 ? marker + 1 : content;
}

function skipSpaces(line: string, at: number): number {
  while (at < line.length && line.charCodeAt(at) === 32) at++;
  return at;
}

function skipRun(line: string, start: number): number {
  let end = start;
  while (end < line.length && line[end] === line[start]) end++;
  return end;
}

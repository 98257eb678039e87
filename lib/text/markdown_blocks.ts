// The block structure of Markdown, as far as is needed to tell code from text.
import { expandTabs } from "./indent.ts";
import {
  AT_BLANK_LINE,
  htmlBlockEnd,
  isAdmonition,
  isFancyListItem,
  isLinkDefinition,
  isLoneComment,
  isOpeningTag,
  openingFence,
  skipRun,
  skipSpaces,
} from "./markdown_starts.ts";

/** What a line is. In MDX, `html` is a line of tags or a comment. `opener` starts an admonition, a tab or a `:::` block. */
export type LineKind =
  | "blank"
  | "paragraph"
  | "heading"
  | "underline"
  | "rule"
  | "html"
  | "opener"
  | "fence-open"
  | "fenced"
  | "fence-close"
  | "indented";

export function isCode(kind: LineKind): boolean {
  return kind === "fenced" || kind === "indented" || kind === "fence-open" || kind === "fence-close";
}

/**
 * `extended` is CommonMark with the containers of documentation tools: admonitions, tabs, `:::` blocks, footnotes,
 * definitions, lettered lists and components. `mdx` has those too, and neither indented code nor HTML blocks.
 */
type Flavour = "commonmark" | "extended" | "mdx";

/** The reader that the scanner uses for Markdown in a language, as `languageOf` gives it. */
export function markdownBlocksFor(language: string): MarkdownBlocks {
  return new MarkdownBlocks(language === "mdx" ? "mdx" : "extended");
}

/** A block quote among the open containers. Any other stands there as the width of its content's indentation. */
const QUOTE = 0;
// Deeper nesting is read as text, so that the work for a line stays bounded.
const MAX_CONTAINERS = 100;

/** Follows a Markdown document line by line. */
export class MarkdownBlocks {
  readonly flavour: Flavour;
  #containers: number[] = [];
  /**
   * The outermost opening tag, `:::` line or `a.` item that all lines since have been indented below. Such content has
   * no set width, so none of it is indented code. `depth` counts the containers around it.
   */
  #component: { depth: number; indent: number } | undefined;
  #inParagraph = false;
  /** The open paragraph has only link definitions so far, which no underline turns into a heading. */
  #onlyDefinitions = false;
  #itemIsEmpty = false;
  /** The marks that opened the current fence, or "". */
  #fence = "";
  #htmlEnd: RegExp | undefined;
  #inPre = false;
  #preStaysOpen = false;
  /** The indentation of the current block, where CommonMark would have made code of it. Otherwise 0. */
  #deepIndent = 0;

  constructor(flavour: Flavour = "commonmark") {
    this.flavour = flavour;
  }

  /** How many containers the line stands in. A component counts when its content is indented by four or more. */
  get depth(): number {
    return this.#containers.length + Math.sign(this.#deepIndent);
  }

  get inFence(): boolean {
    return this.#fence !== "";
  }

  get inHtml(): boolean {
    return this.#htmlEnd !== undefined;
  }

  /** Whether the line, or a part of it, stands in a `<pre>` element. */
  get inPre(): boolean {
    return this.#inPre;
  }

  /** Whether a block is open that outlasts a blank line followed by an unindented one. */
  get outlastsBlankLine(): boolean {
    return this.#containers.length === 0 && !this.#endsWithComponent &&
      (this.inFence || (this.inHtml && this.#htmlEnd !== AT_BLANK_LINE));
  }

  get #endsWithComponent(): boolean {
    return this.#deepIndent > 0 && this.flavour !== "mdx";
  }

  get #hasIndentedCode(): boolean {
    return this.#component === undefined && this.flavour !== "mdx";
  }

  /** Closes every block. */
  reset(): void {
    this.#closeFrom(0);
    this.#component = undefined;
  }

  clone(): MarkdownBlocks {
    const copy = new MarkdownBlocks(this.flavour);
    copy.#containers = [...this.#containers];
    copy.#component = this.#component;
    copy.#inParagraph = this.#inParagraph;
    copy.#onlyDefinitions = this.#onlyDefinitions;
    copy.#itemIsEmpty = this.#itemIsEmpty;
    copy.#fence = this.#fence;
    copy.#htmlEnd = this.#htmlEnd;
    copy.#inPre = this.#inPre;
    copy.#preStaysOpen = this.#preStaysOpen;
    copy.#deepIndent = this.#deepIndent;
    return copy;
  }

  /** Takes the next line, without its line end. */
  read(text: string): LineKind {
    // Nearly every pin and end line is such a comment.
    if (isLoneComment(text) && this.#containers.length === 0 && !this.inFence && !this.inHtml) {
      this.reset();
      return "html";
    }
    const line = text.includes("\t") ? expandTabs(text) : text;
    let at = 0;
    let matched = 0;
    for (;; matched++) {
      if (this.#component?.depth === matched) this.#followComponent(line, at);
      if (matched === this.#containers.length) break;
      const width = this.#containers[matched];
      const start = skipSpaces(line, at);
      if (width === QUOTE) {
        if (line[start] !== ">" || (start - at > 3 && this.#hasIndentedCode)) break;
        at = start + (line[start + 1] === " " ? 2 : 1);
      } else if (start === line.length) {
        if (this.#itemIsEmpty && matched === this.#containers.length - 1) break;
        at = start;
      } else if (start - at >= width) at += width;
      // To MkDocs, four spaces continue a list item however far in its text starts.
      else if (start - at > 3 && this.flavour === "extended" && this.#hasIndentedCode) at = start;
      else break;
    }
    if (this.#component && matched < this.#component.depth) this.#component = undefined;
    this.#itemIsEmpty = false;
    if (matched === this.#containers.length) {
      if (this.inFence) return this.#continueFence(line, at);
      if (this.#htmlEnd && !this.#leavesHtml(line, at)) return this.#continueHtml(line, at);
    }
    return this.#openBlocks(line, at, matched);
  }

  #followComponent(line: string, at: number): void {
    const start = skipSpaces(line, at);
    if (start === line.length || start - at > this.#component!.indent) return;
    if (this.inFence && !this.#endsWithComponent && this.#component!.depth === this.#containers.length) return;
    this.#component = undefined;
    if (this.#endsWithComponent && !this.#inParagraph) this.#closeFrom(this.#containers.length);
  }

  #noteComponent(indent: number, depth: number): void {
    if (this.flavour === "extended") this.#component ??= { depth, indent };
  }

  #continueFence(line: string, at: number): LineKind {
    const start = skipSpaces(line, at);
    if (!line.startsWith(this.#fence, start)) return "fenced";
    if (start - at > this.#deepIndent + 3 && this.flavour !== "mdx") return "fenced";
    if (skipSpaces(line, skipRun(line, start)) < line.length) return "fenced";
    this.#fence = "";
    return "fence-close";
  }

  /** Whether a fence opens below a tag with no blank line between. To CommonMark it is still HTML. */
  #leavesHtml(line: string, at: number): boolean {
    if (this.flavour === "commonmark" || this.#htmlEnd !== AT_BLANK_LINE || this.#preStaysOpen) return false;
    const start = skipSpaces(line, at);
    return (start - at <= 3 || !this.#hasIndentedCode) && openingFence(line.slice(start)) !== "";
  }

  #continueHtml(line: string, at: number): LineKind {
    const start = skipSpaces(line, at);
    const rest = line.slice(start);
    if (this.#htmlEnd === AT_BLANK_LINE && !this.#preStaysOpen && isOpeningTag(rest)) {
      this.#noteComponent(start - at, this.#containers.length);
    }
    if (this.#htmlEnd!.test(rest)) this.#htmlEnd = undefined;
    const lastTag = rest.startsWith("<!--") ? undefined : rest.match(/<\/?pre(?=[ >]|$)/gi)?.at(-1);
    this.#inPre = this.#preStaysOpen || lastTag !== undefined;
    if (lastTag) this.#preStaysOpen = lastTag[1] !== "/";
    return rest === "" ? "blank" : "html";
  }

  #openBlocks(line: string, at: number, depth: number): LineKind {
    for (;; depth++) {
      const start = skipSpaces(line, at);
      const indent = start - at;
      if (start === line.length) return this.#leaf(depth, "blank");
      if (indent > 3 && this.#hasIndentedCode) return this.#inParagraph ? "paragraph" : this.#leaf(depth, "indented");
      const rest = line.slice(start);
      const interrupts = this.#inParagraph && depth === this.#containers.length;
      const leaf = this.#openLeaf(rest, indent, depth, interrupts);
      if (leaf) {
        this.#deepIndent = indent > 3 ? indent : 0;
        return leaf === "html" && this.inHtml ? this.#continueHtml(line, at) : leaf;
      }
      const container = depth < MAX_CONTAINERS ? this.#containerAt(rest, indent, interrupts) : undefined;
      if (!container) {
        // A paragraph goes on even when its containers do not: the lazy continuation.
        if (!this.#inParagraph) {
          this.#closeFrom(depth);
          this.#deepIndent = indent > 3 ? indent : 0;
        }
        if (isFancyListItem(rest)) this.#noteComponent(indent, depth);
        this.#onlyDefinitions = (!this.#inParagraph || this.#onlyDefinitions) && isLinkDefinition(rest);
        this.#inParagraph = true;
        return "paragraph";
      }
      this.#closeFrom(depth);
      this.#containers.push(container.width);
      if (container.marker === undefined) return "opener";
      at = Math.min(line.length, start + container.marker);
      if (container.width !== QUOTE && skipSpaces(line, at) === line.length) {
        this.#itemIsEmpty = rest[0] !== "[";
        return "blank";
      }
    }
  }

  /** The container that opens here. Its content starts `marker` characters on, or else on the next line. */
  #containerAt(rest: string, indent: number, interrupts: boolean): { width: number; marker?: number } | undefined {
    if (rest[0] === ">") return { width: QUOTE, marker: rest[1] === " " ? 2 : 1 };
    const isExtended = this.flavour !== "commonmark";
    if (isExtended && isAdmonition(rest)) return { width: indent + 4 };
    const footnote = isExtended && rest[0] === "[" ? /^\[\^[^\] ]+\]: */.exec(rest) : null;
    if (footnote) return { width: 4, marker: footnote[0].length };

    const item = /^(?:[-+*]|(\d{1,9})[.)])(?= |$)|^:(?= +\S)/.exec(rest);
    if (!item || (item[0] === ":" && !isExtended)) return undefined;
    const { length } = item[0];
    const content = skipSpaces(rest, length);
    const isEmpty = content === rest.length;
    if (interrupts && (isEmpty || Number(item[1] ?? 1) !== 1)) return undefined;
    const marker = isEmpty || (content - length > 4 && this.flavour !== "mdx") ? length + 1 : content;
    return { width: indent + marker, marker };
  }

  #openLeaf(rest: string, indent: number, depth: number, interrupts: boolean): LineKind | undefined {
    switch (rest[0]) {
      case "`":
      case "~": {
        const fence = openingFence(rest);
        if (fence === "") return undefined;
        this.#closeFrom(depth);
        this.#fence = fence;
        return "fence-open";
      }
      case "<":
        return this.flavour === "mdx" ? this.#openJsx(rest, depth) : this.#openHtml(rest, indent, depth);
      case "{":
        return this.flavour === "mdx" ? this.#openJsx(rest, depth) : undefined;
      case ":":
        if (this.flavour === "commonmark" || !/^:{3,} *[^ :]/.test(rest)) return undefined;
        this.#noteComponent(indent, depth);
        return this.#leaf(depth, "opener");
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

  #openHtml(rest: string, indent: number, depth: number): LineKind | undefined {
    const isComponent = this.flavour === "extended" && isOpeningTag(rest);
    const end = htmlBlockEnd(rest, this.#inParagraph);
    // A tag that goes on a lazy paragraph stands in more containers than it has matched.
    if (isComponent && (end || !this.#inParagraph || depth === this.#containers.length)) {
      this.#noteComponent(indent, depth);
    }
    if (!end) return undefined;
    this.#closeFrom(depth);
    // With this attribute, MkDocs and Jekyll read the element's content as Markdown from its first line.
    if (!isComponent || !/ markdown[ =>]/.test(rest)) this.#htmlEnd = end;
    return "html";
  }

  #openJsx(rest: string, depth: number): LineKind | undefined {
    const isBlock = rest.startsWith("<!--") || /^(?:<[^<>]*> *|\{[^{}]*\} *)+$/.test(rest);
    return isBlock ? this.#leaf(depth, "html") : undefined;
  }

  #leaf(depth: number, kind: LineKind): LineKind {
    this.#closeFrom(depth);
    return kind;
  }

  #closeFrom(depth: number): void {
    if (depth < this.#containers.length) this.#containers.length = depth;
    this.#inParagraph =
      this.#itemIsEmpty =
      this.#inPre =
      this.#preStaysOpen =
        false;
    this.#fence = "";
    this.#htmlEnd = undefined;
    this.#deepIndent = 0;
  }
}

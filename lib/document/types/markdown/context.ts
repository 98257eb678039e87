import { FrontMatterReader } from "../../../text/front_matter.ts";
import { splitLines } from "../../../text/lines.ts";
import { isCode, type MarkdownBlocks } from "../../../text/markdown_blocks.ts";
import { skipRun, skipSpaces } from "../../../text/markdown_starts.ts";
import type { Comment } from "../../syntax/directive.ts";
import { BarePins } from "../bare_pins.ts";
import { Context, type HidingBlock, linesBetween } from "../context.ts";
import { rawTextElementAfter } from "../inline_places.ts";

/** The MyST directives whose fence holds Markdown rather than code. */
const MYST_CONTAINER =
  /^\{(?:admonition|attention|caution|danger|error|hint|important|note|seealso|tip|warning|todo|topic|sidebar|margin|epigraph|container|div|only|figure|dropdown|toggle|card|grid[\w-]*|tabs?|tab-set|tab-item|group-tab|version\w+|deprecated)\}/;
const FENCE_LINE = /^[\s>]*(?:(?:[-+*]|\d+[.)]) +)*(`{3,}|~{3,})\s*(.*)/s;

const TAB = 9;
const SPACE = 32;
const LESS_THAN = 60;
const BACKTICK = 96;
const TILDE = 126;

/** An unindented fence or comment, which closes every container whatever came before. */
const CLOSES_CONTAINERS = /^(?:```+[^`]*$|~~~|<!--)/;

/**
 * Tells code from text as `MarkdownBlocks` does, while reading few of the lines. Only a fence or an HTML block outside
 * all containers can reach far, and those show in how a line starts. Everything else ends at an unindented line after a
 * blank one, so the lines since the last such place are all that need reading.
 */
export class MarkdownContext extends Context {
  /** Whether the line is part of an HTML block. */
  inHtml = false;
  inFrontMatter = false;
  /** The element without markup, such as a script, that the line starts in. */
  rawTextElement: string | undefined;
  readonly #blocks: MarkdownBlocks;
  /** The line that opened the current fence. */
  #fenceLine = "";
  /** Whether the fence has a fence of its own open, as a MyST container may. */
  #inInnerFence = false;
  #hidingFence: HidingBlock | undefined;
  #pinsInPre = new BarePins();
  #nextRawTextElement: string | undefined;
  readonly #frontMatter = new FrontMatterReader();

  constructor(blocks: MarkdownBlocks) {
    super();
    this.#blocks = blocks;
  }

  get isMdx(): boolean {
    return this.#blocks.flavour === "mdx";
  }

  /** Whether what follows the line is raw HTML even after a blank line, as in a `<pre>` or a `<script>`. */
  get staysHtml(): boolean {
    return this.#blocks.inHtml && this.#blocks.outlastsBlankLine;
  }

  override mattersByStart(view: string, start: number): boolean {
    let at = start;
    let code = view.charCodeAt(at);
    while ((code === SPACE || code === TAB) && at + 1 < view.length) code = view.charCodeAt(++at);
    if (code !== BACKTICK && code !== TILDE && code !== LESS_THAN) return false;
    if (!this.isMdx && (at - start > 3 || skipSpaces(view, start) < at)) return false;
    return code === LESS_THAN ? !this.isMdx : skipRun(view, at) >= at + 3;
  }

  override skip(view: string, from: number, to: number, next = ""): void {
    this.#skipFrontMatter(view, from, to);
    const blocks = this.#blocks;
    if (from === to || (blocks.inFence && blocks.outlastsBlankLine)) return;
    // Whether a fence that hides a pin is closed or merely ends with its container shows only line by line.
    const readsAll = this.#hidingFence !== undefined || blocks.outlastsBlankLine;
    if (!readsAll && !blocks.inHtml && CLOSES_CONTAINERS.test(next)) return blocks.reset();
    const lines = view.slice(from, to);
    const start = readsAll ? 0 : lastFreshStart(lines + next.slice(0, 1));
    if (start > 0) blocks.reset();
    for (const line of splitLines(lines.slice(start))) this.#readBlocks(line);
  }

  #skipFrontMatter(view: string, from: number, to: number): void {
    if (this.#frontMatter.isOver) return;
    for (const line of linesBetween(view, from, to)) {
      this.#frontMatter.read(line);
      if (this.#frontMatter.isOver) return;
    }
  }

  override read(line: string): void {
    this.#frontMatter.read(line);
    this.inFrontMatter = this.#frontMatter.isInside;
    this.#readBlocks(line);
  }

  #readBlocks(line: string): void {
    const wasInHtml = this.#blocks.inHtml;
    const kind = this.#blocks.read(line);
    this.rawTextElement = wasInHtml && (kind === "html" || kind === "blank") ? this.#nextRawTextElement : undefined;
    this.#nextRawTextElement = this.#blocks.inHtml ? rawTextElementAfter(line, this.rawTextElement) : undefined;
    this.inHtml = kind === "html" && !this.isMdx;
    const { inPre } = this.#blocks;
    this.inCode = isCode(kind) || inPre;
    this.#pinsInPre.read(line, inPre);
    if (kind === "fenced") {
      if (FENCE_LINE.test(line)) this.#inInnerFence = !this.#inInnerFence;
      return;
    }
    if (kind === "fence-close" && this.#hidingFence) this.#hidingFence.isSound = true;
    this.#hidingFence = undefined;
    this.#fenceLine = kind === "fence-open" ? line : "";
    this.#inInnerFence = false;
  }

  override isComment(_comment: Comment): boolean {
    return !this.inCode || this.#pinsInPre.isOnLine;
  }

  override hidingBlock(): HidingBlock | undefined {
    if (!this.#blocks.inFence) return undefined;
    const container = MYST_CONTAINER.exec(FENCE_LINE.exec(this.#fenceLine)?.[2] ?? "")?.[0];
    if (container && !this.#inInnerFence) {
      const hint = `write the directive with colons, as :::${container}`;
      return { isSound: false, problem: `it stands in a ${container} fence, which docsnip reads as code`, hint };
    }
    return this.#hidingFence ??= {
      isSound: false,
      problem: "a fence above it is never closed",
      hint: "close that fence with at least as many marks as open it",
    };
  }

  override clone(): MarkdownContext {
    const copy = new (this.constructor as typeof MarkdownContext)(this.#blocks.clone());
    copy.inCode = this.inCode;
    copy.inHtml = this.inHtml;
    copy.inFrontMatter = this.inFrontMatter;
    copy.rawTextElement = this.rawTextElement;
    // A part of a document has no front matter of its own.
    copy.#frontMatter.isOver = true;
    copy.#pinsInPre = this.#pinsInPre.clone();
    return copy;
  }
}

/** Where the last unindented line after an empty one starts, or 0. */
function lastFreshStart(lines: string): number {
  const gap = lines.includes("\r") ? "\n\r\n" : "\n\n";
  for (let at = lines.lastIndexOf(gap); at > 0; at = lines.lastIndexOf(gap, at - 1)) {
    const start = at + gap.length;
    if (start < lines.length && lines.charCodeAt(start) > SPACE) return start;
  }
  return 0;
}

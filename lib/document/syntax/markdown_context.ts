import { splitLines } from "../../text/lines.ts";
import { isCode, MarkdownBlocks } from "../../text/markdown_blocks.ts";
import type { Context } from "./context.ts";

/** An unindented fence or comment, which closes every list and quote whatever came before. */
const CLOSES_CONTAINERS = /^(?:```+[^`]*$|~~~|<!--)/;

/**
 * Tells code from text as CommonMark does, while reading few of the lines. Only a fence or an HTML block outside all
 * lists and quotes can reach far, and the needles find those. Everything else ends at an unindented line after a
 * blank one, so the lines since the last such place are all that need reading.
 */
export class MarkdownContext implements Context {
  readonly needles: readonly string[] = ["```", "~~~", "<"];
  readonly docstring = undefined;
  inCode = false;
  readonly #blocks: MarkdownBlocks;

  constructor(blocks: MarkdownBlocks = new MarkdownBlocks()) {
    this.#blocks = blocks;
  }

  matters(view: string, at: number): boolean {
    let start = at;
    while (start > 0 && start > at - 3 && view[start - 1] === " ") start--;
    return start === 0 || view[start - 1] === "\n" || view[start - 1] === "\r";
  }

  skip(view: string, from: number, to: number, next = ""): void {
    const blocks = this.#blocks;
    if (from === to || (blocks.inFence && blocks.depth === 0)) return;
    if (!blocks.inHtml && CLOSES_CONTAINERS.test(next)) return blocks.reset();
    const lines = view.slice(from, to);
    const start = blocks.outlastsBlankLine ? 0 : lastFreshStart(lines + next.charAt(0));
    if (start > 0) blocks.reset();
    for (const line of splitLines(lines.slice(start))) blocks.read(line);
  }

  read(line: string): void {
    this.inCode = isCode(this.#blocks.read(line));
  }

  clone(): MarkdownContext {
    return new MarkdownContext(this.#blocks.clone());
  }
}

/** Where the last unindented line after an empty one starts, or 0. */
function lastFreshStart(lines: string): number {
  const gap = lines.includes("\r") ? "\n\r\n" : "\n\n";
  for (let at = lines.lastIndexOf(gap); at > 0; at = lines.lastIndexOf(gap, at - 1)) {
    if (lines.charCodeAt(at + gap.length) > 32) return at + gap.length;
  }
  return 0;
}

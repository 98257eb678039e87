// The class of the Ruby gem codeblock.
import { chooseLines, codeOf, type Line, numbersByName, numbersOf } from "../dialects/codeblock.ts";

/** The first values of a {@link CodeBlock}'s properties. */
export interface CodeBlockOptions {
  /** The name of the first line. */
  start?: string;
  /** The name of the last line. */
  end?: string;
  /** Short for the names "start" and "end". */
  se?: boolean;
  /** Whether the lines are numbered. */
  line_nums?: boolean;
}

/**
 * The lines of a text between two named ones, with the member names of the Ruby gem `codeblock`. A name that is
 * missing, or that stands twice, makes the methods throw.
 *
 * @example
 * ```ts
 * import { CodeBlock } from "@docsnip/docsnip/compat";
 * import assert from "node:assert/strict";
 *
 * const block = new CodeBlock("setup\nopen ## name=start\nclose ## name=end\n", { se: true });
 * assert.equal(block.to_s(), "open\nclose");
 * assert.equal(block.named.end.number, 2);
 * ```
 */
export class CodeBlock {
  /** The name of the first line: the top when undefined. */
  start: string | undefined;
  /** The name of the last line: the bottom when undefined. */
  end: string | undefined;
  /** Whether {@link to_s} numbers the lines. */
  line_nums: boolean;
  readonly #text: string;

  /** Takes the code itself, not a path. */
  constructor(text: string, options: CodeBlockOptions = {}) {
    this.#text = text;
    this.start = options.se ? "start" : options.start;
    this.end = options.se ? "end" : options.end;
    this.line_nums = options.line_nums ?? false;
  }

  /** The chosen lines that have a name, each with its number among the chosen. */
  get named(): Record<string, { number: number }> {
    return Object.fromEntries(Array.from(numbersByName(this.#lines()), ([name, number]) => [name, { number }]));
  }

  /** The chosen lines, with no line end after the last. */
  to_s(): string {
    return codeOf(this.#lines(), { isNumbered: this.line_nums });
  }

  /** The numbers alone, one to a line. */
  line_nums_to_s(): string {
    return numbersOf(this.#lines()).join("\n");
  }

  /** The same as {@link to_s}. */
  toString(): string {
    return this.to_s();
  }

  #lines(): Line[] {
    return chooseLines(this.#text, { start: this.start, end: this.end });
  }
}

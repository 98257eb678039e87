import { isBlank } from "../../../text/lines.ts";
import { Context, linesBetween } from "../context.ts";

/** Captures the indentation and list markers before a line's text. */
const LINE = /^(\s*(?:(?:[-+*]|\(?(?:\d+|#|[a-z])[.)]) +)*)(.*)$/is;
const CODE_DIRECTIVE =
  /^\.\. +(?:code|code-block|code-tab|code-cell|sourcecode|parsed-literal|doctest|testcode|testoutput|ipython) ?::/;
/** Explicit markup that ends in `::` opens no literal block, unless it is a directive's text that does. */
const BARE_MARKUP = /^\.\. (?![\w:-]+:: +\S)/;

/** Follows literal blocks and code directives. Each lasts while its lines are indented more than what opened it. */
export class RstContext extends Context {
  override readonly needles: readonly string[] = ["::"];
  /** The column that the open block's lines stand to the right of. */
  #column: number | undefined;
  /** What must come before a paragraph's `::` has opened a block. */
  #awaits: "blank line" | "first line" | undefined;
  /** The paragraph is in a field or a directive, whose further paragraphs are indented by an unknown amount. */
  #isHanging = false;

  get isOpen(): boolean {
    return this.#column !== undefined;
  }

  override skip(view: string, from: number, to: number): void {
    if (!this.isOpen) return;
    for (const line of linesBetween(view, from, to)) {
      this.read(line);
      if (!this.isOpen) return;
    }
  }

  override read(line: string): void {
    if (isBlank(line)) return void (this.#awaits &&= "first line");
    const indent = widthOf(/^\s*/.exec(line)![0]);
    this.inCode = indent > (this.#column ?? Infinity) && this.#awaits !== "blank line";
    if (this.inCode && this.#awaits && this.#isHanging) this.#column = indent - 1;
    this.#awaits = undefined;
    if (this.inCode) return;

    const [, lead, text] = LINE.exec(line.trimEnd())!;
    if (text.endsWith("::") && !BARE_MARKUP.test(text) && !CODE_DIRECTIVE.test(text)) this.#awaits = "blank line";
    this.#column = this.#awaits || CODE_DIRECTIVE.test(text) ? widthOf(lead) : undefined;
    this.#isHanging = /^(?:\.\. |:[^:]+: )/.test(text);
  }

  override clone(): RstContext {
    const copy = new RstContext();
    copy.#column = this.#column;
    copy.#awaits = this.#awaits;
    copy.#isHanging = this.#isHanging;
    return copy;
  }
}

/** Docutils has a tab stop every eight columns. */
function widthOf(lead: string): number {
  let width = 0;
  for (const character of lead) width += character === "\t" ? 8 - (width % 8) : 1;
  return width;
}

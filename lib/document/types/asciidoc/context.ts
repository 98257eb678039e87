// Follows AsciiDoc's blocks, lists and tables.
import type { Comment } from "../../syntax/directive.ts";
import type { HidingBlock } from "../context.ts";
import { DelimitedContext } from "../delimited_context.ts";

/** Listings, literal blocks, passthroughs and fences: the blocks in which `//` starts no comment. */
const VERBATIM_DELIMITER = /^(?:-{4,}|\.{4,}|\+{4,})$|^```(?!`)/;

/** The `closer` of the verbatim block that a line opens. Its white space at the end is gone. */
export function verbatimCloser(line: string): string | undefined {
  return VERBATIM_DELIMITER.exec(line)?.[0];
}

const DELIMITER_START = /-{4}|\.{4}|\+{4}|`{3}|\/{4}|.===/y;

/** Follows verbatim blocks and tables, and remembers the line above. */
export class AsciidocContext extends DelimitedContext {
  /** Whether the line above is a list continuation. */
  isAfterPlus = false;
  /** The delimiters of the open tables, outermost first. */
  tables: readonly string[] = [];
  /** The delimiter of the open comment block. */
  protected comment: string | undefined;
  protected previous = "";

  override mattersByStart(view: string, start: number): boolean {
    DELIMITER_START.lastIndex = start;
    return DELIMITER_START.test(view);
  }

  override skip(view: string, from: number, to: number): void {
    if (from === to) return;
    const lines = view.slice(from, to - (view.endsWith("\r\n", to) ? 2 : 1));
    this.previous = lines.slice(Math.max(lines.lastIndexOf("\n"), lines.lastIndexOf("\r")) + 1).trimEnd();
  }

  override read(line: string): void {
    const trimmed = line.trimEnd();
    super.read(trimmed);
    this.isAfterPlus = this.previous === "+";
    this.previous = trimmed;
  }

  protected closerAfter(line: string): string | undefined {
    // A table is cut out before its cells are read, so its end is also that of any block in it.
    if (this.tables.includes(line)) return void (this.tables = this.tables.slice(0, this.tables.indexOf(line)));
    if (this.closer !== undefined) return line === this.closer ? undefined : this.closer;
    if (this.comment !== undefined) return void (line === this.comment && (this.comment = undefined));
    if (/^\/{4,}$/.test(line)) this.comment = line;
    if (/^[|!]={3,}$/.test(line) && this.tables.length < 2) this.tables = [...this.tables, line];
    return this.#underlinesTitle(line) ? undefined : verbatimCloser(line);
  }

  #underlinesTitle(line: string): boolean {
    const title = this.previous;
    return /^[-+]/.test(line) && /^[^\s.[/|+=*_-]/.test(title) && !/\|$|::$/.test(title) &&
      Math.abs(title.length - line.length) <= 1;
  }

  protected override closesSoundly(line: string): boolean {
    return line === this.closer;
  }

  override isComment({ lead }: Comment): boolean {
    return !this.inCode && lead === "";
  }

  override hidingBlock(): HidingBlock | undefined {
    if (this.inCode) return super.hidingBlock();
    return { isSound: false, problem: "AsciiDoc shows an indented line as text", hint: "remove its indentation" };
  }
}

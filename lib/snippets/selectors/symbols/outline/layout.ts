import { expandTabs, indentOf } from "../../../../text/indent.ts";
import type { Source } from "../../../source.ts";

/** How a source is indented, asked by offset. Each line is measured once. */
export class Layout {
  readonly #source: Source;
  readonly #indents = new Map<number, { depth: number; end: number }>();

  constructor(source: Source) {
    this.#source = source;
  }

  /** The width of the indentation of the line that holds `offset`. */
  depthAt(offset: number): number {
    return this.#indentAt(offset).depth;
  }

  /** Whether only indentation stands before `offset` on its line. */
  startsLine(offset: number): boolean {
    return this.#indentAt(offset).end === offset;
  }

  #indentAt(offset: number): { depth: number; end: number } {
    const index = this.#source.indexAt(offset);
    if (!this.#indents.has(index)) {
      const indent = indentOf(this.#source.line(index));
      this.#indents.set(index, { depth: expandTabs(indent).length, end: this.#source.offsetOf(index) + indent.length });
    }
    return this.#indents.get(index)!;
  }
}

// What the scanner must remember of earlier lines to read a directive: code blocks in Markdown, strings in Python.
import type { Comment } from "../syntax/directive.ts";

/** A string literal that text is written into. */
export interface Literal {
  /** Makes `text` read as itself there. */
  escape(text: string): string;
  /** Throws if `text` would end the literal. */
  check(text: string): void;
}

/** A code block that hides the pins in it, though its writer may not mean it to. */
export interface HidingBlock {
  /** Becomes true once it is known to be an ordinary code block. */
  isSound: boolean;
  /** Why its pins do not count, and what to do, should it never turn out sound. */
  problem: string;
  hint: string;
}

/** The state of a document after the line last read. This class itself is for a type that needs no state. */
export class Context {
  /** A line that holds none of these, and does not matter by its start, can be passed to `skip`. */
  readonly needles: readonly string[] = [];
  /** Whether the line is shown as code, so that what looks like a pin in it is a sample. */
  inCode = false;
  /** The string that is open after the line. */
  literal: Literal | undefined = undefined;

  /** Whether the line at `start` must be read for how it starts. An empty one, or one that starts with a letter, need not. */
  mattersByStart(_view: string, _start: number): boolean {
    return false;
  }

  /** Passes over the whole lines from `from` to `to`. `next` is the line to be read next, when it is known. */
  skip(_view: string, _from: number, _to: number, _next?: string): void {}

  /** Takes a line, without its line end. Only its ASCII characters keep their meaning. */
  read(_line: string): void {}

  /** Whether a comment that is spelled like this is one on the line. */
  isComment(_comment: Comment): boolean {
    return !this.inCode;
  }

  /** The block that the line stands in, if that may not be meant as code. It is kept up to date from here on. */
  hidingBlock(): HidingBlock | undefined {
    return undefined;
  }

  clone(): Context {
    return this;
  }
}

/** The whole lines of a part of a view, without their line ends, for a `skip` that may need only the first few. */
export function* linesBetween(view: string, from: number, to: number): Generator<string> {
  const lineEnd = /\r\n|\r|\n|$/g;
  while (from < to) {
    lineEnd.lastIndex = from;
    yield view.slice(from, lineEnd.exec(view)!.index);
    from = lineEnd.lastIndex;
  }
}

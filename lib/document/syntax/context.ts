/** The Python string that a line stands in. */
export interface Docstring {
  quotes: string;
  isRaw: boolean;
  isFormatted: boolean;
}

/** What the scanner must remember of earlier lines to read a directive: code blocks in Markdown, strings in Python. */
export interface Context {
  /** A line that holds none of these can be passed to `skip`. */
  readonly needles: readonly string[];
  /** Whether the line last read is part of a code block, where a comment is only text. */
  readonly inCode: boolean;
  /** The string that is open after the line last read. */
  readonly docstring: Docstring | undefined;
  /** Whether a needle found at `at` obliges its line to be read. */
  matters(view: string, at: number): boolean;
  /** Passes over the whole lines from `from` to `to`. `next` is the line to be read next, when it is known. */
  skip(view: string, from: number, to: number, next?: string): void;
  read(line: string): void;
  clone(): Context;
}

export const NO_CONTEXT: Context = {
  needles: [],
  inCode: false,
  docstring: undefined,
  matters: () => false,
  skip: () => {},
  read: () => {},
  clone: () => NO_CONTEXT,
};

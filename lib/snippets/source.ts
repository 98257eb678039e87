import { countLineFeeds, withLineEnds } from "../text/lines.ts";
import { firstIndexWhere } from "../text/sorted.ts";

/** One line of a source, without its line end. `index` counts from 0. */
export interface SourceLine {
  index: number;
  text: string;
}

/** The text of a file that snippets are taken from. It is cut into lines only when a line is asked for by number. */
export class Source {
  /** The real path, or the URL. */
  readonly path: string;
  /** How messages name it. */
  readonly name: string;
  /** Every line ends in LF, the last too. */
  readonly text: string;
  /** Set when the encoding had to be guessed. */
  readonly warning: string | undefined;
  #lineCount: number | undefined;
  #offsets: Uint32Array | undefined;

  constructor(file: { path: string; name: string; text: string; warning?: string }) {
    const text = withLineEnds(file.text, "\n");
    this.path = file.path;
    this.name = file.name;
    this.text = text === "" || text.endsWith("\n") ? text : `${text}\n`;
    this.warning = file.warning;
  }

  get lineCount(): number {
    return this.#lineCount ??= countLineFeeds(this.text);
  }

  /** Where the line at `index` starts; the text's length for the index after the last. */
  offsetOf(index: number): number {
    if (index === 0) return 0;
    if (index >= this.lineCount) return this.text.length;
    return this.#lineStarts()[index];
  }

  /** The index of the line that holds `offset`. */
  indexAt(offset: number): number {
    return Math.max(0, firstIndexWhere(this.#lineStarts(), (start) => start > offset) - 1);
  }

  #lineStarts(): Uint32Array {
    if (!this.#offsets) {
      const offsets = this.#offsets = new Uint32Array(this.lineCount);
      for (let line = 1; line < offsets.length; line++) offsets[line] = this.text.indexOf("\n", offsets[line - 1]) + 1;
    }
    return this.#offsets;
  }

  /** Lines `start` up to `end`, with their line ends. */
  slice(start: number, end: number): string {
    return this.text.slice(this.offsetOf(start), this.offsetOf(end));
  }

  line(index: number): string {
    return this.slice(index, index + 1).slice(0, -1);
  }

  /** The lines in which `pattern` is found. It must not match a line end. */
  *linesWith(pattern: RegExp): Generator<SourceLine> {
    const search = new RegExp(pattern, `${pattern.flags}g`);
    let index = 0;
    let counted = 0;
    for (let match; (match = search.exec(this.text));) {
      const start = this.text.lastIndexOf("\n", match.index) + 1;
      search.lastIndex = this.text.indexOf("\n", match.index);
      index += countLineFeeds(this.text, counted, start);
      counted = start;
      yield { index, text: this.text.slice(start, search.lastIndex) };
    }
  }
}

/** Wraps a parser so that it runs once for each source, and its result lives as long as the source does. */
export function oncePerSource<T>(parse: (source: Source) => T): (source: Source) => T {
  const results = new WeakMap<Source, T>();
  return (source) => {
    if (!results.has(source)) results.set(source, parse(source));
    return results.get(source)!;
  };
}

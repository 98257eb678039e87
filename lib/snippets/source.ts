// A file that snippets are taken from, and what is remembered about it.
import { countLineFeeds, withLineEnds } from "../text/lines.ts";
import { firstIndexWhere } from "../text/sorted.ts";

/** One line of a source, without its line end. `index` counts from 0. */
export interface SourceLine {
  index: number;
  text: string;
}

/** Up to this length, a plain array holds the lines' offsets: a typed one is smaller, but far slower to make and free. */
const SHORT_TEXT = 64 * 1024;

/** An empty array would grow to more than twice this on its first entry. */
const USUAL_PARSERS = 6;
let parserCount = 0;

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
  #offsets: number[] | Uint32Array | undefined;
  /** What each parser made of the text, by the number that `oncePerSource` gave it. */
  readonly parsed: unknown[] = new Array(USUAL_PARSERS);

  constructor(file: { path: string; name: string; text: string; warning?: string }) {
    const text = withLineEnds(file.text, "\n");
    this.path = file.path;
    this.name = file.name;
    this.text = text === "" || text.endsWith("\n") ? text : `${text}\n`;
    this.warning = file.warning;
  }

  get lineCount(): number {
    return this.#lineCount ??= this.#offsets?.length ?? countLineFeeds(this.text);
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

  #lineStarts(): ArrayLike<number> {
    if (!this.#offsets) {
      const { text } = this;
      const offsets = this.#offsets = text.length > SHORT_TEXT ? new Uint32Array(this.lineCount) : [] as number[];
      for (let line = 0, at = 0; at < text.length; line++, at = text.indexOf("\n", at) + 1) offsets[line] = at;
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
  linesWith(pattern: RegExp): SourceLine[] {
    const { text } = this;
    const search = pattern.global ? pattern : new RegExp(pattern, `${pattern.flags}g`);
    const lines: SourceLine[] = [];
    let index = 0;
    search.lastIndex = 0;
    for (let match; (match = search.exec(text));) {
      const starts = this.#lineStarts();
      while (index + 1 < starts.length && starts[index + 1] <= match.index) index++;
      search.lastIndex = this.offsetOf(index + 1) - 1;
      lines.push({ index, text: text.slice(starts[index], search.lastIndex) });
    }
    return lines;
  }
}

/** Wraps a parser so that it runs once for each source, and its result lives as long as the source does. */
export function oncePerSource<T>(parse: (source: Source) => T): (source: Source) => T {
  // A WeakMap with an entry for each of many sources slows every garbage collection.
  const number = parserCount++;
  return (source) => (number in source.parsed ? source.parsed[number] : source.parsed[number] = parse(source)) as T;
}

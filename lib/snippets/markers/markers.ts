// docsnip's own markers in sources: `#snip`, which names or hides lines, and `#hide`.
import { addTo } from "../../text/lists.ts";
import { DocsnipError, inputErrorOrThrow, quote } from "../../diagnostics/mod.ts";
import { readJsonString } from "../../text/json_string.ts";
import type { LineRange } from "../../text/lines.ts";
import { type CommentLine, endsInHide, splitComment } from "./comments.ts";
import { oncePerSource, type Source } from "../source.ts";

/** The lines between two markers. */
export interface MarkedPart extends LineRange {
  /** The line comment sign of its opening marker, or "". */
  leader: string;
}

/** Lines that a selection shows differently: not at all, or as `text`. */
export interface LineEdit extends LineRange {
  text?: string;
}

export interface Markers {
  /** The parts of each snippet, by its name in composed form, in file order. */
  named: Map<string, MarkedPart[]>;
  /** By first line. Only a hidden part spans more than one. */
  edits: LineEdit[];
  /** By line. A fault makes every snippet that ends below it uncertain. */
  faults: { index: number; error: DocsnipError }[];
}

interface OpenPart {
  /** Undefined for a hidden part. */
  name: string | undefined;
  index: number;
  range: LineRange;
  isClosed: boolean;
}

const NO_MARKERS: Markers = { named: new Map(), edits: [], faults: [] };

/** Reads the `#snip` markers of a source. */
export const markersOf: (source: Source) => Markers = oncePerSource((source) =>
  source.text.includes("#snip") ? new MarkerParser(source).parse() : NO_MARKERS
);

class MarkerParser {
  readonly #source: Source;
  readonly #markers: Markers = { named: new Map(), edits: [], faults: [] };
  /** Innermost last. A part closed by name stays until it comes to the top. */
  readonly #open: OpenPart[] = [];
  readonly #openByName = new Map<string, OpenPart[]>();

  constructor(source: Source) {
    this.#source = source;
  }

  parse(): Markers {
    for (const { index, text } of this.#source.linesWith(/#snip|#hide/g)) {
      try {
        this.#read(index, text);
      } catch (caught) {
        this.#fault(index, inputErrorOrThrow(caught));
      }
    }
    for (const { name, index, isClosed } of this.#open) {
      const what = name === undefined ? "a hidden part" : `snippet ${quote(name)}`;
      if (!isClosed) {
        this.#fault(
          index,
          new DocsnipError(`${what} is never closed`, { code: "bad-marker", hint: "end it with a #snip line" }),
        );
      }
    }
    this.#markers.faults.sort((a, b) => a.index - b.index);
    return this.#markers;
  }

  #read(index: number, text: string): void {
    const comment = splitComment(text);
    const line = { start: index, end: index + 1 };
    const isInside = this.#open.length > 0;
    const marker = /^(\\*)#snip(?![\w-])\s*(.*)$/s.exec(comment.words);
    const rest = marker?.[2];
    if (marker?.[1]) this.#markers.edits.push({ ...line, text: `${text.replace("\\#snip", "#snip")}\n` });
    else if (rest === undefined) {
      if (isInside && endsInHide(text)) this.#markers.edits.push(line);
    } else if (/^["“”‘]/.test(rest)) this.#openNamed(index, stringIn(rest).normalize(), comment);
    else if (/^end\s*"/.test(rest)) this.#closeNamed(index, stringIn(rest.slice(3)).normalize());
    else if (isInside && /^hide(?:$|\s*")/.test(rest)) {
      const standIn = rest === "hide" ? undefined : stringIn(rest.slice(4));
      const range = {
        ...line,
        text: standIn?.split(/\r\n|\r|\n/).map((each) => `${comment.indent}${each}\n`).join(""),
      };
      this.#markers.edits.push(range);
      this.#open.push({ name: undefined, index, range, isClosed: false });
    } else if (isInside && (rest === "" || rest === "end")) this.#close(index, this.#open.at(-1)!);
  }

  #openNamed(index: number, name: string, { leader, isClosed }: CommentLine): void {
    const range = { start: index + 1, end: index + 1, leader: isClosed ? "" : leader };
    const part = { name, index, range, isClosed: false };
    addTo(this.#markers.named, name, range);
    addTo(this.#openByName, name, part);
    this.#open.push(part);
    this.#markers.edits.push({ start: index, end: index + 1 });
  }

  #closeNamed(index: number, name: string): void {
    const part = this.#openByName.get(name)?.at(-1);
    if (!part) throw new DocsnipError(`no snippet ${quote(name)} is open`, { code: "bad-marker" });
    this.#close(index, part);
  }

  #close(index: number, part: OpenPart): void {
    part.isClosed = true;
    part.range.end = index;
    if (part.name !== undefined) this.#openByName.get(part.name)!.pop();
    while (this.#open.at(-1)?.isClosed) this.#open.pop();
    this.#markers.edits.push({ start: index, end: index + 1 });
  }

  #fault(index: number, error: DocsnipError): void {
    this.#markers.faults.push({ index, error });
  }
}

/** A marker's fault, as the error of a pin in another file. */
export function markerError(source: Source, { index, error }: Markers["faults"][number]): DocsnipError {
  return new DocsnipError(`${source.name}:${index + 1}: ${error.message}`, { code: "bad-marker", hint: error.hint });
}

function stringIn(words: string): string {
  const text = words.trim();
  if (!text.startsWith('"')) {
    throw new DocsnipError("curly quotes in a marker", { code: "bad-marker", hint: 'use straight double quotes: "' });
  }
  const { value, end } = readJsonString(text, 0);
  if (end < text.length) {
    throw new DocsnipError(`unexpected text ${quote(text.slice(end).trim())} after a marker`, { code: "bad-marker" });
  }
  return value;
}

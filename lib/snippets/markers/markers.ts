// docsnip's own markers in sources: `#snip`, which names or hides lines, and `#hide`.
import { addTo } from "../../text/lists.ts";
import { DocsnipError, inputErrorOrThrow, quote } from "../../diagnostics/mod.ts";
import { isAscii } from "../../text/bytes.ts";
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

interface NamedPart extends MarkedPart {
  /** In composed form. */
  name: string;
}

export interface MarkerFault {
  index: number;
  error: DocsnipError;
}

/** Up to this many parts are searched one by one. A map for each of many sources costs more than it saves. */
const FEW_PARTS = 16;

/** What the `#snip` markers of a source say. */
export class Markers {
  /** By first line. A number is a line that is dropped, as most are. Only a hidden part spans more than one. */
  readonly edits: readonly (LineEdit | number)[];
  /** By line. A fault makes every snippet that ends below it uncertain. */
  readonly faults: readonly MarkerFault[];
  readonly #parts: readonly NamedPart[];
  #named: Map<string, MarkedPart[]> | undefined;

  constructor(parts: readonly NamedPart[], edits: Markers["edits"], faults: readonly MarkerFault[]) {
    // A list that grew has room to spare, which a copy has not.
    this.#parts = parts.slice();
    this.edits = edits.slice();
    this.faults = faults;
  }

  /** The parts of each snippet, by its name in composed form, in file order. */
  get named(): ReadonlyMap<string, readonly MarkedPart[]> {
    return this.#named ??= byName(this.#parts);
  }

  /** The parts of one snippet, if there is one of this name. */
  partsOf(name: string): readonly MarkedPart[] | undefined {
    const wanted = composed(name);
    if (this.#parts.length > FEW_PARTS) return this.named.get(wanted);
    const parts = this.#parts.filter((part) => part.name === wanted);
    return parts.length > 0 ? parts : undefined;
  }
}

interface OpenPart {
  /** Undefined for a hidden part. */
  name: string | undefined;
  index: number;
  range: LineRange;
  isClosed: boolean;
}

const NO_MARKERS: Markers = new Markers([], [], []);

/** Reads the `#snip` markers of a source. */
export const markersOf: (source: Source) => Markers = oncePerSource((source) =>
  source.text.includes("#snip") ? new MarkerParser(source).parse() : NO_MARKERS
);

class MarkerParser {
  readonly #source: Source;
  readonly #parts: NamedPart[] = [];
  readonly #edits: (LineEdit | number)[] = [];
  readonly #faults: MarkerFault[] = [];
  /** Innermost last. A part closed by name stays until it comes to the top. */
  readonly #open: OpenPart[] = [];
  /** Made when a part is first closed by name, which few sources do. */
  #openByName: Map<string, OpenPart[]> | undefined;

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
      if (isClosed) continue;
      const what = name === undefined ? "a hidden part" : `snippet ${quote(name)}`;
      const hint = "end it with a #snip line";
      this.#fault(index, new DocsnipError(`${what} is never closed`, { code: "bad-marker", hint }));
    }
    return new Markers(this.#parts, this.#edits, this.#faults.sort((a, b) => a.index - b.index));
  }

  #read(index: number, text: string): void {
    const comment = splitComment(text);
    const isInside = this.#open.length > 0;
    const marker = /^(\\*)#snip(?![\w-])\s*(.*)$/s.exec(comment.words);
    const rest = marker?.[2];
    if (marker?.[1]) this.#edits.push({ start: index, end: index + 1, text: `${text.replace("\\#snip", "#snip")}\n` });
    else if (rest === undefined) {
      if (isInside && endsInHide(text)) this.#edits.push(index);
    } else if (/^["“”‘]/.test(rest)) this.#openNamed(index, composed(stringIn(rest)), comment);
    else if (/^end\s*"/.test(rest)) this.#closeNamed(index, composed(stringIn(rest.slice(3))));
    else if (isInside && /^hide(?:$|\s*")/.test(rest)) {
      const standIn = rest === "hide" ? undefined : stringIn(rest.slice(4));
      const range = {
        start: index,
        end: index + 1,
        text: standIn?.split(/\r\n|\r|\n/).map((each) => `${comment.indent}${each}\n`).join(""),
      };
      this.#edits.push(range);
      this.#open.push({ name: undefined, index, range, isClosed: false });
    } else if (isInside && (rest === "" || rest === "end")) this.#close(index, this.#open.at(-1)!);
  }

  #openNamed(index: number, name: string, { leader, isClosed }: CommentLine): void {
    const range = { name, start: index + 1, end: index + 1, leader: isClosed ? "" : leader };
    const part = { name, index, range, isClosed: false };
    this.#parts.push(range);
    if (this.#openByName) addTo(this.#openByName, name, part);
    this.#open.push(part);
    this.#edits.push(index);
  }

  #closeNamed(index: number, name: string): void {
    this.#openByName ??= byName(this.#open);
    const part = this.#openByName.get(name)?.at(-1);
    if (!part) throw new DocsnipError(`no snippet ${quote(name)} is open`, { code: "bad-marker" });
    this.#close(index, part);
  }

  #close(index: number, part: OpenPart): void {
    part.isClosed = true;
    part.range.end = index;
    if (part.name !== undefined) this.#openByName?.get(part.name)?.pop();
    while (this.#open.at(-1)?.isClosed) this.#open.pop();
    this.#edits.push(index);
  }

  #fault(index: number, error: DocsnipError): void {
    this.#faults.push({ index, error });
  }
}

/** A marker's fault, as the error of a pin in another file. */
export function markerError(source: Source, { index, error }: MarkerFault): DocsnipError {
  return new DocsnipError(`${source.name}:${index + 1}: ${error.message}`, { code: "bad-marker", hint: error.hint });
}

function byName<T extends { name: string | undefined }>(parts: readonly T[]): Map<string, T[]> {
  const named = new Map<string, T[]>();
  for (const part of parts) if (part.name !== undefined) addTo(named, part.name, part);
  return named;
}

/** `normalize` is slow even for ASCII, which it never changes. */
function composed(name: string): string {
  return isAscii(name) ? name : name.normalize();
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

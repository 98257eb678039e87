// Finds the lines of a document that matter. Every byte of a document passes through here.
import { isAscii, isUtf8 } from "node:buffer";
import { fromUtf8 } from "../../text/bytes.ts";
import { fromWindows1252 } from "../../text/encoding.ts";
import { endOfLine } from "../../text/lines.ts";
import { searchView } from "../../runtime/search_view.ts";
import type { Doctitles } from "../doctitles/doctitles.ts";
import { Context } from "../types/context.ts";
import type { DocumentType } from "../types/mod.ts";
import { parseDirective } from "./directive.ts";
import { LineReader } from "./line_reader.ts";
import { type LineListener, LineSplitter } from "./line_splitter.ts";
import { indexOfKeyword } from "./search.ts";
import type { Token } from "./tokens.ts";

export interface ScannerOptions {
  type: DocumentType;
  doctitles?: Doctitles;
  /** The state to start from, for scanning a part of a document. */
  context?: Context;
  /** Whether to keep `sawInvalidUtf8`, which costs a look at every byte. */
  checksUtf8?: boolean;
}

const LF = 10;
const CR = 13;
const NOWHERE = 0x3fffffff;
const INLINE_PIN = /(?:<!--|\/\*) {0,8}#pin "/;
/** After this much valid text that is not plain ASCII, a document is UTF-8, whatever stray bytes follow. */
const PROOF_OF_UTF8 = 4 * 1024 * 1024;

/**
 * Cuts a UTF-8 document into tokens without splitting it into lines: it searches for the few strings and starts that can
 * make a line matter, decodes only those lines, and passes on the spans between them untouched.
 */
export class Scanner implements LineListener {
  /** Whether a line so far was not valid UTF-8. */
  sawInvalidUtf8 = false;
  readonly #type: DocumentType;
  readonly #reader: LineReader;
  readonly #doctitles: Doctitles | undefined;
  readonly #context: Context;
  readonly #emit: (token: Token) => void;
  readonly #splitter = new LineSplitter(this);
  /** How much more text that is not plain ASCII is to be checked. */
  #bytesToCheck: number;
  #lineNumber = 1;
  #lastLineEnd = "\n";
  /** Of a line that is too long to hold: its last few bytes so far, and whether it has shown an inline pin. */
  #long = { tail: "", hasInlinePin: false };

  constructor({ type, doctitles, context, checksUtf8 }: ScannerOptions, emit: (token: Token) => void) {
    this.#bytesToCheck = checksUtf8 ? PROOF_OF_UTF8 : 0;
    this.#type = type;
    this.#doctitles = doctitles;
    this.#context = context ?? type.newContext?.() ?? new Context();
    this.#reader = new LineReader({ type, doctitles, context: this.#context }, emit);
    this.#emit = emit;
  }

  push(chunk: Uint8Array): void {
    this.#splitter.push(chunk);
  }

  end(): void {
    this.#splitter.end();
    this.#reader.end();
  }

  lines(bytes: Uint8Array, view: string): void {
    if (this.#bytesToCheck > 0 && !this.sawInvalidUtf8 && !isAscii(bytes)) {
      this.sawInvalidUtf8 = !isUtf8(bytes);
      this.#bytesToCheck -= bytes.length;
    }
    const context = this.#context;
    // The same offsets, with every line ending in LF.
    const feeds = view.includes("\r") ? view.replace(/\r(?!\n)/g, "\n") : view;
    const blocks = new NeedleSearch(view, context.needles);
    let emitted = 0;
    let followed = 0;
    let directiveHit = -1;
    let blockHit = -1;
    let mentionHit = this.#doctitles ? -1 : NOWHERE;
    let titleHit = -1;
    let hit = -1;

    for (let start = 0, at = 0; start < view.length; start = at, this.#lineNumber++) {
      if (hit < start) {
        // Each search is repeated only once its last hit has been passed.
        if (directiveHit < start) directiveHit = orNowhere(indexOfKeyword(view, start));
        if (blockHit < start) blockHit = blocks.from(start);
        if (mentionHit < start) mentionHit = orNowhere(this.#doctitles!.indexIn(bytes, start));
        titleHit = this.#reader.wantsNextLine ? start : mentionHit;
        hit = Math.min(directiveHit, blockHit, titleHit);
      }
      start = this.#passPlainLines(bytes, view, feeds, start, hit);
      if (start === view.length) break;
      at = feeds.indexOf("\n", start) + 1 || view.length;
      // A line with no hit in it has stopped the search by its start.
      const isBlockLine = hit >= at || blockHit < at || context.mattersByStart(view, start);
      let stop = at;
      while (stop > start && (bytes[stop - 1] === LF || bytes[stop - 1] === CR)) stop--;
      const viewed = view.slice(start, stop);
      const text = directiveHit < at || titleHit < at ? decodeLine(viewed, bytes, start) : undefined;
      const parsed = directiveHit < at ? parseDirective(text!, this.#type) : undefined;
      // A one-shot pin counts anywhere, so a long document's many need no context.
      if (isBlockLine || (directiveHit < at && parsed?.kind !== "one-shot")) {
        context.skip(view, followed, start, viewed);
        context.read(viewed);
        followed = at;
      }
      if (text === undefined) continue;

      const end = view.slice(stop, at);
      const line = {
        bytes: bytes.subarray(start, at),
        text,
        end,
        newline: end || this.#lastLineEnd,
        number: this.#lineNumber,
      };
      const token = this.#reader.read(line, {
        directive: parsed,
        hasKeyword: directiveHit < at,
        mayMention: titleHit < at,
      });
      if (!token) continue;
      if (start > emitted) this.#emit({ kind: "text", bytes: bytes.subarray(emitted, start) });
      this.#emit(token);
      emitted = at;
    }

    context.skip(view, followed, view.length);
    this.#lastLineEnd = endOfLine(view) || this.#lastLineEnd;
    if (emitted < bytes.length) this.#emit({ kind: "text", bytes: bytes.subarray(emitted) });
  }

  /** Counts the lines from `start` that cannot matter, and returns where the next one starts. Most lines get no further. */
  #passPlainLines(bytes: Uint8Array, view: string, feeds: string, start: number, hit: number): number {
    const context = this.#context;
    let count = 0;
    for (const limit = Math.min(hit, view.length); start < limit; count++) {
      const first = bytes[start];
      if (first !== LF && !isLetter(first) && context.mattersByStart(view, start)) break;
      const next = first === LF ? start + 1 : feeds.indexOf("\n", start) + 1 || view.length;
      if (next > hit) break;
      start = next;
    }
    this.#lineNumber += count;
    return start;
  }

  longLinePiece(bytes: Uint8Array, continues: boolean): void {
    if (bytes.length === 0) return;
    this.#emit({ kind: "text", bytes, continues });
    if (!this.#type.inline || this.#long.hasInlinePin) return;
    const view = this.#long.tail + searchView(bytes);
    this.#long = { tail: view.slice(-32), hasInlinePin: INLINE_PIN.test(view) };
  }

  longLineEnd(head: string, tail: string, lineEnd: string): void {
    this.#context.read(head + tail);
    this.#reader.readLong(parseDirective(head, this.#type), this.#lineNumber++, this.#long.hasInlinePin);
    this.#long = { tail: "", hasInlinePin: false };
    this.#lastLineEnd = lineEnd || this.#lastLineEnd;
  }
}

/** The text of the line at `start`, which for ASCII is its view. */
function decodeLine(viewed: string, lines: Uint8Array, start: number): string {
  if (!/[^\0-~]/.test(viewed)) return viewed;
  const bytes = lines.subarray(start, start + viewed.length);
  const text = fromUtf8(bytes);
  return text.includes("\ufffd") && !isUtf8(bytes) ? fromWindows1252(bytes) : text;
}

function isLetter(code: number): boolean {
  return (code | 32) >= 97 && (code | 32) <= 122;
}

function orNowhere(index: number): number {
  return index < 0 ? NOWHERE : index;
}

/** Finds the nearest of several strings, from places that only move on. */
class NeedleSearch {
  readonly #view: string;
  readonly #needles: readonly string[];
  readonly #hits: number[];

  constructor(view: string, needles: readonly string[]) {
    this.#view = view;
    this.#needles = needles;
    this.#hits = needles.map(() => -1);
  }

  from(at: number): number {
    let nearest = NOWHERE;
    for (let index = 0; index < this.#hits.length; index++) {
      if (this.#hits[index] < at) this.#hits[index] = orNowhere(this.#view.indexOf(this.#needles[index], at));
      nearest = Math.min(nearest, this.#hits[index]);
    }
    return nearest;
  }
}

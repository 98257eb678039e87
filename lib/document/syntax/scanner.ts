import { isAscii, isUtf8 } from "node:buffer";
import { fromUtf8, NO_BYTES } from "../../text/bytes.ts";
import { fromWindows1252 } from "../../text/encoding.ts";
import { countLineFeeds, endOfLine } from "../../text/lines.ts";
import { type Directive, parseDirective } from "./directive.ts";
import type { Doctitles, Mention } from "../doctitles/doctitles.ts";
import type { Syntax } from "../types/mod.ts";
import { type Context, NO_CONTEXT } from "./context.ts";
import { type LineListener, LineSplitter } from "./line_splitter.ts";
import { MarkdownContext } from "./markdown_context.ts";
import { PythonContext } from "./python_context.ts";
import type { Line, Token } from "./tokens.ts";

/** Where the next `#pin` or `#endpin` is, or -1. On V8 this takes half the time of two searches, or of one pattern. */
function indexOfDirective(text: string, from: number): number {
  for (let at = text.indexOf("#", from); at >= 0; at = text.indexOf("#", at + 1)) {
    const next = text.charCodeAt(at + 1);
    if ((next === P && text.startsWith("#pin", at)) || (next === E && text.startsWith("#endpin", at))) return at;
  }
  return -1;
}

export function mayHoldDirective(text: string): boolean {
  return indexOfDirective(text, 0) >= 0;
}

export interface ScannerOptions {
  syntax: Syntax;
  doctitles?: Doctitles;
  /** The state to start from, for scanning a part of a document. */
  context?: Context;
}

const LF = 10;
const CR = 13;
const E = 101;
const P = 112;
/** After this much valid text that is not plain ASCII, a document is UTF-8, whatever stray bytes follow. */
const PROOF_OF_UTF8 = 4 * 1024 * 1024;

/**
 * Cuts a UTF-8 document into tokens without splitting it into lines: it searches for the few strings that can make a
 * line matter, decodes only those lines, and passes on the spans between them untouched.
 */
export class Scanner implements LineListener {
  /** Whether a line so far was not valid UTF-8. */
  sawInvalidUtf8 = false;
  readonly #syntax: Syntax;
  readonly #doctitles: Doctitles | undefined;
  readonly #context: Context;
  readonly #emit: (token: Token) => void;
  readonly #splitter = new LineSplitter(this);
  #validBytes = 0;
  #lineNumber = 1;
  #lastLineEnd = "\n";
  #isOff = false;
  /** The doctitle whose doclines may follow. */
  #mention: Mention | undefined;

  constructor({ syntax, doctitles, context }: ScannerOptions, emit: (token: Token) => void) {
    this.#syntax = syntax;
    this.#doctitles = doctitles;
    this.#context = context ??
      (syntax === "markdown" ? new MarkdownContext() : syntax === "python" ? new PythonContext() : NO_CONTEXT);
    this.#emit = emit;
  }

  push(chunk: Uint8Array): void {
    this.#splitter.push(chunk);
  }

  end(): void {
    this.#splitter.end();
  }

  lines(bytes: Uint8Array, view: string): void {
    if (this.#validBytes < PROOF_OF_UTF8 && !this.sawInvalidUtf8 && !isAscii(bytes)) {
      this.sawInvalidUtf8 = !isUtf8(bytes);
      this.#validBytes += bytes.length;
    }
    const context = this.#context;
    const hasReturns = view.includes("\r");
    const directives = new NextHit(indexOfDirective, [view]);
    const blocks = new NextHit((needle, from) => {
      let at = view.indexOf(needle, from);
      while (at >= 0 && !context.matters(view, at)) at = view.indexOf(needle, at + 1);
      return at;
    }, context.needles);
    const titles = new NextHit(
      (doctitles, from) => doctitles.indexIn(bytes, from),
      this.#doctitles ? [this.#doctitles] : [],
    );
    let emitted = 0;
    let followed = 0;
    let counted = 0;

    for (let at = 0; at < view.length;) {
      const directiveHit = directives.from(at);
      const blockHit = blocks.from(at);
      const titleHit = this.#mention ? at : titles.from(at);
      const hit = Math.min(directiveHit, blockHit, titleHit);
      if (hit === NOWHERE) break;
      let start = hit;
      while (start > at && bytes[start - 1] !== LF && bytes[start - 1] !== CR) start--;
      let stop = hit;
      while (stop < bytes.length && bytes[stop] !== LF && bytes[stop] !== CR) stop++;
      at = Math.min(bytes.length, stop + (bytes[stop] === CR && bytes[stop + 1] === LF ? 2 : 1));

      const text = directiveHit < at || titleHit < at ? decodeLine(bytes.subarray(start, stop)) : undefined;
      const parsed = directiveHit < at ? parseDirective(text!, this.#syntax) : undefined;
      if (blockHit < at || (parsed && isComment(parsed))) {
        const viewed = view.slice(start, stop);
        context.skip(view, followed, start, viewed);
        context.read(viewed);
        followed = at;
      }
      if (text === undefined) continue;

      this.#lineNumber += countLines(view, counted, start, hasReturns);
      counted = start;
      const end = view.slice(stop, at);
      const line = {
        bytes: bytes.subarray(start, at),
        text,
        end,
        newline: end || this.#lastLineEnd,
        number: this.#lineNumber,
      };
      const token = this.#tokenFor(line, parsed, titleHit < at);
      if (!token) continue;
      if (start > emitted) this.#emit({ kind: "text", bytes: bytes.subarray(emitted, start) });
      this.#emit(token);
      emitted = at;
    }

    context.skip(view, followed, view.length);
    this.#lineNumber += countLines(view, counted, view.length, hasReturns);
    this.#lastLineEnd = endOfLine(view) || this.#lastLineEnd;
    if (emitted < bytes.length) this.#emit({ kind: "text", bytes: bytes.subarray(emitted) });
  }

  longLinePiece(bytes: Uint8Array, continues: boolean): void {
    if (bytes.length > 0) this.#emit({ kind: "text", bytes, continues });
  }

  longLineEnd(head: string, tail: string, lineEnd: string): void {
    this.#context.read(head + tail);
    const directive = parseDirective(head, this.#syntax);
    if ((directive?.kind === "kept" || directive?.kind === "one-shot") && this.#counts(directive)) {
      this.#emit({ kind: "overlong", bytes: NO_BYTES, number: this.#lineNumber, isKept: directive.kind === "kept" });
    }
    this.#mention = undefined;
    this.#lineNumber++;
    this.#lastLineEnd = lineEnd || this.#lastLineEnd;
  }

  #tokenFor(line: Line, directive: Directive | undefined, mayMention: boolean): Token | undefined {
    const above = this.#mention;
    this.#mention = undefined;
    if (directive && this.#counts(directive)) {
      if (directive.kind === "off" || directive.kind === "on") this.#isOff = directive.kind === "off";
      const { bytes, text, end, newline, number } = line;
      const context = directive.kind === "kept" ? this.#context.clone() : undefined;
      return { kind: "directive", bytes, text, end, newline, number, directive, context };
    }
    if (!mayMention || this.#isOff) return undefined;
    if (above && this.#doctitles!.isDoclineOf(above, line.text)) {
      this.#mention = above;
      return { kind: "docline", bytes: line.bytes };
    }
    const mention = this.#mention = this.#doctitles!.carefulMentionIn(line.text);
    return mention && { kind: "doctitle", ...line, mention: { ...mention, docstring: this.#context.docstring } };
  }

  /** Whether a line that is spelled like a directive is one where it stands. */
  #counts(directive: Directive): boolean {
    if (this.#isOff && directive.kind !== "on") return false;
    if (!isComment(directive)) return true;
    const isDocstringOnly = this.#syntax === "python" && "comment" in directive && directive.comment.opener === "..";
    return isDocstringOnly ? this.#context.docstring !== undefined : !this.#context.inCode;
  }
}

function isComment(directive: Directive): boolean {
  return directive.kind === "slip"
    ? directive.isComment
    : directive.kind !== "one-shot" && directive.kind !== "escaped";
}

function decodeLine(bytes: Uint8Array): string {
  const text = fromUtf8(bytes);
  return text.includes("\ufffd") && !isUtf8(bytes) ? fromWindows1252(bytes) : text;
}

function countLines(view: string, start: number, end: number, hasReturns: boolean): number {
  if (!hasReturns) return countLineFeeds(view, start, end);
  const part = view.slice(start, end);
  return countLineFeeds(part) + (part.match(/\r(?!\n)/g)?.length ?? 0);
}

const NOWHERE = 0x3fffffff;

/** The nearest hit of several searches. Each is repeated only once the scanner has passed its last hit. */
class NextHit<Needle> {
  readonly #search: (needle: Needle, from: number) => number;
  readonly #needles: readonly Needle[];
  readonly #hits: number[];

  constructor(search: (needle: Needle, from: number) => number, needles: readonly Needle[]) {
    this.#search = search;
    this.#needles = needles;
    this.#hits = needles.map(() => -1);
  }

  from(at: number): number {
    let nearest = NOWHERE;
    for (let index = 0; index < this.#hits.length; index++) {
      if (this.#hits[index] < at) {
        const hit = this.#search(this.#needles[index], at);
        this.#hits[index] = hit < 0 ? NOWHERE : hit;
      }
      nearest = Math.min(nearest, this.#hits[index]);
    }
    return nearest;
  }
}

// Makes tokens of the lines that the scanner stops at.
import { NO_BYTES } from "../../text/bytes.ts";
import type { Doctitles, Mention } from "../doctitles/doctitles.ts";
import type { Context, HidingBlock } from "../types/context.ts";
import type { DocumentType } from "../types/mod.ts";
import type { Directive } from "./directive.ts";
import { findInlinePins, replaceInlinePins } from "./inline.ts";
import { endsInKeyword, findNearMiss, findWrappedPin, type NearMiss } from "./near_miss.ts";
import type { Line, Token } from "./tokens.ts";
import { readWords } from "./words.ts";

/** What the scanner's searches found in a line. */
export interface Finds {
  /** What the line is spelled like. */
  directive: Directive | undefined;
  hasKeyword: boolean;
  mayMention: boolean;
}

/** One unclosed fence can hide any number of pins. The first few are enough to report it. */
const MAX_HIDDEN_PINS = 100;

/** Decides what each line that the scanner stops at is where it stands: a directive, a doctitle, a near miss, or text. */
export class LineReader {
  readonly #type: DocumentType;
  readonly #doctitles: Doctitles | undefined;
  readonly #context: Context;
  readonly #emit: (token: Token) => void;
  #isOff = false;
  /** The doctitle whose doclines may follow. */
  #mention: Mention | undefined;
  /** The line above, if it may be the first half of a pin. */
  #unfinished: Line | undefined;
  /** The pins in code blocks that are not yet known to be sound. */
  #hidden: { number: number; path: string; start: number; block: HidingBlock }[] = [];

  /** `emit` takes the tokens that have no bytes. */
  constructor(options: { type: DocumentType; doctitles?: Doctitles; context: Context }, emit: (token: Token) => void) {
    this.#type = options.type;
    this.#doctitles = options.doctitles;
    this.#context = options.context;
    this.#emit = emit;
  }

  /** Whether the next line must be read whatever it holds. */
  get wantsNextLine(): boolean {
    return this.#mention !== undefined || this.#unfinished !== undefined;
  }

  /** The line's token, unless it is text. The context has read the line, unless it is a one-shot pin. */
  read(line: Line, { directive, hasKeyword, mayMention }: Finds): Token | undefined {
    const above = this.#mention;
    this.#mention = undefined;
    if (this.#unfinished) {
      this.#note(this.#unfinished.number, findWrappedPin(this.#unfinished.text, line.text, this.#type));
    }
    this.#unfinished = undefined;

    if (directive && this.#counts(directive)) {
      if (directive.kind === "off" || directive.kind === "on") this.#isOff = directive.kind === "off";
      const { bytes, text, end, newline, number } = line;
      const context = directive.kind === "kept" ? this.#context.clone() : undefined;
      return { kind: "directive", bytes, text, end, newline, number, directive, context };
    }
    const doctitles = mayMention && !this.#isOff ? this.#doctitles : undefined;
    if (above && doctitles?.isDoclineOf(above, line.text)) {
      this.#mention = above;
      return { kind: "docline", bytes: line.bytes };
    }
    if (above) this.#note(line.number, doctitles?.strandedDocline(line.text));
    const inline = hasKeyword ? this.#readKeywords(line, directive) : undefined;
    if (inline) return inline;
    const mention = this.#mention = doctitles?.carefulMentionIn(line.text);
    return mention && { kind: "doctitle", ...line, mention: { ...mention, literal: this.#context.literal } };
  }

  /** Takes a line that is over the limit of a directive. `directive` is what its start is spelled like. */
  readLong(directive: Directive | undefined, number: number, hasInlinePin: boolean): void {
    const isPin = (directive?.kind === "kept" || directive?.kind === "one-shot") && this.#counts(directive);
    if (isPin || (hasInlinePin && !this.#isOff && !this.#context.inCode)) {
      this.#emit({ kind: "overlong", bytes: NO_BYTES, number, isKept: directive?.kind !== "one-shot" });
    }
    this.#mention = this.#unfinished = undefined;
  }

  /** Call it at the end of the document. */
  end(): void {
    for (const { number, path, start, block: { isSound, problem, hint } } of this.#hidden) {
      if (!isSound) this.#note(number, { role: "kept", path, problem, hint, start, end: start + "#pin".length });
    }
  }

  /** Whether a line that is spelled like a directive is one where it stands. */
  #counts(directive: Directive): boolean {
    if (this.#isOff && directive.kind !== "on") return false;
    return !("comment" in directive) || this.#context.isComment(directive.comment);
  }

  /** Looks into a line that has `#pin` or `#endpin` in some spelling, and is no directive. */
  #readKeywords(line: Line, spelled: Directive | undefined): Token | undefined {
    const { text, number } = line;
    const context = this.#context;
    const pins = this.#isOff ? [] : findInlinePins(text, this.#type);
    const [first] = pins.length > 0 ? pins : spelled?.kind === "kept" ? [spelled] : [];
    if (first && !this.#isOff && !context.isComment(first.comment)) {
      return void this.#noteHidden(line, readWords(first.words)[0].value);
    }
    if (spelled) return undefined;

    const miss = findNearMiss(replaceInlinePins(text, pins, ({ start, end }) => "x".repeat(end - start)), this.#type);
    if (miss && (miss.role === "on") === this.#isOff && (!context.inCode || miss.role === "one-shot")) {
      this.#note(number, miss, context.inCode);
    }
    if (!miss && !this.#isOff && !context.inCode && endsInKeyword(text)) this.#unfinished = line;
    return pins.length > 0 ? { kind: "inline", ...line, pins, context: context.clone() } : undefined;
  }

  #noteHidden({ number, text }: Line, path: string): void {
    const block = this.#context.hidingBlock();
    if (!block) return;
    this.#hidden = this.#hidden.filter(({ block }) => !block.isSound);
    if (this.#hidden.length < MAX_HIDDEN_PINS) this.#hidden.push({ number, path, start: text.indexOf("#pin"), block });
  }

  #note(number: number, miss: NearMiss | undefined, inCode = false): void {
    if (miss) this.#emit({ kind: "near-miss", bytes: NO_BYTES, number, miss, inCode });
  }
}

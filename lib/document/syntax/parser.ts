// Pairs each kept pin with its end line.
import { copyBytes, joinBytes, NO_BYTES } from "../../text/bytes.ts";
import { MAX_TEXT_BYTES } from "../../text/limits.ts";
import type { Directive } from "./directive.ts";
import { Scanner, type ScannerOptions } from "./scanner.ts";
import type { DirectiveToken, Token } from "./tokens.ts";

export type PinToken = DirectiveToken<Extract<Directive, { kind: "kept" }>>;
export type EndToken = DirectiveToken<Extract<Directive, { kind: "end" }>>;

/** A kept pin, with the body and the end line that an earlier run gave it. */
export interface KeptPin {
  kind: "kept";
  pin: PinToken;
  body: Uint8Array;
  end: EndToken | undefined;
  /** All of it, as it came. */
  bytes: Uint8Array;
  /** With no end line: what follows, up to the next pin. It also comes as items of its own. */
  below: Uint8Array;
  /** How many bytes at the start of `below` are plain text, with no directive among them. */
  plainLength: number;
}

/** An end directive among the items is a stray one. */
export type Item = Token | KeptPin;

export interface ParserOptions extends Omit<ScannerOptions, "context"> {
  /** The input is what follows this pin's line. */
  below?: PinToken;
}

/** Scans a document, holding back what follows a kept pin until its end line or the next pin is met. */
export class Parser {
  readonly #scanner: Scanner;
  #items: Item[] = [];
  #pin: PinToken | undefined;
  #held: Token[] = [];
  #heldBytes = 0;
  /** How many of the held tokens no longer share the memory of a chunk. */
  #copied = 0;

  constructor({ type, doctitles, below, checksUtf8 }: ParserOptions) {
    const context = below?.context?.clone();
    this.#scanner = new Scanner({ type, doctitles, context, checksUtf8 }, (token) => this.#take(token));
    this.#pin = below && { ...below };
  }

  get sawInvalidUtf8(): boolean {
    return this.#scanner.sawInvalidUtf8;
  }

  /** The items that `chunk` completes. They are valid for as long as the chunk is. */
  push(chunk: Uint8Array): Item[] {
    this.#scanner.push(chunk);
    if (this.#pin) this.#pin.bytes = copyBytes(this.#pin.bytes);
    for (; this.#copied < this.#held.length; this.#copied++) {
      this.#held[this.#copied].bytes = copyBytes(this.#held[this.#copied].bytes);
    }
    return this.#items.splice(0);
  }

  /** As `push`, for the last chunk. */
  end(chunk: Uint8Array = NO_BYTES): Item[] {
    this.#scanner.push(chunk);
    this.#scanner.end();
    this.#release();
    return this.#items.splice(0);
  }

  #take(token: Token): void {
    const directive = token.kind === "directive" ? token.directive : undefined;
    if (this.#pin && directive?.kind === "end") return this.#release(token as EndToken);
    if (this.#pin && startsKeptPin(token)) this.#release();
    if (directive?.kind === "kept") this.#pin = token as PinToken;
    else if (!this.#pin) this.#items.push(token);
    else {
      this.#held.push(token);
      if ((this.#heldBytes += token.bytes.length) > MAX_TEXT_BYTES) this.#release();
    }
  }

  #release(end?: EndToken): void {
    const pin = this.#pin;
    if (!pin) return;
    const held = this.#held;
    this.#held = [];
    const parts = end ? [pin.bytes] : [];
    for (const { bytes } of held) if (bytes.length > 0) parts.push(bytes);
    if (end) {
      parts.push(end.bytes);
      const bytes = joinBytes(parts);
      const body = bytes.subarray(pin.bytes.length, bytes.length - end.bytes.length);
      this.#items.push({ kind: "kept", pin, body, end, bytes, below: NO_BYTES, plainLength: 0 });
    } else {
      // How far the held text passed the limit depends on the chunks, so what is past it is left out.
      const below = parts.length === 0 ? NO_BYTES : joinBytes(parts).subarray(0, MAX_TEXT_BYTES);
      const plainLength = Math.min(plainLengthOf(held), MAX_TEXT_BYTES);
      this.#items.push({ kind: "kept", pin, body: NO_BYTES, end, bytes: pin.bytes, below, plainLength });
      for (const token of held) this.#items.push(token);
    }
    this.#pin = undefined;
    this.#heldBytes = this.#copied = 0;
  }
}

function startsKeptPin(token: Token): boolean {
  return token.kind === "overlong" ? token.isKept : token.kind === "directive" && token.directive.kind === "kept";
}

function plainLengthOf(tokens: readonly Token[]): number {
  let length = 0;
  for (const { kind, bytes } of tokens) {
    if (kind !== "text" && bytes.length > 0) break;
    length += bytes.length;
  }
  return length;
}

/** The items of a whole text. */
export function parseAll(bytes: Uint8Array, options: ParserOptions): Item[] {
  return new Parser(options).end(bytes);
}

// What the scanner cuts a document into.
import type { Directive } from "./directive.ts";
import type { Mention } from "../doctitles/doctitles.ts";
import type { Context } from "../types/context.ts";
import type { InlinePin } from "./inline.ts";
import type { NearMiss } from "./near_miss.ts";

/** A line that the scanner had reason to decode. */
export interface Line {
  /** As it came, with its line end. */
  bytes: Uint8Array;
  /** Without its line end. */
  text: string;
  /** "" on an unfinished last line. */
  end: string;
  /** The line end for what is written here: its own, else the document's previous one, else LF. */
  newline: string;
  /** From 1. */
  number: number;
}

/** Whole lines, except in a line that is too long to hold: `continues` marks the pieces after its first. */
export interface TextToken {
  kind: "text";
  bytes: Uint8Array;
  continues?: boolean;
}

export interface DirectiveToken<D extends Directive = Directive> extends Line {
  kind: "directive";
  directive: D;
  /** For a kept pin: the state after its line. */
  context?: Context;
}

/** A line with one or more inline pins. */
export interface InlineToken extends Line {
  kind: "inline";
  pins: InlinePin[];
  /** The state after the line. */
  context: Context;
}

/** A note about a line. It has no bytes: the line itself is in another token. */
export interface NearMissToken {
  kind: "near-miss";
  bytes: Uint8Array;
  number: number;
  miss: NearMiss;
  inCode: boolean;
}

export interface DoctitleToken extends Line {
  kind: "doctitle";
  mention: Mention;
}

/** A line that an earlier run wrote below a doctitle. */
export interface DoclineToken {
  kind: "docline";
  bytes: Uint8Array;
}

/** Follows the text of a pin line that is over the limit. */
export interface OverlongToken {
  kind: "overlong";
  bytes: Uint8Array;
  number: number;
  isKept: boolean;
}

/** Joined in order, the tokens' bytes are the document. They may share the memory of the chunk they came from. */
export type Token =
  | TextToken
  | DirectiveToken
  | InlineToken
  | NearMissToken
  | DoctitleToken
  | DoclineToken
  | OverlongToken;

// What `symbol=` needs of a language, and the declarations that a language finds in a source.
import type { LineRange } from "../../../text/lines.ts";
import type { Source } from "../../source.ts";
import type { Budget } from "./limits.ts";

/** A part of a text, by offsets. */
export interface Span {
  from: number;
  to: number;
}

/** A declaration, with the lines that it takes up. */
export interface Declaration extends LineRange {
  /** With a dot between the parts. */
  name: string;
  /** Set for a prototype, an `impl` block or a namespace, which gives way to a definition of the same name. */
  isSecondary: boolean;
  /** Set when it has a fuller name too, so that this one gives way to a declaration that has no other. */
  isShorthand?: boolean;
  /** What stands between its braces, or in their place. */
  body?: Span;
  /** The string that starts its body and documents it, with its quotes. */
  docstring?: Span;
  /** The line of a syntax error which leaves its extent in doubt. */
  doubt?: number;
  /** Where the declaration directly before it starts, when nothing but comments stands between the two. */
  follows?: number;
}

export interface Parsed {
  declarations: Declaration[];
  /** The source's own docstring. */
  docstring?: Span;
  /** The first line with a syntax error. */
  firstError?: number;
}

/** How a language writes comments. */
export interface Comments {
  /** What a comment line that may belong to the declaration below it starts with. */
  line: RegExp;
  /** Set when the language has block comments as C has. One that nests may hold another. */
  blocks?: "plain" | "nesting";
  /** What a doc comment starts with, when not every comment is one: a declaration's, and the file's own. */
  doc?: RegExp;
  fileDoc?: RegExp;
  /** Turns the lines of a doc comment, without its signs, into plain Markdown. */
  toMarkdown?(lines: string[]): string[];
}

export interface Language {
  comments: Comments;
  parse(source: Source, budget: Budget): Parsed;
  /** Looks again for the declarations that a syntax error may have hidden from `parse`. */
  recover?(source: Source, budget: Budget): Declaration[];
}

export const SLASH_COMMENTS: Comments = { line: /^\/\//, blocks: "plain" };
export const NESTING_SLASH_COMMENTS: Comments = { ...SLASH_COMMENTS, blocks: "nesting" };
export const HASH_COMMENTS: Comments = { line: /^#(?!!)/ };

// What the core needs to know about a type of document. Each type is one unit beside this file, listed in mod.ts.
import type { LineRange } from "../../text/lines.ts";
import type { Context } from "./context.ts";
import type { Frame, Setting } from "./frame.ts";
import type { Renderer } from "./renderer.ts";

/** A kind of comment that a kept pin can stand in. */
export interface CommentStyle {
  /** Matches the comment's opening sign. It has no flags and captures nothing. */
  opener: RegExp;
  /** Matches the closing sign, which must then be on the pin's line. */
  closer?: RegExp;
  /** Matches what would end the comment early if a pin's words held it. */
  terminator?: RegExp;
  /** An end line in such a comment, with no pin, is more likely a quoted sample than a leftover. */
  isOftenQuoted?: boolean;
}

/** Where an inline pin's value goes. */
export interface InlineSetting {
  format: "code" | "text";
  /** The line, less all its pins and their values. */
  line: string;
  context: Context;
}

/** A closed code block in a document, with the lines that open and close it. */
export interface BlockPlace extends LineRange {
  /** The indentation and `>` marks before its first line. Undefined when a list marker stands there too. */
  lead: string | undefined;
}

export interface TypeDefinition {
  /** The languages, as `languageOf` gives them, and the lower-case file extensions that mean this type. */
  names: readonly string[];
  /** A source of this type is pinned as text rather than as code, and its one-shot pins count. */
  isProse?: boolean;
  /** Outside its comments is a program, whose strings may quote a pin. */
  isProgram?: boolean;
  /** A kept pin may stand behind `>` marks. */
  hasQuoteMarks?: boolean;
  /** An inline pin between backticks, or behind a backslash, is a sample. */
  hasCodeSpans?: boolean;
  /** The first whose opener matches is taken. */
  comments: readonly CommentStyle[];
  /** Puts words into the comment that a new pin should have. */
  comment(words: string): string;
  /** Follows a document from its start, to tell what counts as code. Without it, nothing does. */
  newContext?(): Context;
  /** The code blocks of a whole document, as its context sees them. Without it, no pasted code is adopted. */
  codeBlocks?(lines: readonly string[]): BlockPlace[];
  /** Writes the blocks of one-shot pins. */
  renderer: Renderer;
  /**
   * The forms that a kept pin's body can have. A new body gets the first. The others are those of earlier releases,
   * which a body keeps once it has them.
   */
  frames(setting: Setting): Frame[];
  /** Writes a one-line value for its place in a line. A type that has this has inline pins. */
  inline?(value: string, setting: InlineSetting): string;
  /** Names the place at the end of `before`, the start of a line, if a comment there is only text. */
  textOnlyPlace?(before: string, context: Context): string | undefined;
}

/** The type of one file. */
export interface DocumentType extends TypeDefinition {
  /** As `languageOf` gives it. */
  language: string;
}

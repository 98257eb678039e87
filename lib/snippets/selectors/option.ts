// The shape of an entry in the table of pin options, and the kinds of value that an option can take.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { LineRange } from "../../text/lines.ts";
import type { Source, SourceLine } from "../source.ts";

/** The lines of a source that a pin takes. */
export interface Selection {
  ranges: LineRange[];
  /** Marker lines of another tool's style, ascending. */
  dropped?: readonly number[];
  /** The comment sign to remove when every line has it. */
  leader?: string;
  /** One of the lines, as it is to read: less a trailing comma, say. */
  changedLine?: SourceLine;
  /**
   * Stands in place of the lines, which then only say where it was found: a value, or a doc comment without its
   * leaders. Every line ends in LF. Markers and pins in it are plain text.
   */
  text?: string;
}

/** Whole lines of a snippet. */
export interface Piece {
  /** The index of the source line that they start at. */
  index: number;
  text: string;
  /** Set when they are not lines of the source, and so have no numbers. */
  isMade?: boolean;
  /** In an empty piece: the lines that were left out at this place. */
  leftOut?: string;
}

/** A selection whose text has been gathered, with the markers in it dropped and the pins in it expanded. */
export interface Excerpt {
  pieces: readonly Piece[];
  /** Where it was found. */
  ranges: readonly LineRange[];
}

/** What an option has to work with, besides its own value. */
export interface SelectContext {
  source: Source;
  /** All of the pin's options, for an option that others modify. */
  pin: object;
  /** Whether a line is a directive. No pattern may match one, or a pin could find its own words. */
  isDirective(index: number): boolean;
}

/** How a value is read from a pin or a config, and written back. */
export interface ValueType<T> {
  /** `key` is for messages. */
  parse(text: string, key: string): T;
  /** The value as it stands in a pin. Equal values spell alike. */
  spell(value: T): string;
  /** Every value there is, when they are few. */
  choices?: readonly string[];
  /** The JSON Schema of the value in a config. */
  schema: object;
  mayBeEmpty?: boolean;
}

/** One `key=value` of a pin. Parsing, conflicts, cache keys, config defaults, the schema and help all come from it. */
export interface Option<T = unknown> {
  /** One line, for editors and the config's schema. */
  help: string;
  value: ValueType<T>;
  /**
   * When it acts: `select` options say which lines are meant, `shape` options change their text, and `frame` options
   * say how the text stands in the document. The first two make the snippet, and so its cache key.
   */
  stage: "select" | "shape" | "frame";
  /** The value that means the same as leaving the option out. */
  neutral?: T;
  /** The options that it cannot be used with. Options that have `select` exclude each other anyway. */
  excludes?: readonly string[];
  /** The option without which it means nothing. */
  needs?: string;
  /** Whether this value can do without that option after all. Only then does its own `select` act. */
  standsAlone?(value: T): boolean;
  /** Set when it is an error on a pin whose snippet is not Markdown that is written as text. */
  needsProse?: boolean;
  /** Which pins take a value for it from a config's `defaults`. With neither, a config cannot set it. */
  defaultFor?: "all pins" | "kept pins";
  /** Whether, with this value, the snippet is Markdown whatever the language of its source. */
  givesMarkdown?(value: T): boolean;
  /** The values that a source offers, for an editor to complete. It may throw `NotLoaded`. */
  suggest?(source: Source): readonly string[];

  // The steps that make a snippet, in order. Within a step, options act in the order of the table.

  /** Chooses lines from the whole source. */
  select?(value: T, context: SelectContext): Selection;
  /** Takes a part of what was selected. */
  narrow?(selection: Selection, value: T, context: SelectContext): Selection;
  /** Drops or adds lines. */
  edit?(excerpt: Excerpt, value: T, source: Source): Excerpt;
  /** Changes the text of the joined pieces. It also acts, with the neutral value, for a pin that gives none. */
  finish?(text: string, value: T, pieces: readonly Piece[]): string;
}

/** Infers an entry's value type. */
export function option<T>(entry: Option<T>): Option<T> {
  return entry;
}

export const TEXT: ValueType<string> = {
  parse: (text) => text,
  spell: (text) => JSON.stringify(text),
  schema: { type: "string" },
};

/** Text that goes into a block's first line, and may be empty. */
export const LABEL: ValueType<string> = {
  ...TEXT,
  mayBeEmpty: true,
  parse(text: string, key: string): string {
    if (/[\p{Cc}\u2028\u2029]/u.test(text)) throw new DocsnipError(`${key}= cannot hold a control character`);
    return text;
  },
};

export function oneOf<T extends string>(...choices: T[]): ValueType<T> {
  return {
    choices,
    schema: { enum: choices },
    spell: (choice) => choice,
    parse(text: string, key: string): T {
      if (choices.includes(text as T)) return text as T;
      throw new DocsnipError(`${key}= takes ${choices.join(" or ")}, not ${quote(text)}`, {
        hint: didYouMean(text, choices),
      });
    },
  };
}

const TRUE_OR_FALSE = oneOf("true", "false");

export const TOGGLE: ValueType<boolean> = {
  choices: TRUE_OR_FALSE.choices,
  schema: { type: "boolean" },
  spell: String,
  parse: (text, key) => TRUE_OR_FALSE.parse(text, key) === "true",
};

/** True, false, or one more word, which only a pin can give. */
export function toggleOr<T extends string>(word: T): ValueType<boolean | T> {
  const words = oneOf<string>("true", "false", word);
  return {
    choices: words.choices,
    schema: TOGGLE.schema,
    spell: String,
    parse: (text, key) => (words.parse(text, key) === word ? word : text === "true"),
  };
}

export function integer(least: number, most: number): ValueType<number> {
  return {
    schema: { type: "integer", minimum: least, maximum: most },
    spell: String,
    parse(text: string, key: string): number {
      if (/^[-+]?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
      throw new DocsnipError(`${key}= takes a whole number from ${least} to ${most}, not ${quote(text)}`);
    },
  };
}

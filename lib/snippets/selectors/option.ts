// The shape of an entry in the table of pin options, and the kinds of value that an option can take.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { LineRange } from "../../text/lines.ts";
import type { Source } from "../source.ts";

/** The lines of a source that a pin takes. */
export interface Selection {
  ranges: LineRange[];
  /** Marker lines of another tool's style, ascending. */
  dropped?: readonly number[];
  /** The comment sign to remove when every line has it. */
  leader?: string;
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
  /** Which pins take a value for it from a config's `defaults`. With neither, a config cannot set it. */
  defaultFor?: "all pins" | "kept pins";
  /** Chooses lines from the whole source. */
  select?(value: T, context: SelectContext): Selection;
  /** Takes a part of what was selected. These run in the order of the table. */
  narrow?(selection: Selection, value: T, context: SelectContext): Selection;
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

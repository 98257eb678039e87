import { parseLineSpans } from "../../snippets/selectors/line_spans.ts";
import type { Selector } from "../../snippets/selectors/select.ts";
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { readJsonString } from "../../text/json_string.ts";

export type Format = "code" | "text" | "raw";

/** A pin's `key=value` words. */
export interface PinOptions extends Omit<Selector, "name"> {
  dedent?: boolean;
  encoding?: string;
  format?: Format;
  lang?: string;
  link?: boolean;
  numbers?: boolean;
  template?: string;
  /** Where `template` starts from when it came from a config, rather than from the pin. */
  templateFolder?: string;
}

export interface Pin extends PinOptions, Selector {
  /** As written. */
  path: string;
}

const text = (value: string): string => value;

function oneOf<T extends string>(...choices: T[]): (value: string, key: string) => T {
  return (value, key) => {
    if (choices.includes(value as T)) return value as T;
    throw new DocsnipError(`${key}= takes ${choices.join(" or ")}, not ${quote(value)}`);
  };
}

const toggle = (value: string, key: string): boolean => oneOf("true", "false")(value, key) === "true";

function oneLine(value: string, key: string): string {
  if (/[\p{Cc}\u2028\u2029]/u.test(value)) throw new DocsnipError(`${key}= cannot hold a control character`);
  return value;
}

const OPTIONS: Record<string, (value: string, key: string) => unknown> = {
  lines: parseLineSpans,
  from: text,
  to: text,
  after: text,
  before: text,
  symbol: text,
  doc: toggle,
  section: text,
  dedent: toggle,
  lang: oneLine,
  format: oneOf("code", "text", "raw"),
  encoding: text,
  numbers: toggle,
  link: toggle,
  template: text,
};

/** The options that a config may give defaults for: those that shape, not those that select. */
export const DEFAULTABLE_OPTIONS: readonly string[] = [
  "dedent",
  "doc",
  "encoding",
  "format",
  "lang",
  "link",
  "numbers",
  "template",
];

export function parseOptions(pairs: readonly (readonly [string, string])[]): PinOptions {
  const options: Record<string, unknown> = {};
  for (const [key, value] of pairs) {
    if (!Object.hasOwn(OPTIONS, key)) {
      throw new DocsnipError(`unknown option ${quote(key)}`, { hint: suggest(key, Object.keys(OPTIONS), "there are") });
    }
    if (key in options) throw new DocsnipError(`${key}= is given twice`);
    if (value === "" && key !== "lang") throw new DocsnipError(`${key}= needs a value`);
    options[key] = OPTIONS[key](value, key);
  }
  return options as PinOptions;
}

/** A string or a `key=value`, with the place of the value in the text it was read from. */
export interface Word {
  key?: string;
  value: string;
  start: number;
  end: number;
}

/** Splits what follows `#pin` or `#endpin`. */
export function readWords(source: string): Word[] {
  const words: Word[] = [];
  const nextWord = /(\s*)(?:([^\s="]+)=)?(\S*)/y;
  for (let at = 0;;) {
    nextWord.lastIndex = at;
    const [whole, gap, key, bare] = nextWord.exec(source)!;
    if (whole === gap) return words;
    const start = at + whole.length - bare.length;
    if (gap === "" && at > 0) throw new DocsnipError(`a space is missing before ${quote(whole)}`);
    if (/^[“”„«‘’']/.test(bare)) {
      throw new DocsnipError(`curly or single quotes in ${quote(whole.trim())}`, {
        hint: 'use straight double quotes: "',
      });
    }
    if (bare.startsWith('"')) words.push({ key, start, ...readJsonString(source, start) });
    else if (key) words.push({ key, value: bare, start, end: start + bare.length });
    else {
      const hint = "a name takes double quotes; an option is key=value";
      throw new DocsnipError(`unexpected word ${quote(bare)}`, { hint });
    }
    at = words.at(-1)!.end;
  }
}

/** Parses what follows `#pin`, which starts with a double quote. */
export function parsePin(source: string): Pin {
  const words = readWords(source);
  const path = words.shift()!.value;
  if (path === "") throw new DocsnipError("the path is empty");
  const name = words.length > 0 && words[0].key === undefined ? words.shift()!.value : undefined;
  const pin: Pin = { path, name, ...parseOptions(words.map(asPair)) };
  checkSelectors(pin);
  return pin;
}

function asPair({ key, value }: Word): [string, string] {
  if (key !== undefined) return [key, value];
  throw new DocsnipError(`unexpected string ${quote(value)}`, {
    hint: 'a pin is #pin "PATH" ["NAME"] [key=value ...]',
  });
}

function checkSelectors(pin: Pin): void {
  const exclusive = [["name", "symbol", "section"], ["from", "after"], ["to", "before"]] as const;
  for (const group of exclusive) {
    const given = group.filter((key) => pin[key] !== undefined).map((key) => (key === "name" ? "a name" : `${key}=`));
    if (given.length > 1) throw new DocsnipError(`${given.join(" and ")} cannot be used together`);
  }
  if (pin.lines && exclusive.flat().some((key) => pin[key] !== undefined)) {
    throw new DocsnipError("lines= cannot be used together with a name or another selector");
  }
  if (pin.doc && pin.symbol === undefined) throw new DocsnipError("doc= needs symbol=");
}

/** Spells an option's value: bare where it can be. */
export function spellValue(value: string): string {
  return /^[\p{L}\p{N}_$.,:/-]+$/u.test(value) && !value.endsWith("--") ? value : JSON.stringify(value);
}

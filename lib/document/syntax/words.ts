// Splits what follows `#pin` into words, each with its place. It never fails, so that an editor can use half a pin.
import { DocsnipError, inputErrorOrThrow, quote } from "../../diagnostics/mod.ts";
import { plainStringEnd, readJsonString } from "../../text/json_string.ts";

/** A string or a `key=value`. Its offsets count in the text that it was read from. */
export interface Word {
  key?: string;
  /** Without its quotes. In a string that does not close, all that follows the quote. */
  value: string;
  start: number;
  /** Where the value starts: at its opening quote, if it has one. */
  valueStart: number;
  end: number;
  /** Why the word is malformed, if it is. */
  fault?: DocsnipError;
}

const NEXT_WORD = /(\s*)(?:([^\s="]+)=)?(\S*)/y;

export function readWords(text: string): Word[] {
  const words: Word[] = [];
  for (let at = 0; at < text.length;) {
    const word = plainStringAt(text, at) ?? wordAt(text, at);
    if (!word) break;
    words.push(word);
    at = word.end;
  }
  return words;
}

/** The usual word: a string with no escape, at the start or after one space. */
function plainStringAt(text: string, at: number): Word | undefined {
  const start = at === 0 ? 0 : at + 1;
  const end = text[start] === '"' && (at === 0 || text[at] === " ") ? plainStringEnd(text, start) : -1;
  return end < 0 ? undefined : { key: undefined, value: text.slice(start + 1, end - 1), start, valueStart: start, end };
}

function wordAt(text: string, at: number): Word | undefined {
  NEXT_WORD.lastIndex = at;
  const { 0: whole, 1: gap, 2: key, 3: bare } = NEXT_WORD.exec(text)!;
  if (whole === gap) return undefined;
  const end = at + whole.length;
  const word: Word = { key, value: bare, start: at + gap.length, valueStart: end - bare.length, end };
  if (bare.startsWith('"')) readString(text, word);
  if (gap === "" && at > 0) word.fault = new DocsnipError(`a space is missing before ${quote(whole)}`);
  else if (/^[“”„«‘’']/.test(bare)) {
    word.fault = new DocsnipError(`curly or single quotes in ${quote(whole.trim())}`, {
      hint: 'use straight double quotes: "',
    });
  } else if (!key && !bare.startsWith('"')) {
    word.fault = new DocsnipError(`unexpected word ${quote(bare)}`, {
      hint: "a name takes double quotes; an option is key=value",
    });
  }
  return word;
}

function readString(text: string, word: Word): void {
  try {
    ({ value: word.value, end: word.end } = readJsonString(text, word.valueStart));
  } catch (caught) {
    Object.assign(word, { value: text.slice(word.valueStart + 1), end: text.length, fault: inputErrorOrThrow(caught) });
  }
}

/** The word that gives a pin's `path`, its `name`, or the option with this key. */
export function findWord(words: readonly Word[], key: string): Word | undefined {
  if (key === "path") return words[0];
  return key === "name"
    ? words.slice(1, 2).find((word) => word.key === undefined)
    : words.find((word) => word.key === key);
}

/** Spells an option's value: bare where it can be. */
export function spellValue(value: string): string {
  return /^[\p{L}\p{N}_$.,:/-]+$/u.test(value) && !value.endsWith("--") ? value : JSON.stringify(value);
}

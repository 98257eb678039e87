// The meaning of a pin's words: `"PATH" ["NAME"] [key=value ...]`.
import { DocsnipError, inputErrorOrThrow, quote } from "../../diagnostics/mod.ts";
import { applyDefaults, checkConflicts, optionKey, setOption } from "../../snippets/selectors/options.ts";
import type { PinOptions } from "../../snippets/selectors/table.ts";
import { readWords, type Word } from "./words.ts";

export type Format = NonNullable<PinOptions["format"]>;

/** The values that a config gives to pins which do not set them. */
export interface Defaults extends PinOptions {
  /** Where `template` starts from when it came from a config, rather than from the pin. */
  templateFolder?: string;
}

export interface Pin extends Defaults {
  /** As written. */
  path: string;
}

/** Parses what follows `#pin`, which starts with a double quote. An error points at its word. */
export function parsePin(text: string, defaults: Defaults, kind: "kept" | "one-shot"): Pin {
  const pin: Pin = { path: "" };
  // The part of the text that an error is about.
  let start = 0;
  let end = text.length;
  try {
    const words = readWords(text);
    for (let index = 0; index < words.length; index++) {
      const word = words[index];
      ({ start, end } = word);
      if (word.fault) throw word.fault;
      if (word.key === undefined) {
        setString(pin, word, index);
        continue;
      }
      end = word.valueStart - 1;
      const key = optionKey(word.key);
      if (word.valueStart < word.end) start = word.valueStart;
      end = word.end;
      setOption(pin, key, word.value);
    }
    checkConflicts(pin);
  } catch (caught) {
    const error = inputErrorOrThrow(caught);
    throw error.with({ code: "bad-pin", word: error.details.word ?? { start, end } });
  }
  if (pin.template === undefined && defaults.templateFolder !== undefined) pin.templateFolder = defaults.templateFolder;
  applyDefaults(pin, defaults, kind === "kept");
  return pin;
}

function setString(pin: Pin, { value }: Word, index: number): void {
  if (index === 0 && value === "") throw new DocsnipError("the path is empty");
  if (index < 2) return void (pin[index === 0 ? "path" : "name"] = value);
  throw new DocsnipError(`unexpected string ${quote(value)}`, {
    hint: 'a pin is #pin "PATH" ["NAME"] [key=value ...]',
  });
}

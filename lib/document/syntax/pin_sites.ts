// The pins in a document's items, of whatever kind, for code that treats them alike.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { OPTION_ENTRIES } from "../../snippets/selectors/table.ts";
import type { Words } from "./directive.ts";
import type { InlinePin } from "./inline.ts";
import type { Item, KeptPin } from "./parser.ts";
import { type Defaults, parsePin, type Pin } from "./pin.ts";

/** A pin where it stands. */
export interface PinSite extends Words {
  kind: "kept" | "inline" | "one-shot";
  /** Its line's number, from 1, and text. */
  number: number;
  text: string;
  /** Where an inline pin starts and ends in the line. */
  span?: { start: number; end: number };
  /** Throws if the pin is malformed. */
  parse(defaults: Defaults): Pin;
}

export function pinSitesIn(item: Item): PinSite[] {
  if (item.kind === "kept") {
    const { number, text, directive: { words, wordsAt } } = item.pin;
    return [{ kind: "kept", number, text, words, wordsAt, parse: (defaults) => parseKeptPin(item, defaults) }];
  }
  if (item.kind === "inline") {
    const { number, text } = item;
    return item.pins.map((pin) => {
      const { words, wordsAt } = pin;
      return {
        kind: "inline",
        number,
        text,
        words,
        wordsAt,
        span: pin,
        parse: (defaults) => parseInlinePin(pin, defaults),
      };
    });
  }
  if (item.kind !== "directive" || item.directive.kind !== "one-shot") return [];
  const { number, text, directive: { words, wordsAt } } = item;
  return [{
    kind: "one-shot",
    number,
    text,
    words,
    wordsAt,
    parse: (defaults) => parsePin(words, defaults, "one-shot"),
  }];
}

export function parseKeptPin({ pin: { directive } }: KeptPin, defaults: Defaults): Pin {
  if (directive.fault) throw new DocsnipError(directive.fault, { code: "bad-pin" });
  return parsePin(directive.words, defaults, "kept");
}

/** The options that write more than a value. */
const BLOCK_OPTIONS = OPTION_ENTRIES.filter(([key, { stage }]) => stage === "frame" && key !== "format").map(([key]) =>
  key
);

/** Like a one-shot pin, an inline pin takes only those of a config's defaults that say how to read. */
export function parseInlinePin({ words }: InlinePin, defaults: Defaults): Pin {
  const pin = parsePin(words, defaults, "one-shot");
  const word = BLOCK_OPTIONS.find((key) => pin[key]);
  if (word) throw new DocsnipError(`${word}= does not apply to a pin inside a line`, { code: "bad-pin", word });
  return pin;
}

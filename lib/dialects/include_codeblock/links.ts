// Finding the import links of a document, and reading the options in their labels.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { MAX_DIRECTIVE_BYTES } from "../../text/limits.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { decodeEscapes } from "./escapes.ts";
import { DEFAULTS, isOption, isSwitch, type Options, setOption } from "./options.ts";

/** `[label](path)`, from offset `start` up to `end`. */
export interface ImportLink {
  start: number;
  end: number;
  label: string;
  path: string;
  /** The link's number in the document, from 0. */
  count: number;
}

/** Lines `first` to `last`, both included and counted from 1. */
export interface Slice {
  first: number;
  last: number;
}

export function* findLinks(text: string): Generator<ImportLink> {
  const opening = /\[\s*(?:import|include)(?=[:,\s\]])/g;
  let count = 0;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const labelEnd = text.indexOf("]", opening.lastIndex);
    if (labelEnd < 0) return;
    opening.lastIndex = labelEnd;
    if (text[labelEnd + 1] !== "(") continue;
    const end = text.indexOf(")", labelEnd) + 1;
    if (end === 0) return;
    const [label, path] = [text.slice(match.index + 1, labelEnd), text.slice(labelEnd + 2, end - 1)];
    yield { start: match.index, end, label, path, count: count++ };
    opening.lastIndex = end;
  }
}

const SLICE = /^\s*(?:import|include):(\d*)-(\d*)/;
const OPTION = /(?<!\w)(\w+)[:=][ \t]*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|(true|false)\b)/gs;

/** What a link's label asks for, on top of `defaults`. */
export function readLabel({ label, start, end }: ImportLink, defaults: Options): { options: Options; slice?: Slice } {
  if (end - start > MAX_DIRECTIVE_BYTES) {
    throw new DocsnipError("the import link is over the limit of 64 KiB", { code: "limit" });
  }
  if (/\[|\n\s*\n/.test(label.replace(OPTION, ""))) {
    throw new DocsnipError("the import link's label is not closed", { code: "bad-pin", hint: "end it with ]" });
  }
  const options = { ...defaults };
  for (const [, word, doubleQuoted, singleQuoted, bare] of label.matchAll(OPTION)) {
    const key = word === "import" || word === "include" ? "marker" : word;
    if (!isOption(key)) {
      const hint = suggest(key, Object.keys(DEFAULTS), "the options are");
      throw new DocsnipError(`unknown option ${quote(key)}`, { code: "bad-pin", hint });
    }
    if (!bare || isSwitch(key)) setOption(options, key, bare ?? decodeEscapes(doubleQuoted ?? singleQuoted));
  }
  const [, first, last] = SLICE.exec(label) ?? [];
  return { options, slice: first || last ? { first: Number(first || 1), last: Number(last || Infinity) } : undefined };
}

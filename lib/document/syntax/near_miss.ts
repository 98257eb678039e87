// Finds near misses: lines that read like a pin or an end line to a person, and are none to docsnip.
//
// Passing one over would leave a stale body behind a passing `check`. But "pin" is an ordinary word, so the less a
// line is spelled like a pin, the more it must look like one otherwise, and its path must name a file.
import type { DocumentType } from "../types/type.ts";
import { blankCodeSpans } from "./code_spans.ts";
import { endsInBlockOpener, type KeywordPlace, placeInProgram, placeInProse } from "./keyword_place.ts";
import { causeOf } from "./near_miss_cause.ts";
import { readWords } from "./words.ts";

export interface NearMiss {
  /** What it was meant to be. */
  role: "kept" | "one-shot" | "end" | "on" | "docline";
  /** For a pin: it is a near miss only if this file exists. */
  path?: string;
  /** Completes "this is not a pin, as …". */
  problem: string;
  hint: string;
  /** Where its keyword, or symbol, stands in the line. */
  start: number;
  end: number;
}

/** A keyword, and what stands around it. */
export interface Sighting {
  keyword: string;
  place: KeywordPlace;
  before: string;
  after: string;
  hasInvisible: boolean;
}

/** What a sighting was meant as. */
export type Reading = Pick<NearMiss, "role" | "path">;

/** The signs that change the direction of text, or join or part it, and leave no mark. */
const INVISIBLE = /[\u00ad\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]|(?<=[ -~])[\ufe00-\ufe0f]/g;
/** The keyword in any spelling. Invisible characters have been turned into U+200B. */
const KEYWORD = /#[\s\u200b]*(e\u200b*n\u200b*d[ _\u200b-]?)?p\u200b*i\u200b*n(?!\w|-\w)/gi;
const QUOTED = /^(?:\\?["“”„«‘’'`]|&quot;){1,3}(.+?)(?:\\?["“”»‘’'`]|&quot;|$| (?:-->|\*\/))/;
const CLOSER = /(?:(?<![-–—])[-–—]+>|\*\/ ?\}?)$/;
/** A line of any length is judged by its first few keywords, and each by so many characters after it. */
const MAX_KEYWORDS = 20;
const MAX_AFTER = 1000;

/** The first near miss in a line that is no directive. */
export function findNearMiss(line: string, type: DocumentType): NearMiss | undefined {
  const text = line.replace(INVISIBLE, "\u200b");
  const outsideCode = blankCodeSpans(text);
  let count = 0;
  for (const { 0: keyword, 1: isEnd, index: start } of outsideCode.matchAll(KEYWORD)) {
    if (++count > MAX_KEYWORDS) return undefined;
    const before = outsideCode.slice(0, start);
    const place = type.isProgram ? placeInProgram(before) : placeInProse(before);
    // `## Pin` is a heading, and `\#pin` is escaped.
    if (place === "in text" || before.endsWith("\\") || (before.endsWith("#") && /^#\s/.test(keyword))) continue;
    const end = start + keyword.length;
    const after = text.slice(end, end + MAX_AFTER).replaceAll("\u200b", "");
    const sighting = { keyword, place, before, after, hasInvisible: text.includes("\u200b") };
    const reading = isEnd ? asEnd(sighting, type) : asPin(sighting, type);
    if (reading) return { ...reading, ...causeOf(sighting, reading, type), start, end };
  }
}

function asEnd({ keyword, place, before, after }: Sighting, type: DocumentType): Reading | undefined {
  if (place !== "after a sign") return undefined;
  // In a program, `# end pin` is someone's own comment. In prose, a heading, list item or table cell may name the word.
  const isOwnWords = type.isProgram
    ? /d[ _-]/i.test(keyword) || after.trimStart().startsWith("{")
    : /^[\s\d>#*+.|()[\]_-]*$/.test(before) && !/^[\s>]*\.\.\s*$/.test(before) && !/[>}]/.test(after);
  return isOwnWords ? undefined : { role: "end" };
}

function asPin({ keyword, place, before, after }: Sighting, type: DocumentType): Reading | undefined {
  const words = after.replace(/\s+/g, " ").replace(/^ ?[:=]? ?/, "").trimEnd();
  const bare = words.replace(CLOSER, "").trimEnd();
  if (place === "after a sign" && /^on$/i.test(bare)) return { role: "on" };
  const quoted = QUOTED.exec(words)?.[1];
  const isExact = keyword === "#pin";
  const opensComment = endsInBlockOpener(before);
  const path = quoted ?? (isExact && place === "after a sign" ? pathAmong(bare) : /^[^\s"]+/.exec(bare)?.[0]);
  if (path === undefined) return undefined;

  const hasOnlyPinWords = readWords(bare.replace(/[“”„«»‘’']/g, '"')).slice(1).every(({ fault }) => !fault);
  if (place === "in a comment") return isExact && quoted ? { role: "kept", path } : undefined;
  if (place === "after a sign") {
    return isExact || hasOnlyPinWords || (quoted && opensComment) ? { role: "kept", path } : undefined;
  }
  if (CLOSER.test(words) && quoted) return { role: "kept", path };
  // In a program, the keyword's own `#` may open a comment. In prose, `# Pin` is a heading.
  if (type.isProgram && !isExact) return quoted && hasOnlyPinWords ? { role: "kept", path } : undefined;
  return !/^#\s/.test(keyword) && (isExact || hasOnlyPinWords) ? { role: "one-shot", path } : undefined;
}

/** The path in words that do not start with a quote, as in `file="a.js"`, `(a.js)`, `my file.js` or `a.js:3-9`. */
function pathAmong(words: string): string | undefined {
  const quoted = /^(?:[-(<[]|(?:\w+=\S* )*(?:\w+=)?)"([^"]+)"/.exec(words)?.[1];
  const unwrapped = words.replace(/^(?:[(<[]|(?:file|path|src)=)/, "");
  const url = /^https?:\/\/[^\s")>]+/i.exec(unwrapped)?.[0];
  const upToExtension = /^[^"=]*?\.\w+(?![^\s")>\]:#])/.exec(unwrapped)?.[0];
  return quoted ?? url ?? upToExtension ?? /^[^\s")>\]]+/.exec(unwrapped)?.[0];
}

/** Whether a line ends with `#pin`, so that an editor may have wrapped the pin's words onto the next. */
export function endsInKeyword(line: string): boolean {
  return /#pin$/i.test(line.trimEnd());
}

/** The near miss that a line for which `endsInKeyword` holds makes with the line below it. */
export function findWrappedPin(line: string, next: string, type: DocumentType): NearMiss | undefined {
  const found = findNearMiss(`${line.trimEnd()} ${next.replace(/^[\s>/#*;%!-]*(?=["“])/, "")}`, type);
  return found && { ...found, problem: "it is wrapped over two lines", hint: "put it on one line" };
}

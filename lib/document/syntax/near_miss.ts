// Finds near misses: lines that read like a pin or an end line to a person, and are none to docsnip.
//
// Passing one over would leave a stale body behind a passing `check`. But "pin" is an ordinary word, so the less a
// line is spelled like a pin, the more it must look like one otherwise, and its path must name a file.
import type { DocumentType } from "../types/type.ts";
import { blankCodeSpans } from "./code_spans.ts";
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

const INVISIBLE = /[\u00ad\u200b-\u200f\u2060\ufeff]/g;
/** The keyword in any spelling. Invisible characters have been turned into U+200B. */
const KEYWORD = /#[\s\u200b]*(e\u200b*n\u200b*d[ _\u200b-]?)?p\u200b*i\u200b*n(?!\w|-(?!->))/gi;
const QUOTED = /^(?:["“”„«‘’'`]|&quot;)+(.+?)(?:["“”»‘’'`]|&quot;|\s*$|\s+(?:-->|\*\/))/;
const CLOSER = /\s*(?:[-–—]+>|\*\/\s*\}?)\s*$/;
const BLOCK_OPENER = /(?:<!?[-–—]+|\/\*+!?)[\s\u200b]*$/;
const LINE_OPENER = /(?:^|\s)(?:\/\/+!?|#+'?|--+|;+|%+|\.\.)[\s\u200b]*$/;
/** A line of any length is judged by its first few keywords. */
const MAX_KEYWORDS = 20;

/** What stands before a keyword, from the surest sign of a pin down. */
type Place = "after a sign" | "in a comment" | "at the start" | "in text";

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
    const after = text.slice(start + keyword.length).replaceAll("\u200b", "");
    const found = isEnd
      ? asEnd({ keyword, place, before, after }, type)
      : asPin({ keyword, place, before, after }, type);
    if (!found) continue;
    const { problem, hint } = diagnose(text, keyword, { ...found, before, after }, type);
    return { ...found, problem, hint, start, end: start + keyword.length };
  }
}

function placeInProse(before: string): Place {
  if (/^[\s>\u200b]*$/.test(before)) return "at the start";
  if (BLOCK_OPENER.test(before) || LINE_OPENER.test(before) || !/\p{L}/u.test(before)) return "after a sign";
  return before.lastIndexOf("<!--") > before.lastIndexOf("-->") || before.lastIndexOf("{/*") > before.lastIndexOf("*/")
    ? "in a comment"
    : "in text";
}

function placeInProgram(before: string): Place {
  if (/^[\s\u200b]*$/.test(before)) return "at the start";
  const outsideStrings = before.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, "");
  if (/["'`]/.test(outsideStrings.replace(/^\s*#+'/, ""))) return "in text";
  const hasLeader = /^\s*(?:\/\/|\/\*|\{\s*\/\*|\*|#|--|;|%|\.\.|<!?-)|\s(?:\/\/|\/\*|#+ )/.test(outsideStrings);
  if (!hasLeader) return "in text";
  return /[\p{L}\p{N}][^/#*-]*$/u.test(before) ? "in a comment" : "after a sign";
}

type Reading = Pick<NearMiss, "role" | "path">;

/** A keyword, and what stands around it. */
interface Sighting {
  keyword: string;
  place: Place;
  before: string;
  after: string;
}

function asEnd({ keyword, place, before }: Sighting, type: DocumentType): Reading | undefined {
  // In a program, `# end pin` is someone's own comment.
  const isLikely = place === "after a sign" && /[^\s\d]\s*$/.test(before) &&
    !(type.isProgram && /d[ _-]/i.test(keyword));
  return isLikely ? { role: "end" } : undefined;
}

function asPin(
  { keyword, place, before, after }: Sighting,
  type: DocumentType,
): Reading | undefined {
  const words = after.replace(/^\s*[:=]?\s*/, "");
  const quoted = QUOTED.exec(words)?.[1];
  const bare = words.replace(CLOSER, "");
  if (place === "after a sign" && /^on$/i.test(bare)) return { role: "on" };
  const path = quoted ?? /^[^\s"]+/.exec(bare)?.[0];
  if (path === undefined) return undefined;

  const isExact = keyword === "#pin";
  const isSplit = /^#\s/.test(keyword);
  const hasOnlyPinWords = readWords(bare.replace(/[“”„«»‘’']/g, '"')).slice(1).every(({ fault }) => !fault);
  if (place === "in a comment") return isExact && quoted ? { role: "kept", path } : undefined;
  if (place === "after a sign") {
    return isExact || hasOnlyPinWords || (quoted && BLOCK_OPENER.test(before)) ? { role: "kept", path } : undefined;
  }
  if (CLOSER.test(words) && quoted) return { role: "kept", path };
  // In a program, the keyword's own `#` may open a comment. In prose, `# Pin` is a heading.
  if (type.isProgram && !isExact) return quoted && hasOnlyPinWords ? { role: "kept", path } : undefined;
  return !isSplit && (isExact || hasOnlyPinWords) ? { role: "one-shot", path } : undefined;
}

/** Names the first thing that is wrong with a near miss. */
function diagnose(
  line: string,
  keyword: string,
  { role, path, before, after }: Reading & { before: string; after: string },
  type: DocumentType,
): Pick<NearMiss, "problem" | "hint"> {
  const right = role === "end" ? "#endpin" : "#pin";
  if (line.includes("\u200b")) return { problem: "it holds an invisible character", hint: "type the line anew" };
  if (keyword !== right || /^\s*[:=]/.test(after)) {
    return { problem: `it is spelled ${keyword}${/^\s*[:=]/.exec(after)?.[0] ?? ""}`, hint: `write ${right}` };
  }
  if (path !== undefined && !after.trimStart().startsWith('"')) {
    return QUOTED.test(after.trimStart())
      ? { problem: "it has curly or single quotes", hint: 'use straight double quotes: "' }
      : { problem: "its path has no quotes", hint: `write #pin ${JSON.stringify(path)}` };
  }
  const style = type.comments.find(({ opener }) => new RegExp(`(?:^|[^/#*<!-])(?:${opener.source})\\s*$`).test(before));
  if (readWords(after).some(({ value, fault }) => !fault && style?.terminator?.test(value))) {
    const hint = "in a string, write > as \\u003e, and / after a * as \\/";
    return { problem: "one of its values closes its comment", hint };
  }
  const words = role === "end" ? "#endpin" : role === "on" ? "#pin on" : `#pin ${JSON.stringify(path)}`;
  const hint = `write ${type.comment(words)} on a line of its own`;
  if (!style && !/[\p{L}\p{N}]/u.test(before)) {
    return { problem: "it does not stand in a comment of the kind that this document has", hint };
  }
  const isFirst = new RegExp(`^[\\s>]*(?:${style?.opener.source})\\s*$`).test(before);
  return {
    problem: isFirst ? "other text follows it, or its comment is not closed" : "other text stands before it",
    hint,
  };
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

// Guesses whether a line near a pin was meant as a pin or an end line, wherever it stands and however it is damaged.
//
// It knows misspellings that are too slight to search whole documents for, but only in the pin's own kind of comment.
import { distance } from "npm:fastest-levenshtein@1";
import { blankCodeSpans } from "../syntax/code_spans.ts";
import { parseDirective } from "../syntax/directive.ts";
import { findInlinePins, replaceInlinePins } from "../syntax/inline.ts";
import { findNearMiss } from "../syntax/near_miss.ts";
import type { DocumentType } from "../types/mod.ts";

export type Meaning = "pin" | "end";

export interface Surroundings {
  /** The sign that opens the comment of the pin above. */
  opener: string;
  type: DocumentType;
  /** The line is in a sound code block, where a comment of another kind than the pin's is only code. */
  isBlock: boolean;
  /** Whether a path, as a pin would have it, names a file. */
  exists(path: string): boolean;
}

export function meaningOf(whole: string, { opener, type, isBlock, exists }: Surroundings): Meaning | undefined {
  if (!whole.includes(opener) && (isBlock || !whole.includes("#"))) return undefined;
  const line = replaceInlinePins(whole, findInlinePins(whole, type), () => "");
  const kind = parseDirective(line, type)?.kind;
  if (kind) return kind === "kept" ? "pin" : kind === "end" ? "end" : undefined;
  // A visual editor escapes a comment that it takes for text.
  const miss = findNearMiss(isBlock ? line : line.replace(/^([\s>]*)&lt;(?=!-- #pin )/, "$1<"), type);
  if (miss?.role === "end") return "end";
  if (miss?.role === "kept" && exists(miss.path!)) return "pin";

  const [outside, ...comments] = blankCodeSpans(line).split(opener === "#" ? /#\s/ : opener);
  // A comment's sign may be broken, or left on the line above.
  const unopened = /^[^\p{L}\p{N}#|]*(#(?:[-*]?endpin\b|pin ").*)/u.exec(outside)?.[1] ?? "";
  for (const comment of [unopened, ...comments]) {
    const meaning = meaningOfComment(comment, exists);
    if (meaning) return meaning;
  }
}

/** `comment` is what follows the opener. */
function meaningOfComment(comment: string, exists: Surroundings["exists"]): Meaning | undefined {
  const [head, path] = comment.replace(/\slines=\S*/, "").split('"');
  const words = head.split(/-->|\*\//)[0].trim().toLowerCase();
  const letters = words.replace(/[^a-z]/g, "");
  const isCutShort = (keyword: string): boolean => words.length > 1 && keyword.startsWith(words);
  // With no `#`, words such as "end pin" and "pinned" are someone's own.
  const isEnd = words.includes("#")
    ? isMisspelling(letters, "endpin") || letters === "pinend" || isCutShort("#endpin") || words.startsWith("#endpin")
    : !words.includes(" ") && isMisspelling(letters, "endpin");
  if (isEnd || /^(?:\/#?|#\/)pin$/.test(words)) return "end";
  if (path === undefined ? isCutShort("#pin") : isMisspelling(letters, "pin") && exists(path)) return "pin";
}

/** Whether `word` is `right` with one letter wrong, missing or added, or with two neighbours swapped. */
function isMisspelling(word: string, right: string): boolean {
  if (Math.abs(word.length - right.length) > 1) return false;
  if (distance(word, right) <= 1) return true;
  const at = [...right].findIndex((letter, index) => letter !== word[index]);
  return word === right.slice(0, at) + right[at + 1] + right[at] + right.slice(at + 2);
}

// Looks for signs that a pin has met an end line that is not its own, or has lost the one it had.
//
// One broken fence or misspelt line is enough to pair a pin with the end of the next, and replacing that "body" would
// delete all that stands between. These checks run only when a body is about to change.
import { distance } from "npm:fastest-levenshtein@1";
import { DocsnipError } from "../../diagnostics/mod.ts";
import { isBlank } from "../../text/lines.ts";
import { blankCodeSpans } from "../syntax/code_spans.ts";
import { parseDirective } from "../syntax/directive.ts";
import { findInlinePins, replaceInlinePins } from "../syntax/inline.ts";
import { findNearMiss } from "../syntax/near_miss.ts";
import type { PinToken } from "../syntax/parser.ts";
import type { DocumentType } from "../types/mod.ts";

/** The pin whose lines are judged. */
export interface Suspect {
  pin: PinToken;
  type: DocumentType;
  /** The lines form one sound code block, in which a comment of another kind than the pin's is only code. */
  isBlock?: boolean;
  /** Whether a path, as a pin would have it, names a file. */
  exists(path: string): boolean;
}

/** A line that no sound body has. `index` counts from the line below the pin. */
interface Sign {
  kind: "pin" | "end" | "conflict";
  index: number;
}

const CONFLICT_MARKER = /^(?:(?:<{7}|>{7}|\|{7})(?: |$)|={7}$)/;

const SIGNS: Record<Sign["kind"], { what: string; hint: string }> = {
  pin: { what: "a pin with no end", hint: "mend that pin, and give this one an #endpin line of its own" },
  end: { what: "an end line that does not count", hint: "close the code block above that line, or mend the line" },
  conflict: { what: "a merge's conflict marker", hint: "resolve the conflict first" },
};

/** Throws if an old body has signs of damage, other than lines that the right body has too. */
export function refuseDamagedBody(old: readonly string[], right: readonly string[], suspect: Suspect): void {
  const signs = signsIn(old, suspect);
  if (signs.length === 0) return;
  const excused = new Map<string, number>();
  for (const line of right) excused.set(line.trim(), (excused.get(line.trim()) ?? 0) + 1);
  for (const { kind, index } of signs) {
    const count = excused.get(old[index].trim()) ?? 0;
    excused.set(old[index].trim(), count - 1);
    if (count > 0) continue;
    const { what, hint } = SIGNS[kind];
    throw damaged(`the body of this pin holds ${what}, on line ${suspect.pin.number + 1 + index}`, hint);
  }
}

/** Throws if a pin with no end line is not new: the lines up to the next pin show that it had one. */
export function refuseLostEnd(below: readonly string[], suspect: Suspect): void {
  const first = below.findIndex((line) => !isBlank(line));
  const sign = signsIn(below, suspect).find(({ kind, index }) =>
    kind === "end" || (kind === "conflict" && index === first)
  );
  if (!sign) return;
  const { what, hint } = SIGNS[sign.kind];
  const ifNew = sign.kind === "end" ? "; if the pin is new, put its #endpin directly below it" : "";
  throw damaged(`this pin has no #endpin, but line ${suspect.pin.number + 1 + sign.index} is ${what}`, hint + ifNew);
}

function damaged(message: string, hint: string): DocsnipError {
  return new DocsnipError(message, { code: "damaged-body", hint });
}

/** In the order of their lines. A pin and an end that pair up are a sample, and no sign. */
function signsIn(lines: readonly string[], suspect: Suspect): Sign[] {
  const signs: Sign[] = [];
  const openPins: Sign[] = [];
  for (const [index, line] of lines.entries()) {
    // Seven equals signs also underline a title of seven letters.
    const isUnderline = line === "=======" && /^\w.{5}\w$/.test(lines[index - 1] ?? "");
    const kind = CONFLICT_MARKER.test(line) && !isUnderline ? "conflict" : roleOf(line, suspect);
    if (kind === "pin") openPins.push({ kind, index });
    else if (kind === "conflict" || (kind === "end" && !openPins.pop())) signs.push({ kind, index });
  }
  return [...signs, ...openPins].sort((a, b) => a.index - b.index);
}

/** What a line was meant as, wherever it stands and however it is damaged. */
function roleOf(whole: string, { pin, type, isBlock, exists }: Suspect): "pin" | "end" | undefined {
  const { opener } = pin.directive.comment;
  if (!whole.includes(opener) && (isBlock || !whole.includes("#"))) return undefined;
  const line = replaceInlinePins(whole, findInlinePins(whole, type), () => "");
  const kind = parseDirective(line, type)?.kind;
  if (kind) return kind === "kept" ? "pin" : kind === "end" ? "end" : undefined;
  const miss = findNearMiss(line, type);
  if (miss?.role === "end") return "end";
  if (miss?.role === "kept" && exists(miss.path!)) return "pin";

  // Here a misspelling counts as well, though it is too slight to search whole documents for.
  const comments = blankCodeSpans(line).split(opener === "#" ? /#\s/ : opener);
  for (const comment of comments.length > 1 ? comments.slice(1) : comments.filter((text) => text.includes("#"))) {
    const [head, path] = comment.replace(/\slines=\S*/, "").split('"');
    const letters = head.toLowerCase().replace(/[^a-z]/g, "");
    const isCutShort = (keyword: string): boolean => comment.trim().length > 1 && keyword.startsWith(comment.trim());
    if (isMisspelling(letters, "endpin") || isCutShort("#endpin") || /^\s*#endpin/.test(head)) return "end";
    if (isCutShort("#pin") || (isMisspelling(letters, "pin") && path !== undefined && exists(path))) return "pin";
  }
}

/** Whether `word` is `right` with one letter wrong, missing or added, or with its letters in another order. */
function isMisspelling(word: string, right: string): boolean {
  if (Math.abs(word.length - right.length) > 1) return false;
  return distance(word, right) <= 1 || [...word].sort().join("") === [...right].sort().join("");
}

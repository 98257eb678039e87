// The little that is needed of Markdown's inline syntax: code spans and emphasis.
import { addTo } from "../../text/lists.ts";
import { firstIndexWhere } from "../../text/sorted.ts";

/** Neither white space, nor part of a word, nor a sign of Markdown's. */
const FILLER = "\u00a4";

/** `text` at the same length, with filler for its code spans and backslash escapes, so that a search skips them. */
export function maskCode(text: string): string {
  const runsByTicks = new Map<string, number[]>();
  for (const { 0: ticks, index } of text.matchAll(/`+/g)) addTo(runsByTicks, ticks, index);
  // An escaped dot is left alone, since it also occurs in paths such as ..\..\a.md.
  const sign = /\\[\\`*_[\]@]|`+/g;
  let masked = "";
  for (let match; (match = sign.exec(text));) {
    if (match[0].startsWith("`")) {
      const runs = runsByTicks.get(match[0]) ?? [];
      const closing = runs.at(firstIndexWhere(runs, (at) => at >= sign.lastIndex));
      if (closing === undefined) continue;
      sign.lastIndex = closing + match[0].length;
    }
    masked += text.slice(masked.length, match.index) + FILLER.repeat(sign.lastIndex - match.index);
  }
  return masked + text.slice(masked.length);
}

/** What is not prose though it stands in a paragraph: an address, a link's destination, or an HTML tag. */
const NOT_PROSE = /:\/\/\S+|\]\([^\s()]*|<[A-Za-z/][^<>]*>/g;
const WORD_CHARACTER = /[\p{L}\p{N}/]/u;

/** Respells emphasis with stars. A slash counts as part of a word, because a star beside it is a comment sign. */
export function starEmphasis(text: string): string {
  if (!text.includes("_")) return text;
  const prose = maskCode(text).replace(NOT_PROSE, (part) => FILLER.repeat(part.length));
  const openers = new Map<string, number[]>();
  const paired = new Set<number>();
  for (const { 0: run, index } of prose.matchAll(/_+/g)) {
    if (run.length > 3) continue;
    const [before, after] = [prose[index - 1] ?? " ", prose[index + run.length] ?? " "];
    const opener = /\S/.test(before) && !WORD_CHARACTER.test(after) ? openers.get(run)?.pop() : undefined;
    if (opener !== undefined) paired.add(opener).add(index);
    else if (/\S/.test(after) && !WORD_CHARACTER.test(before)) addTo(openers, run, index);
  }
  const respell = (run: string, index: number): string => (paired.has(index) ? "*".repeat(run.length) : run);
  return text.replace(/\\[\\_]|_+/g, respell);
}

// Judges by what stands before `#pin` on its line how likely it is meant as a directive.

/** From the surest sign of a directive down. */
export type KeywordPlace = "after a sign" | "in a comment" | "at the start" | "in text";

/** A comment's sign is sought this close to the keyword, so that a long line takes no longer. */
const REACH = 100;
const BLOCK_OPENER = /(?:<!?[-–—]+|\/\*+!?|\{#|\{%-?\s*comment\s*-?%\}|^[\s>]*\[[^\]]*\]:\s*(?:#|<>)\s*\()[\s\u200b]*$/;
const LINE_OPENER = /(?:^|\s)(?:\/\/+!?|#+'?|--+|;+|%+|\.\.)[\s\u200b]*$/;
/** A string, which the line may leave open. */
const STRING = /"(?:[^"\\]|\\.)*(")?|'(?:[^'\\]|\\.)*(')?/g;
const LEADER = /^\s*(?:\/\/|\/\*|\{\s*\/\*|\*|#|--|;|%|\.\.|<!?-)|\s(?:\/\/|\/\*|#+ )/;

/** Whether the text ends in the opening sign of a comment that must be closed, of any markup. */
export function endsInBlockOpener(before: string): boolean {
  return BLOCK_OPENER.test(before.slice(-REACH));
}

export function placeInProse(before: string): KeywordPlace {
  if (/^[\s>\u200b]*$/.test(before)) return "at the start";
  const near = before.slice(-REACH);
  // A sample has its comment escaped, or in a code span that goes on in the next line.
  if (/[\\`](?:<!--|\{\/\*)\s*$/.test(near)) return "in text";
  if (endsInBlockOpener(near) || LINE_OPENER.test(near) || !/\p{L}/u.test(before)) return "after a sign";
  const isOpen = (opener: string, closer: string): boolean => before.lastIndexOf(opener) > before.lastIndexOf(closer);
  return isOpen("<!--", "-->") || isOpen("{/*", "*/") ? "in a comment" : "in text";
}

export function placeInProgram(before: string): KeywordPlace {
  if (/^[\s\u200b]*$/.test(before)) return "at the start";
  // R's doc comments open with `#'`.
  const code = before.replace(/^(\s*#+)'/, "$1 ");
  const outsideStrings = code.replace(STRING, (text, double, single) => double || single ? "" : text);
  if (/["'`]/.test(outsideStrings) || !LEADER.test(outsideStrings)) return "in text";
  return /[\p{L}\p{N}][^/#*-]*$/u.test(before.slice(-REACH)) ? "in a comment" : "after a sign";
}

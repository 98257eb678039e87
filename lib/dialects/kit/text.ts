// The older tools' own ideas of indentation and line ends, which native pins do not share.
import { isBlank } from "../../text/lines.ts";

/** The fewest leading white space characters among the lines that `counts` accepts: non-blank ones unless given. */
export function leastIndent(lines: readonly string[], counts = (line: string): boolean => !isBlank(line)): number {
  let least = Infinity;
  for (const line of lines) {
    if (counts(line)) least = Math.min(least, line.length - line.trimStart().length);
  }
  return least === Infinity ? 0 : least;
}

/** The run of `blanks` directly before `offset`, which does not reach back beyond `floor`. */
export function blanksBefore(text: string, offset: number, { blanks = " \t", floor = 0 } = {}): string {
  let start = offset;
  while (start > floor && blanks.includes(text[start - 1])) start--;
  return text.slice(start, offset);
}

/** For a syntax in which only LF ends a line: a text that has CR line ends alone gets LF. */
export function withLineFeeds(text: string): string {
  return text.includes("\n") ? text : text.replaceAll("\r", "\n");
}

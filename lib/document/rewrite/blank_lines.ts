/** How far to look for a blank line at the edge of a text. No real one is longer. */
export const BLANK_LINE_REACH = 256;

/** Where a pin's own line is dropped between two blank lines, the second goes too. These two find them. */
export function endsWithBlankLine(wholeLines: string): boolean {
  const tail = wholeLines.slice(-BLANK_LINE_REACH).replace(/\r?\n$|\r$/, "");
  const start = Math.max(tail.lastIndexOf("\n"), tail.lastIndexOf("\r")) + 1;
  return wholeLines !== "" && tail.length - start < BLANK_LINE_REACH / 2 && /^[ \t>]*$/.test(tail.slice(start));
}

/** The length of the blank line that `text` starts with, or 0. */
export function leadingBlankLength(text: string): number {
  return /^[ \t>]{0,127}(?:\r\n|\r|\n)/.exec(text)?.[0].length ?? 0;
}

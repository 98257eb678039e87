/** Lines `start` up to, but not including, `end`. Both count from 0. */
export interface LineRange {
  start: number;
  end: number;
}

/** Splits at LF, CRLF and CR. A last line end opens no further line. */
export function splitLines(text: string): string[] {
  const lines = text.split(text.includes("\r") ? /\r\n|\r|\n/ : "\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** Splits after each line end, so that joining the result gives `text` again. */
export function splitKeepingEnds(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? [];
}

/** The line end that `line` closes with, or "". */
export function endOfLine(line: string): string {
  if (line.endsWith("\n")) return line.endsWith("\r\n") ? "\r\n" : "\n";
  return line.endsWith("\r") ? "\r" : "";
}

/** `line` less its line end. */
export function withoutEnd(line: string): string {
  return line.slice(0, line.length - endOfLine(line).length);
}

/** Gives each line a line end, the last too. */
export function joinLines(lines: readonly string[], lineEnd = "\n"): string {
  return lines.length === 0 ? "" : lines.join(lineEnd) + lineEnd;
}

/** The first line end in `text`, else LF. */
export function firstLineEnd(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
}

/** Turns every line end into `lineEnd`. */
export function withLineEnds(text: string, lineEnd: string): string {
  if (text.includes("\r")) return text.replace(/\r\n|\r|\n/g, lineEnd);
  return lineEnd === "\n" ? text : text.replaceAll("\n", lineEnd);
}

/** The number of line feeds in a part of `text`. */
export function countLineFeeds(text: string, start = 0, end: number = text.length): number {
  let count = 0;
  for (let at = text.indexOf("\n", start); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Maps offsets in `text` to line numbers, from 1. Rising offsets cost one pass in all. */
export function lineCounter(text: string): (offset: number) => number {
  const lineEnd = /\r\n|\r|\n/g;
  let line = 0;
  let lineStart = 0;
  let nextStart = 0;
  return (offset) => {
    if (offset < lineStart) line = nextStart = 0;
    while (nextStart <= offset) {
      line++;
      lineStart = lineEnd.lastIndex = nextStart;
      nextStart = lineEnd.test(text) ? lineEnd.lastIndex : Infinity;
    }
    return line;
  };
}

export function isBlank(line: string): boolean {
  return !/\S/.test(line);
}

/** Drops the lines at both ends that `isEmpty` accepts: blank ones unless given. */
export function trimBlankLines(lines: readonly string[], isEmpty: (line: string) => boolean = isBlank): string[] {
  const first = lines.findIndex((line) => !isEmpty(line));
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex((line) => !isEmpty(line)) + 1);
}

/** As {@link trimBlankLines}, for text whose lines all end in LF. */
export function trimBlankText(text: string): string {
  if (isPrintableAt(text, 0) && isPrintableAt(text, text.length - 2) && text.endsWith("\n")) return text;
  const first = text.search(/\S/);
  if (first < 0) return "";
  return text.slice(text.lastIndexOf("\n", first) + 1, text.indexOf("\n", text.trimEnd().length) + 1);
}

function isPrintableAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code > 32 && code < 127;
}

/** How many bytes the first `count` lines of UTF-8 text take up, with their line ends. */
export function lengthOfLines(bytes: Uint8Array, count: number): number {
  const [LF, CR] = [10, 13];
  let at = 0;
  for (; count > 0 && at < bytes.length; at++) {
    if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) count--;
  }
  return at;
}

// Finds comments by their lines: those above a declaration, and those at the head of a file.
import type { LineRange } from "../../../../text/lines.ts";
import type { Source } from "../../../source.ts";
import type { Comments } from "../language.ts";

/** One block comment, or a run of comment lines that have the same sign. */
export interface Comment extends LineRange {
  isBlock: boolean;
}

/** The comments that stand directly above a line, from the top down. */
export function commentsAbove(source: Source, index: number, syntax: Comments): Comment[] {
  const lineAbove = (at: number): string => (at > 0 ? source.line(at - 1).trim() : "");
  const comments: Comment[] = [];
  for (let end = index;; end = comments.at(-1)!.start) {
    let start = end;
    while (syntax.line.test(lineAbove(start)) && signOf(lineAbove(start)) === signOf(lineAbove(end))) start--;
    const isBlock = start === end;
    if (isBlock) {
      if (!syntax.blocks || !lineAbove(end).endsWith("*/")) return comments.reverse();
      // A comment's text may hold `/*` too, as in a glob, but hardly at the start of a line.
      while (start > 0 && !/^\/\*|^[^*].*\s\/\*(?:\s|\*|$)/.test(lineAbove(start))) start--;
      if (!lineAbove(start--).startsWith("/*")) return comments.reverse();
    }
    comments.push({ start, end, isBlock });
  }
}

/** The comments from a line on, up to the first line that is not blank and that `isSkipped` does not match. */
export function commentsFrom(
  source: Source,
  { start, end: limit }: LineRange,
  syntax: Comments,
  isSkipped: RegExp,
): Comment[] {
  const lineAt = (at: number): string => source.line(at).trim();
  const isLineComment = (line: string): boolean => syntax.line.test(line) || /^\/\/!/.test(line);
  const comments: Comment[] = [];
  for (let end = start + 1; start < limit; start = end++) {
    const first = lineAt(start);
    if (syntax.blocks && first.startsWith("/*")) {
      end = endOfBlock(source, start, syntax) ?? start;
      if (end === start) break;
      comments.push({ start, end, isBlock: true });
    } else if (isLineComment(first)) {
      while (isLineComment(lineAt(end)) && signOf(lineAt(end)) === signOf(first)) end++;
      comments.push({ start, end, isBlock: false });
    } else if (first !== "" && !isSkipped.test(first)) break;
  }
  return comments;
}

/** The line after the block comment that opens on a line. Undefined when it is unclosed, or code follows it. */
function endOfBlock(source: Source, index: number, { blocks }: Comments): number | undefined {
  const signs = blocks === "nesting" ? /\/\*|\*\//g : /\*\//g;
  signs.lastIndex = source.text.indexOf("/*", source.offsetOf(index)) + 2;
  for (let open = 1; open > 0;) {
    const sign = signs.exec(source.text);
    if (!sign) return undefined;
    open += sign[0] === "/*" ? 1 : -1;
  }
  const end = source.indexAt(signs.lastIndex) + 1;
  return source.text.slice(signs.lastIndex, source.offsetOf(end)).trim() === "" ? end : undefined;
}

/** The sign that a trimmed comment line starts with. */
export function signOf(line: string): string {
  return /^(?:\/\/[/!]?|#)?/.exec(line)![0];
}

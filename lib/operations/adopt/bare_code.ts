// Code less all that a page may change without being out of date: comments, white space, and lines left out.
import { splitLines } from "../../text/lines.ts";

/** A string, which is group 1 and stays, or a comment of one of the common kinds. */
const COMMENT =
  /("(?:\\.|[^"\\\n]){0,300}"|'(?:\\.|[^'\\\n]){0,300}')|(?<![\w/.*])\/\*[^]*?(?:\*\/|$)|<!--[^]*?(?:-->|$)|(?<![^\s;,{(])(?:\/\/|#(?!\S)).*/g;
/** Three dots that are no operator, as they are in `...rest` and `args...`. */
const ELLIPSIS = /(?<![\w)\].])(?:\.{3,}|…)(?![\w[({.])/;

/** Stands in a bare line where code was left out. */
export const LEFT_OUT = "\0";

/**
 * Each line without its comments, and with only single spaces between words. Kinds of quotes and the signs that may end a
 * line are a formatter's choice, and a page seldom shows `export`: these go too.
 */
export function bareLines(lines: readonly string[]): string[] {
  const text = lines.map((line) => `${line}\n`).join("")
    .replace(COMMENT, (comment, string?: string) => string ?? comment.replace(/[^\n]+/g, ""));
  return splitLines(text).map((line) =>
    line.replace(/^\s*export (?!default)/, "").replace(/\s+/g, " ").replace(/(?<!\w) | (?!\w)/g, "").replaceAll(
      "'",
      '"',
    ).replace(/[,;]$/, "")
  );
}

/** As `bareLines`, with `LEFT_OUT` for each ellipsis, and for each line of comment that `isInSource` does not know. */
export function bareExcerpt(lines: readonly string[], isInSource: (line: string) => boolean): string[] {
  return bareLines(lines).map((bare, at) => {
    if (bare !== "") return bare.split(ELLIPSIS).join(LEFT_OUT);
    return /\S/.test(lines[at]) && !isInSource(lines[at].trim()) ? LEFT_OUT : "";
  });
}

/** Bare lines as one string, in which it does not matter where they were wrapped. */
export function unwrapped(bare: readonly string[]): string {
  return bare.join("").replace(/[ ,;]/g, "");
}

/** Whether the parts of an unwrapped excerpt stand in unwrapped code in order. With `isWhole`, they also span it. */
export function isExcerptOf(excerpt: string, code: string, isWhole: boolean): boolean {
  const parts = excerpt.split(LEFT_OUT);
  if (
    isWhole && (parts.length === 1 ? code !== excerpt : !code.startsWith(parts[0]) || !code.endsWith(parts.at(-1)!))
  ) {
    return false;
  }
  let at = 0;
  return parts.every((part) => (at = code.indexOf(part, at) + part.length) >= part.length);
}

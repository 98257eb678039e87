// Code less all that a page may change without being out of date: comments, imports, white space, and lines left out.
import { joinLines, splitLines } from "../../text/lines.ts";

const STRING = String.raw`"""[^]*?"""|"(?:\\.|[^"\\\n]){0,300}"|'(?:\\.|[^'\\\n]){0,300}'`;
const COMMENTS = [
  // A docstring opens a file or a block.
  String.raw`"""(?<=(?:^|:[ \t]*\n)\s{0,99}""")[^]*?"""`,
  String.raw`(?<![\w/.*])/\*[^]*?(?:\*/|$)`,
  String.raw`<!--[^]*?(?:-->|$)`,
  String.raw`(?<![^\s;,{(])(?://|#+(?!\S)).*`,
  // SQL, Lua and Haskell have dashes, Lisp and assembly semicolons, and Erlang and TeX percent signs.
  String.raw`(?<!\S)(?:--+|;+(?= ))(?!\S).*|%(?<=(?:^|\n)[ \t]{0,99}%)%* .*`,
];
/** A comment, which is group 1, or a string, in which no comment starts. */
const COMMENT_OR_STRING = new RegExp(`(${COMMENTS.join("|")})|${STRING}`, "g");
/** A whole import, as JavaScript, Go, Python, Java, Rust, C or C# has it. */
const IMPORT =
  /^(?:(?:import|from [\w.]+ import|use) (?:[^\n({]*(?:\([^()]{0,2000}\)|\{[^{}]{0,2000}\}))?|#include|using [\w.]+;).*/gm;
/** Three dots that are no operator, as they are in `...rest` and `args...`. */
const ELLIPSIS = /(?<![\w)\].])(?:\.{3,}|…)(?![\w[({.])/;

/** Stands in a bare line where code was left out. */
export const LEFT_OUT = "\0";

/**
 * Each line without its comments, and with only single spaces between words. Kinds of quotes and the signs that may end a
 * line are a formatter's choice, and a page seldom shows `export`: these go too.
 */
export function bareLines(lines: readonly string[]): string[] {
  return splitLines(withoutComments(lines)).map(bareLine);
}

/**
 * As `bareLines`, less the imports too. A page imports what its excerpt needs, by the names that its readers use, so
 * they differ from the source's without being out of date.
 */
export function bareCode(lines: readonly string[]): string[] {
  return splitLines(withoutComments(lines).replace(IMPORT, lineEndsOf)).map(bareLine);
}

function withoutComments(lines: readonly string[]): string {
  return joinLines(lines).replace(COMMENT_OR_STRING, (text, comment?: string) => (comment ? lineEndsOf(text) : text));
}

function lineEndsOf(text: string): string {
  return text.replace(/[^\n]+/g, "");
}

function bareLine(line: string): string {
  const words = line.trim().replace(/^export (?!default)/, "").replace(/\s+/g, " ");
  return words.replace(/(?<!\w) | (?!\w)/g, "").replaceAll("'", '"').replace(/[,;]$/, "");
}

/** As `bareCode`, with `LEFT_OUT` for each ellipsis, and for each comment or import that `isInSource` does not know. */
export function bareExcerpt(lines: readonly string[], isInSource: (line: string) => boolean): string[] {
  return bareCode(lines).map((bare, at) => {
    if (bare !== "") return bare.split(ELLIPSIS).join(LEFT_OUT);
    return /\S/.test(lines[at]) && !isInSource(lines[at].trim()) ? LEFT_OUT : "";
  });
}

/** Bare lines as one string, in which it does not matter where they were wrapped, nor whether `(x) =>` has its parentheses. */
export function unwrapped(bare: readonly string[]): string {
  return bare.join("").replace(/[ ,;]|\((\w+)\)(?==>)/g, "$1");
}

/** Whether the parts of an unwrapped excerpt stand in unwrapped code in order. With `isWhole`, they also span it. */
export function isExcerptOf(excerpt: string, code: string, isWhole: boolean): boolean {
  const parts = excerpt.split(LEFT_OUT);
  const spansIt = parts.length === 1 ? code === excerpt : code.startsWith(parts[0]) && code.endsWith(parts.at(-1)!);
  if (isWhole && !spansIt) return false;
  let at = 0;
  return parts.every((part) => (at = code.indexOf(part, at) + part.length) >= part.length);
}

// Helpers for judging a line of code by its text alone.
import { expandTabs, indentOf } from "../../../../text/indent.ts";
import type { Reading } from "./grammar.ts";

/** A line as its layout shows it, without a parser. */
export interface CodeLine {
  /** Trimmed, and empty for a comment, whose indentation says nothing. The middle of a long line is left out. */
  code: string;
  depth: number;
}

export const CLOSES = /^[)\]}>]/;
/** A decorator or an attribute. */
export const LEADS = /^(?:@|#\[)/;
const IN_BLOCK_COMMENT = /^(?:\/\*|\*(?:[ /]|$))/;
const KEPT_AT_EACH_END = 200;

export function codeLine({ source, grammar, budget }: Reading, index: number): CodeLine {
  const line = source.line(index);
  const indent = indentOf(line);
  let code = line.trim();
  budget.spendOnText(line.length - code.length + Math.min(code.length, 2 * KEPT_AT_EACH_END));
  if (code.length > 2 * KEPT_AT_EACH_END) code = code.slice(0, KEPT_AT_EACH_END) + code.slice(-KEPT_AT_EACH_END);
  const isComment = grammar.comments.line.test(code) || IN_BLOCK_COMMENT.test(code);
  return { code: isComment ? "" : code, depth: expandTabs(indent).length };
}

import { expandTabs, indentOf } from "../../../text/indent.ts";
import type { Source } from "../../source.ts";
import type { Grammar } from "./grammar.ts";

/** A line as its layout shows it, without a parser. */
export interface CodeLine {
  /** Trimmed. Empty for comments and preprocessor lines too: their indentation says nothing. */
  code: string;
  depth: number;
}

export const CLOSES = /^[)\]}>]/;
/** A decorator, an attribute or a template head. */
export const LEADS = /^(?:@|#\[|template\b)/;
const ASIDE = /^(?:\/\*|\*(?:[ /]|$)|#\s*(?:if|el|endif|pragma|undef|include))/;

export function codeLine(source: Source, index: number, { lineComment }: Grammar): CodeLine {
  const line = source.line(index);
  const code = line.trim();
  return { code: lineComment.test(code) || ASIDE.test(code) ? "" : code, depth: expandTabs(indentOf(line)).length };
}

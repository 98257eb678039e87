// Telling a comment's signs from its words, whatever the language.
import { MAX_DIRECTIVE_BYTES } from "../../text/limits.ts";

/** A line that holds nothing but one comment, or no comment sign at all. */
export interface CommentLine {
  indent: string;
  /** The comment's opening sign, or "". */
  leader: string;
  /** What the comment says, trimmed. */
  words: string;
  /** Whether the line also closes the comment. */
  isClosed: boolean;
}

// `#` is no leader where it begins `#snip` or `#hide`, and dashes are none where they begin `--8<--`.
const LEADER =
  /^(?:\/\/+!?|\{?\/\*+!?|<!--!?|\(\*+|\{-|\{#|<#|<%(?:#|--)|\{\{!(?:--)?|@\*|\*+|(?:#(?!snip\b|hide\b))+[!']?|--+(?!8<)|;+|%+!?|\.\.|::|['"!]|@?rem\b)/i;
const CLOSER = /(?:\*{1,3}\/\}?|-->|\*\)|-\}|#\}|#>|(?:--)?%>|(?:--)?\}\}|\*@)$/;

/** Splits a line into its comment signs and its words, in the comment syntax of any language. */
export function splitComment(line: string): CommentLine {
  const text = line.length > MAX_DIRECTIVE_BYTES ? "" : line.trim();
  const indent = line.slice(0, line.length - line.trimStart().length);
  const leader = LEADER.exec(text)?.[0] ?? "";
  const closer = CLOSER.exec(text.slice(leader.length))?.[0] ?? "";
  return {
    indent,
    leader,
    words: text.slice(leader.length, text.length - closer.length).trim(),
    isClosed: closer !== "",
  };
}

/** Whether the last thing on `line` is the comment `#hide`. */
export function endsInHide(line: string): boolean {
  const tail = line.trimEnd().slice(-40).replace(CLOSER, "").trimEnd();
  return /(?:^|[\s/*#;%!-])#hide$/.test(tail);
}

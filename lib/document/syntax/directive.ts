// Reads one line as a directive, in the comments that the document's type has.
import type { CommentStyle, DocumentType } from "../types/type.ts";

/** A directive line's comment, in parts that join to the line: `lead` `opener` `gap` `#word` words `closer`. */
export interface Comment {
  style: CommentStyle;
  /** Indentation and `>` marks. */
  lead: string;
  opener: string;
  gap: string;
  /** With the spaces before it; "" for a line comment. */
  closer: string;
}

/** What follows `#pin` or `#endpin`, and where that starts in the line. */
export interface Words {
  words: string;
  wordsAt: number;
}

/** What a line that holds nothing else says to docsnip. */
export type Directive =
  | { kind: "one-shot"; lead: string } & Words
  | { kind: "escaped"; lead: string }
  | { kind: "kept"; comment: Comment; fault?: string } & Words
  | { kind: "end"; comment: Comment } & Words
  | { kind: "off" | "on"; comment: Comment };

interface CommentPatterns {
  /** Captures the opener, the gap and the keyword. */
  start: RegExp;
  /** Matches up to the end of the last closing sign, and captures that sign. */
  upToCloser?: RegExp;
}

/** What an end line may say: nothing, a range, or its pin's words again. A refresh rewrites them, so a remark would be lost. */
const END_WORDS = /^(?:|lines=[\d,\s-]*|"[^"]*"(?:\s+(?:(?:\w+=)?"[^"]*"|\w+=[^\s"]+))*)$/;

const LEAD_CHARACTERS = " \t\u00a0>";

const patterns = new WeakMap<CommentStyle, CommentPatterns>();

function patternsOf(style: CommentStyle): CommentPatterns {
  let known = patterns.get(style);
  if (!known) {
    const start = new RegExp(`^(${style.opener.source})(\\s*)#(pin|endpin)(?!\\w|-(?!->))`);
    patterns.set(style, known = { start, upToCloser: style.closer && new RegExp(`^.*(${style.closer.source})`, "s") });
  }
  return known;
}

/** The end line last read. Half of all directives are end lines, and nearly all of those are alike. */
let lastEnd: { line: string; type: DocumentType; directive: Directive } | undefined;

/** Reads a line, without its line end. Undefined for ordinary text, and for a near miss. */
export function parseDirective(line: string, type: DocumentType): Directive | undefined {
  if (lastEnd?.line === line && lastEnd.type === type) return lastEnd.directive;
  const directive = parseLine(line, type);
  if (directive?.kind === "end") lastEnd = { line, type, directive };
  return directive;
}

function parseLine(line: string, type: DocumentType): Directive | undefined {
  let at = 0;
  while (at < line.length && LEAD_CHARACTERS.includes(line[at])) at++;
  const lead = line.slice(0, at);
  const rest = line.slice(at);
  const bare = (rest[0] === "#" || rest[0] === "\\") && /^(\\*)#pin(?![\w-])\s*/.exec(rest);
  if (bare) {
    if (bare[1]) return { kind: "escaped", lead };
    const words = rest.slice(bare[0].length).trimEnd();
    // A closing sign after the words shows the second line of a kept pin's comment.
    const isPin = words[0] === '"' && (words.endsWith('"') || !/[\s"](?:-->|\*\/\s*\}?)$/.test(words));
    return isPin ? { kind: "one-shot", lead, words, wordsAt: lead.length + bare[0].length } : undefined;
  }
  if (!type.hasQuoteMarks && lead.includes(">")) return undefined;
  for (const style of type.comments) {
    const start = patternsOf(style).start.exec(rest);
    if (start) return parseComment(rest, lead, style, start);
  }
}

function parseComment(rest: string, lead: string, style: CommentStyle, start: RegExpExecArray): Directive | undefined {
  const { 0: head, 1: opener, 2: gap, 3: keyword } = start;
  const tail = rest.slice(head.length).trimEnd();
  const closing = patternsOf(style).upToCloser?.exec(tail);
  if (closing && closing[0].length < tail.length) return undefined;
  const inside = (closing ? closing[0].slice(0, -closing[1].length) : tail).trimEnd();
  const words = inside.trimStart();
  if (style.terminator?.test(words)) return undefined;
  const comment = { style, lead, opener, gap, closer: tail.slice(inside.length) };
  const wordsAt = lead.length + head.length + inside.length - words.length;
  const isUnclosed = style.closer !== undefined && !closing;

  if (keyword === "endpin") {
    return !isUnclosed && END_WORDS.test(words) ? { kind: "end", comment, words, wordsAt } : undefined;
  }
  if (words === "off" || words === "on") return { kind: words, comment };
  if (!words.startsWith('"')) return undefined;
  const fault = isUnclosed ? "the pin's comment does not close on its line" : undefined;
  return { kind: "kept", comment, words, wordsAt, fault };
}

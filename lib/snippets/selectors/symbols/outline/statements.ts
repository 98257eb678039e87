// Cuts masked code into statements, without looking inside their brackets.
import type { Span } from "../language.ts";
import type { Budget } from "../limits.ts";
import type { Layout } from "./layout.ts";
import type { Pause, Rules } from "./rules.ts";

export interface Statement extends Span {
  /** Spelled as in a `Pause`. The middle of a very long one is left out. */
  head: string;
  /** The insides of its blocks. */
  blocks: Span[];
  /** What follows the language's `expressionSign`. */
  expression?: Span;
  /** Where its last token starts. */
  last: number;
}

/** A source, made ready to be cut. */
export interface Code {
  text: string;
  masked: string;
  closers: ReadonlyMap<number, Span>;
  layout: Layout;
  rules: Rules;
  budget: Budget;
}

const TOKEN = /[\p{L}\w$]+|"+|`_+`|[-=<>!+*/%&|^~?:]+|[^]/uy;
const SPACE = /\s*/y;
const MAX_HEAD = 1200;
const LOOKAHEAD = 400;

/** The offset of the first code from `at` on. */
export function skipSpace(masked: string, at: number): number {
  SPACE.lastIndex = at;
  return at + SPACE.exec(masked)![0].length;
}

/** The statement that starts at `from`, and ends at the first pause that `ends` accepts, or at `limit`. */
export function readStatement(code: Code, { from, to: limit }: Span, ends: Rules["ends"]): Statement {
  const { masked, closers, rules, budget } = code;
  const found: Statement = { from, to: from, last: from, head: "", blocks: [] };
  /** The closer of the block that a word has opened, while the words after that one are being read. */
  let wordCloser: Span | undefined;
  let expressionStart: number | undefined;
  let indentedStart: number | undefined;

  function takeToken(at: number): string {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(masked)![0];
    const closer = closers.get(at);
    [found.last, found.to] = [at, at + token.length];
    if (!closer) return token[0] === '"' ? '""' : code.text.slice(at, found.to);
    if (token.length > 1 && !wordCloser) {
      wordCloser = closer;
      return token;
    }
    [found.last, found.to] = [closer.from, closer.to];
    if (token === "{" || rules.opensBody?.test(found.head.slice(-9) + token)) {
      found.blocks.push({ from: at + 1, to: closer.from });
    }
    if (rules.keptBrackets) rules.keptBrackets.lastIndex = at;
    return rules.keptBrackets?.exec(masked)?.[0].replace(/\s+/g, " ") ?? token + masked.slice(closer.from, closer.to);
  }

  function endsAt(token: string, at: number): boolean {
    if (at >= (wordCloser?.from ?? limit)) return true;
    const gap = gapBetween(code, found.to, at);
    if (gap === "same line" && !/[;,:}]$/.test(token)) return false;
    // A pattern may try each place of the head against each later one.
    budget.spend(2 + found.head.length / 32 + (found.head.length / 64) ** 2);
    const isDeeper = gap !== "same line" && code.layout.depthAt(at) > code.layout.depthAt(from);
    return ends({ head: found.head, next: masked.slice(at, Math.min(at + LOOKAHEAD, limit)), gap, isDeeper });
  }

  for (let at = from;;) {
    const token = takeToken(at);
    budget.spendOnText(token.length);
    found.head += token;
    if (found.head.length > MAX_HEAD) found.head = `${found.head.slice(0, MAX_HEAD / 2)} ${found.head.slice(-100)}`;
    at = skipSpace(masked, found.to);
    if (token === rules.expressionSign && !wordCloser) expressionStart ??= found.to;
    if (endsAt(token, at)) {
      if (!wordCloser) break;
      found.blocks = [{ from: found.to, to: wordCloser.from }];
      found.head += " end";
      [found.last, found.to, wordCloser] = [wordCloser.from, wordCloser.to, undefined];
      at = skipSpace(masked, found.to);
      if (endsAt("end", at)) break;
    }
    const isNewLine = gapBetween(code, found.to, at) !== "same line";
    if (rules.hasIndentedBodies && token === ":" && isNewLine && code.layout.depthAt(at) > code.layout.depthAt(from)) {
      indentedStart ??= found.to;
    }
    if (at > found.to) found.head += isNewLine ? "\n" : " ";
  }
  const end = endOfBody(code, found);
  if (expressionStart !== undefined) found.expression = { from: expressionStart, to: end };
  if (indentedStart !== undefined) found.blocks = [{ from: indentedStart, to: end }];
  return found;
}

/** Where a body without braces ends: before the statement's semicolon, or above a last line such as `end Name`. */
function endOfBody({ masked, layout }: Code, { from, to, last, head }: Statement): number {
  if (/\nend \S+$/.test(head) && layout.depthAt(last) <= layout.depthAt(from)) return masked.lastIndexOf("\n", last);
  return head.endsWith(";") ? last : to;
}

function gapBetween({ text }: Code, from: number, to: number): Pause["gap"] {
  const gap = text.slice(from, to);
  return !gap.includes("\n") ? "same line" : /\n[ \t]*\n/.test(gap) ? "blank line" : "new line";
}

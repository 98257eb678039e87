// Hides the comments and strings of a source, so that each bracket and keyword that is left is code.
import { MAX_DEPTH } from "../../../../text/limits.ts";
import type { Span } from "../language.ts";
import type { Budget } from "../limits.ts";
import type { Literal } from "./rules.ts";

export interface Masked {
  /** The text with every offset kept. Comments and directives are blank, and a string is one run of `"`. */
  code: string;
  /** The lines of a preprocessor. */
  directives: Span[];
  /** Where the literals start that are never closed. */
  errors: number[];
}

export function mask(text: string, literals: readonly Literal[], budget: Budget): Masked {
  const masked: Masked = { code: "", directives: [], errors: [] };
  const openers = literals.map(({ open }) => new RegExp(open, "y"));
  const anyOpener = literals.map(({ open }) => open.source).join("|");
  const searches = new Map<string, RegExp>();
  /** The heredocs that have been opened, and whose text starts at `heredocsStart`. */
  const heredocs: { literal: Literal; opening: string }[] = [];
  let heredocsStart = 0;

  function search(pattern: string, from: number): RegExpExecArray | null {
    budget.spend(searches.has(pattern) ? 1 : 100);
    if (!searches.has(pattern)) searches.set(pattern, new RegExp(pattern, "g"));
    searches.get(pattern)!.lastIndex = from;
    return searches.get(pattern)!.exec(text);
  }

  function hide(from: number, to: number, kind?: Literal["kind"]): void {
    masked.code += text.slice(masked.code.length, from) + cover(text.slice(from, to), kind);
    if (kind === "directive") masked.directives.push({ from, to });
  }

  /** Reads code to the end of the text or, inside a string, past its closing bracket. Gives the offset after that. */
  function readCode(at: number, depth: number): number {
    if (depth > MAX_DEPTH) budget.refuseNesting();
    const pattern = depth === 0 ? anyOpener : `${anyOpener}|[(){}]`;
    for (let brackets = 0;;) {
      const match = search(pattern, at);
      const from = match?.index ?? text.length;
      if (depth === 0 && heredocs.length > 0 && from > heredocsStart) {
        const start = Math.max(at, heredocsStart);
        at = heredocs.splice(0).reduce((end, { literal, opening }) => readRest(literal, opening, end, depth), start);
        budget.spendOnText(from - start);
        hide(start, at);
        continue;
      }
      if (!match) return text.length;
      at = from + match[0].length;
      const literal = literals.find((_, index) => (openers[index].lastIndex = from, openers[index].test(text)));
      if (!literal) {
        brackets += "({".includes(match[0]) ? 1 : -1;
        if (brackets < 0) return at;
        continue;
      }
      if (literal.kind !== "heredoc") at = readRest(literal, match[0], at, depth);
      else if (depth === 0 && heredocs.push({ literal, opening: match[0] }) === 1) {
        heredocsStart = text.indexOf("\n", at);
      }
      if (depth === 0) hide(from, at, literal.kind);
    }
  }

  /** Reads a literal from after its opening. Gives the offset after its end. */
  function readRest({ close, skip, nests, code }: Literal, opening: string, start: number, depth: number): number {
    if (!close) return start;
    const parts = Object.entries({ code, skip, close: close instanceof RegExp ? close : close(opening), nests });
    const pattern = parts.flatMap(([name, part]) => (part ? `(?<${name}>${part.source})` : [])).join("|");
    let at = start;
    for (let open = 1; open > 0;) {
      const match = search(pattern, at);
      if (!match) {
        masked.errors.push(start - 1);
        return text.length;
      }
      at = match.index + match[0].length;
      if (match.groups!.code !== undefined) at = readCode(at, depth + 1);
      else if (match.groups!.close !== undefined) open--;
      else if (match.groups!.nests !== undefined) open++;
    }
    return at;
  }

  readCode(0, 0);
  hide(text.length, text.length);
  return masked;
}

function cover(literal: string, kind: Literal["kind"]): string {
  if (kind === "comment" || kind === "directive") return blank(literal);
  return kind === "name" ? literal.replace(/[^`]/g, "_") : '"'.repeat(literal.length);
}

/** Spaces in place of all but the line feeds. */
export function blank(text: string): string {
  return text.replace(/[^\n]+/g, (line) => " ".repeat(line.length));
}

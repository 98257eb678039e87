import type { Declaration } from "../language.ts";
import { CLOSES, codeLine, LEADS } from "./code_line.ts";
import { type Fragment, parseDeclarations } from "./declarations.ts";
import type { Reading } from "./grammar.ts";

/** Deeper than a method of a class in a few namespaces, there are only statements. */
const MAX_NESTING = 5;
const STARTS = /^(?!(?!class )[\w ]+:$|where\b)(?:[\p{L}_@$~]|#[\p{L}[])/u;
const ONLY_WORDS = /^(?!(?:import|from|package|pass)\b)[\w\s*&:<>]+$/;

/**
 * The declarations that a syntax error elsewhere may have hidden from the parser. The source is cut into blocks by its
 * indentation, and each is parsed by itself. The body of a block that has an error is cut up in turn.
 */
export function recoverDeclarations(reading: Reading): Declaration[] {
  const { source, grammar } = reading;
  const recovered: Declaration[] = [];

  function visit(outer: Fragment, nesting: number): void {
    let follows: number | undefined;
    for (const block of blocksOf(outer)) {
      const { declarations, firstError } = parseDeclarations(reading, block);
      const first = declarations.at(0)?.start;
      for (const found of declarations) recovered.push(found.start === first ? { ...found, follows } : found);
      follows = first;
      const body = firstError === undefined || nesting === MAX_NESTING ? undefined : bodyOf(block);
      if (body) visit(body, nesting + 1);
    }
  }

  function* blocksOf(outer: Fragment): Generator<Fragment> {
    let start = outer.start;
    let margin = Infinity;
    let isLed = true;
    for (let index = start; index < outer.end; index++) {
      const { code, depth } = codeLine(reading, index);
      if (code === "" || depth > margin) continue;
      if (STARTS.test(code)) {
        margin = depth;
        if (!isLed) yield { ...outer, start, end: start = index };
      }
      // A decorator or a modifier belongs with the line below it.
      const endsHere = /[;}]$/.test(code) && !code.startsWith("@");
      isLed = !endsHere &&
        (LEADS.test(code) || (CLOSES.test(code) ? isLed : !grammar.isIndented && ONLY_WORDS.test(code)));
    }
    yield { ...outer, start };
  }

  function bodyOf({ start, end, before, after }: Fragment): Fragment | undefined {
    const codeAt = (index: number): string => codeLine(reading, index).code;
    const opener = grammar.isIndented ? /:(?:\s*#.*)?$/ : /\{(?:\s*\/\/.*)?$/;
    let head = start;
    while (head < end && !opener.test(codeAt(head))) head++;
    let last = end - 1;
    while (last > head && codeAt(last) === "") last--;
    if (last <= head) return undefined;
    const isClosed = !grammar.isIndented && codeAt(last).startsWith("}") &&
      codeLine(reading, last).depth <= codeLine(reading, head).depth;
    return {
      start: head + 1,
      end: isClosed ? last : last + 1,
      // A long head is left out rather than parsed again with each member.
      before: before + source.slice(Math.max(start, head - 20), head + 1),
      after: grammar.isIndented ? "" : `}\n${after}`,
    };
  }

  visit({ start: 0, end: source.lineCount, before: "", after: "" }, 0);
  return recovered;
}

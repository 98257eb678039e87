import type { Input, Parser, Tree } from "npm:@lezer/common@1";
import { type Budget, MAX_OPEN_BRACKETS } from "../limits.ts";

/** The parser gets its text in small pieces, so that reading far ahead, again and again, is paid for. */
const PIECE = 64;
const STEPS_TO_START = 50;

/** What Lezer's parse has besides its public interface. Only these tell a costly token from a cheap one. */
interface ParseState {
  recovering?: number;
  stacks?: { stack: unknown[] }[];
  bigReductionCount?: number;
}

/** Parses `text` a token at a time, within the budget. */
export function parseTree(parser: Parser, text: string, budget: Budget): Tree {
  const input: Input = {
    length: text.length,
    lineChunks: false,
    chunk: (from) => (budget.spend(1), text.slice(from, from + PIECE)),
    read: (from, to) => (budget.spendOnText(to - from), text.slice(from, to)),
  };
  budget.spend(STEPS_TO_START);
  if (nestsTooDeeply(text)) budget.refuseNesting();
  const parse = parser.startParse(input);
  try {
    for (;;) {
      budget.spend(stepsForToken(parse as ParseState));
      const tree = parse.advance();
      if (tree) return tree;
    }
  } catch (caught) {
    // The parser builds its tree by recursion, which can overflow the stack.
    if (caught instanceof RangeError) budget.refuseNesting();
    throw caught;
  }
}

/**
 * After an error, the parser tries several repairs at each token, each on a copy of its stack. A deep stack, or a long
 * chain such as `a + a + a`, makes it keep an object for each node.
 */
function stepsForToken({ recovering, stacks = [], bigReductionCount = 0 }: ParseState): number {
  const depth = stacks[0]?.stack.length ?? 0;
  return recovering ? 25 + depth / 2 : Math.max(1, stacks.length) + depth / 500 + bigReductionCount / 30;
}

/** Brackets in strings and comments count too: no real source leaves that many open. */
function nestsTooDeeply(text: string): boolean {
  let open = 0;
  for (const [sign] of text.matchAll(/[()[\]{}]/g)) {
    open = "([{".includes(sign) ? open + 1 : Math.max(0, open - 1);
    if (open > MAX_OPEN_BRACKETS) return true;
  }
  return false;
}

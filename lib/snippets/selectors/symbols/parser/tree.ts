import type { Input, Parser, Tree } from "npm:@lezer/common@1";
import { type Budget, MAX_OPEN_BRACKETS } from "../limits.ts";

/** The parser gets its text in small pieces, so that reading far ahead, again and again, is paid for. */
const PIECE = 64;
const STEPS_TO_START = 50;
/** A token of valid code seldom takes more shifts and reductions than this. */
const USUAL_MOVES = 10;

/** What Lezer's parse has besides its public interface. Only these tell a costly token from a cheap one. */
interface ParseState {
  advanceStack?(...args: unknown[]): unknown;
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
  const costOfToken = costMeter(parse as ParseState);
  try {
    for (;;) {
      const tree = parse.advance();
      if (tree) return tree;
      budget.spend(costOfToken());
    }
  } catch (caught) {
    // The parser builds its tree by recursion, which can overflow the stack.
    if (caught instanceof RangeError) budget.refuseNesting();
    throw caught;
  }
}

/**
 * Makes a function that gives the cost of the token just parsed. After an error, the parser tries many repairs, each on
 * a copy of its stack. A deep stack, or a long chain such as `a + a + a`, makes it keep an object for each node.
 */
function costMeter(state: ParseState): () => number {
  const { advanceStack } = state;
  let moves = 0;
  let chainLength = state.bigReductionCount;
  // V8 takes a function that is written straight into a property for long-lived, and would keep the whole parse.
  const counted: typeof advanceStack = (...args) => (moves++, advanceStack!.apply(state, args));
  state.advanceStack = counted;
  return () => {
    const depth = state.stacks?.[0]?.stack.length ?? 0;
    const steps = 1 + 3 * Math.max(0, moves - USUAL_MOVES) + moves * depth / 500 +
      (state.bigReductionCount === chainLength ? 0 : 10);
    moves = 0;
    chainLength = state.bigReductionCount;
    return steps;
  };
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

// Pairs the brackets of masked code, and the words that act as brackets.
import type { Span } from "../language.ts";
import { type Budget, MAX_OPEN_BRACKETS } from "../limits.ts";
import type { Layout } from "./layout.ts";
import type { Blocks } from "./rules.ts";

export interface Brackets {
  /** The closer of each opener, by the opener's offset. For one that has none, the empty span where it must end. */
  closers: Map<number, Span>;
  /** The offsets of the brackets that have no mate. */
  errors: number[];
}

interface Opener {
  token: string;
  at: number;
  depth: number;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const PLAIN: Blocks = { tokens: /[()[\]{}]/g, closers: {}, counts: () => true };
/** How much code around a token may decide whether it counts. */
const CONTEXT = 300;

/**
 * When some bracket has no mate, counting cannot tell which. The pairs are then made again with the help of the
 * indentation, so that the error stays inside the declaration that has it.
 */
export function pairBrackets(code: string, layout: Layout, budget: Budget, blocks = PLAIN): Brackets {
  const mates = { ...CLOSERS, ...blocks.closers };

  function pair(usesLayout: boolean): Brackets {
    const { closers, errors }: Brackets = { closers: new Map(), errors: [] };
    const open: Opener[] = [];
    const abandon = (at: number): void => {
      errors.push(open.at(-1)!.at);
      closers.set(open.pop()!.at, { from: at, to: at });
    };
    let strayEnd: number | undefined;
    for (const { 0: token, index: at } of code.matchAll(blocks.tokens)) {
      budget.spend(blocks === PLAIN ? 2 : 6);
      if (blocks !== PLAIN && !blocks.counts(token, placeOf(token, at, open.at(-1)))) continue;
      const depth = usesLayout ? layout.depthAt(at) : 0;
      if (Object.hasOwn(mates, token)) {
        if (open.push({ token, at, depth }) > MAX_OPEN_BRACKETS) budget.refuseNesting();
        continue;
      }
      const isLeading = usesLayout && layout.startsLine(at);
      const fits = (opener?: Opener): boolean => opener !== undefined && mates[opener.token] === token;
      if (isLeading) {
        while (open.length > 1 && open.at(-1)!.depth > depth && open.at(-2)!.depth >= depth) abandon(at);
      }
      const isTooDeep = isLeading && token !== ")" && token !== "]" && open.length > 0 && open.at(-1)!.depth < depth;
      if (fits(open.at(-1)) && !isTooDeep && at !== strayEnd) {
        closers.set(open.pop()!.at, { from: at, to: at + token.length });
      } else {
        errors.push(at);
        strayEnd = at + token.length;
      }
    }
    while (open.length > 0) abandon(code.length);
    return { closers, errors };
  }

  function placeOf(token: string, at: number, inside?: Opener): Parameters<Blocks["counts"]>[1] {
    const earlier = code.slice(Math.max(0, at - CONTEXT), at);
    // A backslash joins two lines.
    const before = earlier.includes("\\\n") ? earlier.replaceAll("\\\n", " ") : earlier;
    const end = at + token.length;
    return {
      before: before.slice(before.lastIndexOf("\n") + 1),
      after: code.slice(end, end + CONTEXT),
      inside: inside?.token,
    };
  }

  const counted = pair(false);
  return counted.errors.length === 0 ? counted : pair(true);
}

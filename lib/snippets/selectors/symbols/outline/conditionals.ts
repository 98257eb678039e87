// The `#if` groups of a preprocessor, whose branches may each open the same bracket or hold a part of a declaration.
import type { Span } from "../language.ts";
import { blank, type Masked } from "./mask.ts";

export interface Directive extends Span {
  /** From the `#if` to the `#endif`, for one of those and for the `#else` lines between them. */
  group?: Span;
}

/** A group whose `#endif` has not come yet. A balance is the number of open brackets. */
interface OpenGroup {
  group: Span;
  balance: number;
  /** Where the second branch starts. */
  other?: { from: number; balance: number };
}

/** Finds the groups. When a first branch leaves a bracket open, or closes one, the other branches become blank. */
export function readConditionals(text: string, masked: Masked): { code: string; directives: Directive[] } {
  const open: OpenGroup[] = [];
  const hidden: Span[] = [];
  let balance = 0;
  const directives = masked.directives.map(({ from, to }, index): Directive => {
    balance += balanceOf(masked.code.slice(masked.directives[index - 1]?.to ?? 0, from));
    const word = /^#\s*(if|el|endif)/.exec(text.slice(from, to))?.[1];
    if (word === "if") open.push({ group: { from, to }, balance });
    const current = word === "endif" ? open.pop() : word && open.at(-1);
    if (!current) return { from, to };
    current.group.to = to;
    if (word === "el") current.other ??= { from, balance };
    if (word === "endif" && current.other && current.other.balance !== current.balance) {
      while (hidden.length > 0 && hidden.at(-1)!.from > current.other.from) hidden.pop();
      hidden.push({ from: current.other.from, to });
      balance = current.other.balance;
    }
    return { from, to, group: current.group };
  });
  let code = "";
  for (const { from, to } of hidden) code += masked.code.slice(code.length, from) + blank(masked.code.slice(from, to));
  return { code: code + masked.code.slice(code.length), directives };
}

function balanceOf(code: string): number {
  let balance = 0;
  for (const [sign] of code.matchAll(/[(){}]/g)) balance += "({".includes(sign) ? 1 : -1;
  return balance;
}

// Git's wildcard patterns. They come from files, so they are matched without regular expressions, which could
// backtrack for ever: the time here grows no faster than the pattern's length times the path's.

/** A test for one item, or "any" for a run of items of any length. */
type Step = ((item: string) => boolean) | "any";

const CLASSES: Record<string, RegExp> = {
  alnum: /[A-Za-z\d]/,
  alpha: /[A-Za-z]/,
  blank: /[ \t]/,
  cntrl: /[^ -~\x80-\xff]/,
  digit: /\d/,
  graph: /[!-~]/,
  lower: /[a-z]/,
  print: /[ -~]/,
  punct: /[!-/:-@[-`{-~]/,
  space: /[ \t\n\r]/,
  upper: /[A-Z]/,
  xdigit: /[\dA-Fa-f]/,
};

/** A test for whole paths, with `/` between their parts. A malformed pattern matches nothing, as in Git. */
export function compilePattern(pattern: string): (path: string) => boolean {
  const parts = partsOf(pattern);
  if (!parts) return () => false;
  const steps = parts.flatMap((part, index): Step[] => {
    if (part.length < 2 || part.some((step) => step !== "any")) return [(name) => matches(part, name)];
    // At the end, `**` means all that is in a folder, and not the folder itself.
    return index === parts.length - 1 ? [() => true, "any"] : ["any"];
  });
  return (path) => matches(steps, path.split("/"));
}

/** On a mismatch only the latest run needs to grow: whatever an earlier one could take, that one can take too. */
function matches(steps: readonly Step[], items: ArrayLike<string>): boolean {
  let next = 0;
  let afterRun = -1;
  let runEnd = 0;
  for (let at = 0; at < items.length;) {
    const step = steps[next++];
    if (step === "any") {
      afterRun = next;
      runEnd = at;
    } else if (step?.(items[at])) at++;
    else if (afterRun < 0) return false;
    else {
      next = afterRun;
      at = ++runEnd;
    }
  }
  while (steps[next] === "any") next++;
  return next === steps.length;
}

/** The steps for the characters of each part of a path. */
function partsOf(pattern: string): Step[][] | undefined {
  const parts: Step[][] = [[]];
  for (let at = 0; at < pattern.length; at++) {
    const part = parts.at(-1)!;
    if (pattern[at] === "*") part.push("any");
    else if (pattern[at] === "?") part.push(() => true);
    else if (pattern[at] === "[") {
      const bracket = bracketAt(pattern, at);
      if (!bracket) return undefined;
      part.push(bracket.step);
      at = bracket.end;
    } else {
      const plain = pattern[at] === "\\" ? pattern[++at] : pattern[at];
      if (plain === undefined) return undefined;
      if (plain === "/") parts.push([]);
      else part.push((character) => character === plain);
    }
  }
  return parts;
}

/** Parses the `[...]` that opens at `start`. `end` is the index of its closing bracket. */
function bracketAt(pattern: string, start: number): { step: Step; end: number } | undefined {
  const isNegated = pattern[start + 1] === "!" || pattern[start + 1] === "^";
  const first = start + (isNegated ? 2 : 1);
  const members: ((character: string) => boolean)[] = [];
  const namedClass = /\[:([^\]]{0,20}):\]/y;
  let at = first;
  const take = (): string => (pattern[at] === "\\" ? pattern[(at += 2) - 1] : pattern[at++]);
  while (at === first || pattern[at] !== "]") {
    if (at >= pattern.length) return undefined;
    namedClass.lastIndex = at;
    const name = namedClass.exec(pattern)?.[1];
    if (name !== undefined) {
      if (!Object.hasOwn(CLASSES, name)) return undefined;
      members.push((character) => CLASSES[name].test(character));
      at = namedClass.lastIndex;
      continue;
    }
    const low = take();
    const isRange = pattern[at] === "-" && pattern[at + 1] !== "]";
    if (isRange) at++;
    const high = isRange ? take() : low;
    members.push((character) => character === low || (character >= low && character <= high));
  }
  return { step: (character) => members.some((holds) => holds(character)) !== isNegated, end: at };
}

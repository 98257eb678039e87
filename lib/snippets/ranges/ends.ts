// Where edited code now starts and ends. Each function gives undefined when the lines leave that in doubt.
import type { LineRange } from "../../text/lines.ts";
import type { Alignment } from "./align.ts";
import {
  balanceOf,
  type CodeLine,
  declaredName,
  isCloser,
  isComment,
  isDecorator,
  isExit,
  isOpener,
  statementEnd,
  statementsOf,
  wordsOf,
} from "./code_lines.ts";

/** A line at an end of the code that is less like the old one than this may be another line altogether. */
const FIRM_LIKENESS = 0.7;

/** The index of the first line that is neither a comment nor part of a decorator. */
export function headOf(old: readonly CodeLine[]): number {
  return statementsOf(old).find(({ start }) => !isComment(old[start]) && !isDecorator(old[start]))?.start ?? 0;
}

/** The index in `lines` at which the aligned code starts. It used to start at `near`. */
export function startOf(
  old: readonly CodeLine[],
  alignment: Alignment,
  lines: readonly CodeLine[],
  near: number,
): number | undefined {
  const { places } = alignment;
  const head = headOf(old);
  const at = places[head];
  if (at < 0 || declaredName(old[head]) === undefined) return isFirm(old, alignment, 0, 1) ? places[0] : undefined;
  const start = preambleStart(lines, at, isComment(old[0]));
  if (head > 0) return isComment(old[0]) && places[0] >= 0 && places[0] < start ? places[0] : start;
  // The range had no decorator. One that stands there now may be new, or may have been left out, as is usual in
  // languages that close their blocks.
  if (start === at || isClosed(lines, at, statementEnd(lines, at) - 1)) return at;
  return start === near ? start : undefined;
}

/**
 * Whether the old line at `at` was surely found. A line that is short or much changed is known only by its place beside
 * the next line that was found, looking in the direction `inward`.
 */
function isFirm(old: readonly CodeLine[], { places, likeness }: Alignment, at: number, inward: 1 | -1): boolean {
  if (places[at] < 0) return false;
  if (likeness[at] >= FIRM_LIKENESS && wordsOf(old[at].text).length > 1) return true;
  let next = at + inward;
  while (places[next] < 0) next += inward;
  return places[next] === undefined || Math.abs(places[next] - places[at]) <= Math.abs(next - at) + 2;
}

/** Whether an old line ended a sentence or a statement, which now goes on below the line at `at`. */
function runsOn(old: CodeLine, lines: readonly CodeLine[], at: number): boolean {
  const isEnded = ({ text }: CodeLine): boolean => /[.!?;](?:\s+(?:#|\/\/).*)?$/.test(text);
  return isEnded(old) && !isEnded(lines[at]) && lines[at + 1]?.number === lines[at].number + 1;
}

/** Whether the line at `last` closes the block that starts at `head`, and opens no other. */
function isClosed(lines: readonly CodeLine[], head: number, last: number): boolean {
  const line = lines[last];
  return last > head && line.depth === lines[head].depth && isCloser(line) && !/[:{([]$/.test(line.text);
}

/** Where the decorators start that stand directly above the line at `head`, or the comments too. */
function preambleStart(lines: readonly CodeLine[], head: number, withComments: boolean): number {
  let start = head;
  for (let at = head - 1; at >= 0; at--) {
    const line = lines[at];
    if (line.number + 1 < lines[at + 1].number) break;
    if (isComment(line)) start = withComments && start === at + 1 ? at : start;
    else if (isDecorator(line) && line.depth === lines[head].depth) start = at;
    else if (line.depth <= lines[head].depth && !isCloser(line)) break;
  }
  return start;
}

/** The index in `lines` after the aligned code. */
export function endOf(old: readonly CodeLine[], alignment: Alignment, lines: readonly CodeLine[]): number | undefined {
  const { places } = alignment;
  const last = old.length - 1;
  const head = statementsOf(old).at(-1)!.start;
  const paired = isFirm(old, alignment, last, -1) && !runsOn(old[last], lines, places[last])
    ? places[last] + 1
    : undefined;
  const isDeclaration = head < last && declaredName(old[head]) !== undefined;
  const isHeadFound = head === headOf(old) ? places[head] >= 0 : isFirm(old, alignment, head, -1);
  if (!isHeadFound) return isDeclaration || isCloser(old[last]) ? undefined : paired;
  if (isDeclaration && head > headOf(old) && declaredName(lines[places[head]]) !== declaredName(old[head])) {
    return undefined;
  }

  const limit = alignment.end + 2 * old.length + 100;
  const blockEnd = statementEnd(lines, places[head], limit);
  const closesNow = blockEnd < limit && isClosed(lines, places[head], blockEnd - 1);
  if (isClosed(old, head, last)) {
    if (closesNow) {
      return blockEnd >= alignment.end || isDeclaration && alignment.end - blockEnd < 3 ? blockEnd : undefined;
    }
    return blockEnd === places[head] + 1 && alignment.end === blockEnd ? blockEnd : undefined;
  }
  if (!isDeclaration) {
    // A statement of one line may have been wrapped.
    const isWrapped = head === last && closesNow && !isOpener(old[last]) && isOpener(lines[places[last]]);
    return isWrapped ? blockEnd : paired;
  }
  // Old code that lacks the block's closing line, or stops in mid-statement, was only the start of the block.
  if (closesNow || balanceOf(old.slice(head)) !== "0" || old[last].text.endsWith(":")) {
    return paired;
  }
  return blockEnd >= limit ? undefined : endOfOpenBlock(old, head, places, lines, blockEnd);
}

/**
 * Whether an unchanged copy of a declaration is now a few lines short of its end, with no closing line to say that it
 * always was. Few ranges are chosen to stop there, so the declaration has more likely grown.
 */
export function stopsJustShort(old: readonly CodeLine[], lines: readonly CodeLine[], copy: LineRange): boolean {
  const { start: head, end } = statementsOf(old).at(-1)!;
  if (end === head + 1 || declaredName(old[head]) === undefined || /(?::|""")$/.test(old.at(-1)!.text)) return false;
  const limit = copy.end + Math.max(3, old.length / 2) + 1;
  const blockEnd = statementEnd(lines, copy.start + head, limit);
  return blockEnd < limit && !isClosed(lines, copy.start + head, blockEnd - 1) && balanceOf(old) === "0" &&
    lines.slice(copy.end, blockEnd).some((line) => !isComment(line));
}

/** A block with no closing line, as in Python, may have grown, or the range may have shown only its start. */
function endOfOpenBlock(
  old: readonly CodeLine[],
  head: number,
  places: readonly number[],
  lines: readonly CodeLine[],
  blockEnd: number,
): number | undefined {
  const last = old.length - 1;
  let end = blockEnd;
  while (!isComment(old[last]) && isComment(lines[end - 1]) && end - 1 > places[head]) end--;
  if (places[last] === end - 1 || endsWithExit(old, head)) return end;
  const found = places.findLastIndex((place) => place >= 0 && place < end);
  // A last statement that was only wrapped anew still ends the block.
  if (found === last && isOpener(lines[places[last]]) && statementEnd(lines, places[last], end) === end) return end;
  return found > head && end - 1 - places[found] <= last - found ? end : undefined;
}

/** Whether the block at `head` ends with a statement after which nothing can follow. */
function endsWithExit(old: readonly CodeLine[], head: number): boolean {
  const inner = old.slice(head + 1).filter((line) => line.depth > old[head].depth && !isComment(line));
  const depth = inner.reduce((least, line) => Math.min(least, line.depth), Infinity);
  const final = inner.findLast((line) => line.depth === depth && !isCloser(line));
  return final !== undefined && isExit(final);
}

/** Whether new code leaves as much open as the old did, and reaches out of no block that the old stayed in. */
export function holdsTogether(old: readonly CodeLine[], code: readonly CodeLine[]): boolean {
  const outline = (lines: readonly CodeLine[]): string => {
    const statements = statementsOf(lines).map(({ start }) => lines[start]).filter((line) => !isComment(line));
    const depths = new Set(statements.map(({ depth }) => depth));
    return `${balanceOf(lines)} ${Math.max(1, depths.size)}`;
  };
  // Code that ends in the closing lines of its surroundings fits the end of any later block too.
  const isStretched = balanceOf(old).startsWith("-") && code.length > 2 * old.length + 5;
  return !isStretched && outline(old) === outline(code);
}

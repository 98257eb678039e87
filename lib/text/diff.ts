// Line differences between two texts.
import { diffArrays } from "npm:diff@9";

/** A run of lines that differs: `oldStart` up to `oldEnd` became `newStart` up to `newEnd`. Lines count from 0. */
export interface Edit {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

// The search for the shortest diff is quadratic in its length; past this, a longer diff is taken instead.
const MAX_EDIT_LENGTH = 1000;
/** That one is made a window at a time: wide ones first, then narrow ones, which cost a tenth for each line. */
const WINDOWS = { wide: MAX_EDIT_LENGTH / 2, wideCount: 20, narrow: 50 };

/** The edits that turn `before` into `after`, in order. */
export function diffLines(before: readonly string[], after: readonly string[]): Edit[] {
  const edits: Edit[] = [];
  let oldAt = 0;
  let newAt = 0;
  const follow = (changes: readonly { added: boolean; removed: boolean; count: number }[]): void => {
    for (const { added, removed, count } of changes) {
      const edit = {
        oldStart: oldAt,
        oldEnd: oldAt += added ? 0 : count,
        newStart: newAt,
        newEnd: newAt += removed ? 0 : count,
      };
      if (!added && !removed) continue;
      const last = edits.at(-1);
      if (last?.oldEnd === edit.oldStart && last.newEnd === edit.newStart) {
        Object.assign(last, { oldEnd: oldAt, newEnd: newAt });
      } else edits.push(edit);
    }
  };
  const shortest = diffArrays([...before], [...after], { maxEditLength: MAX_EDIT_LENGTH });
  if (shortest) follow(shortest);
  for (let count = 0; oldAt < before.length || newAt < after.length; count++) {
    const size = count < WINDOWS.wideCount ? WINDOWS.wide : WINDOWS.narrow;
    const [olds, news] = [before.slice(oldAt, oldAt + size), after.slice(newAt, newAt + size)];
    const known = new Set(olds);
    if (!news.some((line) => known.has(line))) {
      follow([{ added: false, removed: true, count: olds.length }, {
        added: true,
        removed: false,
        count: news.length,
      }]);
      continue;
    }
    // What follows a window's last common line may yet match in the next one.
    const changes = diffArrays(olds, news);
    follow(changes.slice(0, changes.findLastIndex(({ added, removed }) => !added && !removed) + 1));
  }
  return edits;
}

/** Groups the edits that share lines of context. */
export function groupEdits(edits: readonly Edit[], context: number): Edit[][] {
  const groups: Edit[][] = [];
  for (const edit of edits) {
    const group = groups.at(-1);
    if (group && edit.oldStart - group.at(-1)!.oldEnd <= 2 * context) group.push(edit);
    else groups.push([edit]);
  }
  return groups;
}

const CONTEXT = 3;

/** The hunks of a unified diff between two texts, without file headers. Only LF ends a line, as for Git. */
export function unifiedHunks(before: string, after: string): string {
  const [olds, news] = [before, after].map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  const marked = (sign: string, lines: string[]): string =>
    lines.map((line) => sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`)).join("");
  const span = (start: number, end: number): string => `${end > start ? start + 1 : start},${end - start}`;
  return groupEdits(diffLines(olds, news), CONTEXT).map((group) => {
    const [first, last] = [group[0], group.at(-1)!];
    const lead = Math.min(CONTEXT, first.oldStart);
    const trail = Math.min(CONTEXT, olds.length - last.oldEnd);
    let at = first.oldStart - lead;
    let hunk = `@@ -${span(at, last.oldEnd + trail)} +${span(first.newStart - lead, last.newEnd + trail)} @@\n`;
    for (const edit of group) {
      hunk += marked(" ", olds.slice(at, edit.oldStart)) + marked("-", olds.slice(edit.oldStart, edit.oldEnd)) +
        marked("+", news.slice(edit.newStart, edit.newEnd));
      at = edit.oldEnd;
    }
    return hunk + marked(" ", olds.slice(at, at + trail));
  }).join("");
}

// The diff that `--diffs` prints.
import { addTo } from "../../text/lists.ts";
import { diffLines, type Edit, groupEdits } from "../../text/diff.ts";
import { splitKeepingEnds, withLineEnds } from "../../text/lines.ts";

const CONTEXT = 1;
// The search for longest runs is quadratic at worst. Past this many steps a shortest diff is taken instead.
const MAX_STEPS = 2_000_000;

/** The hunks that Python's `difflib.context_diff` gives with one line of context. */
export function contextHunks(before: string, after: string): string {
  const [olds, news] = [before, after].map((text) => splitKeepingEnds(withLineEnds(text, "\n")));
  const edits = new RunMatcher(olds, news).edits() ?? diffLines(olds, news);
  return groupEdits(edits, CONTEXT).map((group) => {
    const lead = Math.min(CONTEXT, group[0].oldStart);
    const trail = Math.min(CONTEXT, olds.length - group.at(-1)!.oldEnd);
    const [oldSide, newSide] = ([[olds, "old", "-"], [news, "new", "+"]] as const).map(([lines, side, ownSign]) => {
      const [start, end] = [group[0][`${side}Start`] - lead, group.at(-1)![`${side}End`] + trail];
      const signs: string[] = new Array(end - start).fill(" ");
      for (const edit of group) {
        const replaces = edit.oldStart < edit.oldEnd && edit.newStart < edit.newEnd;
        signs.fill(replaces ? "!" : ownSign, edit[`${side}Start`] - start, edit[`${side}End`] - start);
      }
      // A side that has no changed line shows its range alone.
      const shown = signs.some((sign) => sign !== " ") ? signs.map((sign, at) => `${sign} ${lines[start + at]}`) : [];
      return { range: end - start > 1 ? `${start + 1},${end}` : `${end}`, text: shown.join("") };
    });
    return `***************\n*** ${oldSide.range} ****\n${oldSide.text}--- ${newSide.range} ----\n${newSide.text}`;
  }).join("");
}

/**
 * Pairs lines as Python does: the longest common run first, then likewise on each side of it. Comments repeat their
 * blank and closing lines so often that a shortest diff would pair them differently.
 */
class RunMatcher {
  readonly #olds: readonly string[];
  readonly #news: readonly string[];
  readonly #placesInNew = new Map<string, number[]>();
  #steps = 0;

  constructor(olds: readonly string[], news: readonly string[]) {
    this.#olds = olds;
    this.#news = news;
    for (const [at, line] of news.entries()) addTo(this.#placesInNew, line, at);
    // In a text of 200 lines or more, a line that makes up over a hundredth of it starts no run.
    const most = news.length < 200 ? Infinity : Math.floor(news.length / 100) + 1;
    for (const [line, places] of this.#placesInNew) if (places.length > most) this.#placesInNew.delete(line);
  }

  /** Undefined when the search takes too long. */
  edits(): Edit[] | undefined {
    const edits: Edit[] = [];
    const pending: Edit[] = [{ oldStart: 0, oldEnd: this.#olds.length, newStart: 0, newEnd: this.#news.length }];
    for (let area; (area = pending.pop());) {
      const { oldAt, newAt, length } = this.#longestRun(area);
      if (this.#steps > MAX_STEPS) return undefined;
      if (length > 0) {
        pending.push({ ...area, oldStart: oldAt + length, newStart: newAt + length });
        pending.push({ ...area, oldEnd: oldAt, newEnd: newAt });
      } else if (area.oldStart < area.oldEnd || area.newStart < area.newEnd) edits.push(area);
    }
    return edits;
  }

  #longestRun({ oldStart, oldEnd, newStart, newEnd }: Edit): { oldAt: number; newAt: number; length: number } {
    let [oldAt, newAt, length] = [oldStart, newStart, 0];
    let runsEndingAt = new Map<number, number>();
    for (let old = oldStart; old < oldEnd && this.#steps <= MAX_STEPS; old++) {
      const places = this.#placesInNew.get(this.#olds[old]) ?? [];
      const longer = new Map<number, number>();
      this.#steps += places.length + 1;
      for (const place of places) {
        if (place < newStart || place >= newEnd) continue;
        const run = (runsEndingAt.get(place - 1) ?? 0) + 1;
        longer.set(place, run);
        if (run > length) [oldAt, newAt, length] = [old - run + 1, place - run + 1, run];
      }
      runsEndingAt = longer;
    }
    const agreeAt = (offset: number): boolean => this.#olds[oldAt + offset] === this.#news[newAt + offset];
    while (oldAt > oldStart && newAt > newStart && agreeAt(-1)) {
      [oldAt, newAt, length] = [oldAt - 1, newAt - 1, length + 1];
    }
    while (oldAt + length < oldEnd && newAt + length < newEnd && agreeAt(length)) length++;
    return { oldAt, newAt, length };
  }
}

import { listSome } from "../../diagnostics/suggest.ts";
import type { Drift } from "../../operations/adopt/drift.ts";
import { adopt, type Adoption } from "../../operations/adopt/mod.ts";
import type { Verdict } from "../../operations/adopt/verdict.ts";
import type { Copy } from "../../operations/new_pins/copies.ts";
import { toUtf8 } from "../../text/bytes.ts";
import { unifiedHunks } from "../../text/diff.ts";
import { joinLines, type LineRange, splitLines } from "../../text/lines.ts";
import { type Invocation, openContext } from "../command.ts";
import { count, forLog, type Terminal } from "../terminal.ts";

/** Without `--verbose`: how many diffs are shown, and how many lines of each. */
const MOST_SHOWN = { diffs: 20, lines: 40 };

type Totals = Record<Verdict["kind"], number>;

/** `docsnip adopt` */
export async function run(invocation: Invocation): Promise<void> {
  const { args, terminal } = invocation;
  const write = args.has("write");
  const adoptions = await adopt(openContext(invocation), args.operands, { write, reindent: args.has("reindent") });
  const totals: Totals = { pinned: 0, reindentable: 0, unpinnable: 0, ambiguous: 0, drifted: 0 };
  for (const { verdict } of adoptions) totals[verdict.kind]++;
  if (args.text("format") === "json") return terminal.printJson({ blocks: adoptions.map(asData), totals });
  printAdoptions(adoptions, terminal);
  terminal.print(`${spellTotals(totals, write)}\n`);
}

function printAdoptions(adoptions: readonly Adoption[], terminal: Terminal): void {
  const most = terminal.verbosity === "verbose" ? { diffs: Infinity, lines: Infinity } : MOST_SHOWN;
  let diffs = 0;
  let isCut = false;
  for (const { file, block, verdict } of adoptions) {
    terminal.print(`${forLog(`${file}:${block.start + 1}: ${describe(verdict)}`)}\n`);
    if (verdict.kind !== "drifted") continue;
    if (++diffs > most.diffs) continue;
    const hunks = splitLines(diffOf(block.code, verdict.drift));
    isCut ||= hunks.length > most.lines;
    const lines = [`--- ${file}`, `+++ ${verdict.drift.source.name}`, ...hunks.slice(0, most.lines)];
    if (hunks.length > most.lines) lines.push(`… and ${count(hunks.length - most.lines, "more line")}`);
    terminal.printPatch(toUtf8(joinLines(lines.map(forLog))));
  }
  if (isCut || diffs > most.diffs) terminal.print("--verbose shows every diff in full.\n");
}

function describe(verdict: Verdict): string {
  switch (verdict.kind) {
    case "pinned":
      return `copies ${placeOf(verdict.copy)}: #pin ${verdict.pinned.words}`;
    case "reindentable":
      return `copies ${placeOf(verdict.copy)} with other indentation; --reindent pins it`;
    case "unpinnable":
      return `copies ${placeOf(verdict.copy)}, but ${verdict.reason}`;
    case "ambiguous":
      return `fits several places equally: ${listSome(verdict.copies.map(placeOf), 4)}`;
    case "drifted":
      return `has drifted from ${verdict.drift.source.name}:${spell(verdict.drift)}`;
  }
}

function spellTotals({ pinned, reindentable, unpinnable, ambiguous, drifted }: Totals, hasWritten: boolean): string {
  const more = reindentable > 0 ? `, and --reindent ${reindentable} more` : "";
  return `${hasWritten ? "Pinned" : "--write would pin"} ${count(pinned, "block")}${more}; ` +
    `${drifted} drifted, ${unpinnable + ambiguous} to pin by hand.`;
}

function asData({ file, block, verdict }: Adoption): object {
  const sourceOf = ({ source, ranges }: Pick<Copy, "source" | "ranges">): object[] =>
    ranges.length === 0
      ? [{ file: source.name }]
      : ranges.map(({ start, end }) => ({ file: source.name, line: start + 1, endLine: end }));
  const place = { file, line: block.start + 1, endLine: block.end, kind: verdict.kind };
  switch (verdict.kind) {
    case "pinned":
      return { ...place, sources: sourceOf(verdict.copy), pin: `#pin ${verdict.pinned.words}` };
    case "reindentable":
      return { ...place, sources: sourceOf(verdict.copy) };
    case "unpinnable":
      return { ...place, sources: sourceOf(verdict.copy), reason: verdict.reason };
    case "ambiguous":
      return { ...place, sources: verdict.copies.flatMap(sourceOf) };
    case "drifted": {
      const { drift } = verdict;
      return {
        ...place,
        sources: sourceOf({ source: drift.source, ranges: [drift] }),
        diff: diffOf(block.code, drift),
      };
    }
  }
}

function placeOf({ source, isWhole, ranges }: Copy): string {
  return isWhole || ranges.length === 0 ? source.name : `${source.name}:${ranges.map(spell).join(" and ")}`;
}

function spell({ start, end }: LineRange): string {
  return `${start + 1}-${end}`;
}

/** For reading, not for applying: lines count from the block's first. */
function diffOf(code: readonly string[], { mended }: Drift): string {
  return unifiedHunks(joinLines(code), joinLines(mended));
}

import type { Block } from "../../operations/adopt/blocks.ts";
import type { Copy, Drift } from "../../operations/adopt/copies.ts";
import { planAdoption, type Verdict } from "../../operations/adopt/mod.ts";
import { Project } from "../../project/project.ts";
import { toUtf8 } from "../../text/bytes.ts";
import { unifiedHunks } from "../../text/diff.ts";
import { dedent } from "../../text/indent.ts";
import { joinLines, type LineRange, splitLines } from "../../text/lines.ts";
import { listSome } from "../../diagnostics/suggest.ts";
import { applyAll } from "../apply.ts";
import type { Invocation } from "../command.ts";
import { count, forLog } from "../terminal.ts";

export async function run({ args, options, terminal }: Invocation): Promise<void> {
  const writes = args.has("write");
  const counts = { pinned: 0, unpinnable: 0, ambiguous: 0, drifted: 0 };
  const proposals = await planAdoption(new Project(options), args.operands, {
    writes,
    onError: terminal.fail,
    onProgress: (done, total) => terminal.progress(done, total),
    onVerdict(verdict, { file, block }): void {
      counts[verdict.kind]++;
      terminal.print(`${forLog(`${file}:${block.start + 1}: ${describe(verdict)}`)}\n`);
      if (verdict.kind === "drifted") terminal.printPatch(toUtf8(diffOf(file, block, verdict.drift)));
    },
  });
  if (writes) await applyAll(proposals, terminal);
  if (counts.drifted > 0) terminal.exitCode ||= 1;
  const pinned = count(counts.pinned, "block");
  const rest = `${counts.drifted} drifted, ${counts.unpinnable + counts.ambiguous} to pin by hand`;
  terminal.summarize(writes ? `Pinned ${pinned}; ${rest}.` : `--write would pin ${pinned}; ${rest}.`);
}

function describe(verdict: Verdict): string {
  switch (verdict.kind) {
    case "pinned":
      return `copies ${placeOf(verdict.copy)}: #pin ${verdict.pinned.words}`;
    case "unpinnable":
      return `copies ${placeOf(verdict.copy)}, but ${verdict.reason}`;
    case "ambiguous":
      return `fits several places equally: ${listSome(verdict.copies.map(placeOf), 4)}`;
    case "drifted":
      return `has drifted from ${verdict.drift.source.name}:${spell(verdict.drift)}`;
  }
}

function placeOf({ source, isWhole, ranges }: Copy): string {
  return isWhole || ranges.length === 0 ? source.name : `${source.name}:${ranges.map(spell).join(" and ")}`;
}

function spell({ start, end }: LineRange): string {
  return `${start + 1}-${end}`;
}

/** For reading, not for applying: lines count from the block's first. */
function diffOf(file: string, { code }: Block, { source, lines }: Drift): string {
  const [before, after] = [code, lines].map((side) => dedent(joinLines(side)));
  return joinLines([`--- ${file}`, `+++ ${source.name}`, ...splitLines(unifiedHunks(before, after))].map(forLog));
}

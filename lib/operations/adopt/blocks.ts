// The code blocks of a document that a pin could take over.
import { parseAll } from "../../document/syntax/parser.ts";
import type { DocumentType } from "../../document/types/mod.ts";
import type { BlockPlace } from "../../document/types/type.ts";
import { toUtf8 } from "../../text/bytes.ts";
import { type LineRange, splitLines, trimBlankLines } from "../../text/lines.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { withoutPrefix } from "../new_pins/prefix.ts";

export interface PastedBlock extends BlockPlace {
  /** All of its lines, less the lead. */
  lines: string[];
  /** What its first line says besides, such as its language. */
  head: string;
  /** Without blank lines at both ends. */
  code: string[];
}

/** The code blocks that no pin fills or stands above, outside `#pin off`. */
export function pastedBlocks(text: string, type: DocumentType): PastedBlock[] {
  const all = splitLines(text);
  const taken = text.includes("#pin") ? takenRanges(text, all, type) : [];
  return (type.codeBlocks?.(all) ?? []).flatMap((place) => {
    if (taken[firstIndexWhere(taken, ({ end }) => end > place.start)]?.start <= place.start) return [];
    const lead = place.lead ?? /^[^`~]*/.exec(all[place.start])![0];
    const lines = all.slice(place.start, place.end).map((line) => withoutPrefix(line, lead) ?? line);
    const block = type.renderer.readBlock(lines);
    return block ? [{ ...place, lines, head: block.head, code: trimBlankLines(block.code) }] : [];
  });
}

/** In order, the lines in which pins are off, and those of each pin: up to its end, or else the first line below it. */
function takenRanges(text: string, lines: readonly string[], type: DocumentType): LineRange[] {
  const ranges: LineRange[] = [];
  for (const item of parseAll(toUtf8(text), { type })) {
    if (item.kind === "kept") {
      let end = item.end?.number ?? item.pin.number + 1;
      while (!item.end && /^[\s>]*$/.test(lines[end - 1] ?? "end")) end++;
      ranges.push({ start: item.pin.number, end });
    } else if (item.kind === "directive") {
      const isOff = ranges.at(-1)?.end === Infinity;
      if (item.directive.kind === "off" && !isOff) ranges.push({ start: item.number, end: Infinity });
      else if (item.directive.kind === "on" && isOff) ranges.at(-1)!.end = item.number;
    }
  }
  return ranges;
}

// A source from the side of its documents: the parts that pins take, or could take by name.
import { definitionsIn } from "../operations/file_snippets.ts";
import type { PinUse } from "../operations/live/snapshot.ts";
import type { Source } from "../snippets/source.ts";
import type { LineRange } from "../text/lines.ts";
import { type FileRequest, snippetOf } from "./request.ts";

export interface PinnedPart {
  /** Where it starts, from 1: at its first marker if it has one. */
  line: number;
  lastLine: number;
  /** Set for a marked snippet, with the lines of all its markers. */
  name?: string;
  markerLines: number[];
  isWholeFile?: boolean;
  uses: PinUse[];
}

export async function pinnedPartsOf(source: Source, { check, snapshot }: FileRequest): Promise<PinnedPart[]> {
  const parts = new Map<string, PinnedPart>();
  for (const { name, line, parts: ranges } of definitionsIn(source, () => {})) {
    const markerLines = markerLinesOf(ranges, source);
    parts.set(`name ${name}`, { line, lastLine: markerLines.at(-1)!, name, markerLines, uses: [] });
  }
  for (const use of await check.usesOf(source.path)) {
    const { path, name, symbol, encoding } = use.pin;
    if (name !== undefined) {
      parts.get(`name ${name.normalize()}`)?.uses.push(use);
      continue;
    }
    // A pin of a declaration's comment or body is a pin of that declaration.
    const pin = symbol === undefined ? use.pin : { path, symbol, encoding, with: use.pin.with };
    const snippet = await snippetOf(snapshot, use, pin);
    if (!snippet) continue;
    const { firstLine: line, lastLine, isWhole: isWholeFile } = snippet;
    const key = isWholeFile ? "file" : `line ${line}`;
    if (!parts.has(key)) parts.set(key, { line, lastLine, markerLines: [], isWholeFile, uses: [] });
    parts.get(key)!.uses.push(use);
  }
  return [...parts.values()].sort((a, b) => a.line - b.line);
}

/** The lines, from 1, of the markers around each of a snippet's parts. */
export function markerLinesOf(parts: readonly LineRange[], source: Source): number[] {
  return [...new Set(parts.flatMap(({ start, end }) => [start, end + 1]))].filter((line) => line <= source.lineCount);
}

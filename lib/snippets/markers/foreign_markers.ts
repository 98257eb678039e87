import { splitComment } from "./comments.ts";
import { MARKER_STYLES, type MarkerStyle } from "./marker_styles.ts";
import { addTo, type MarkedPart } from "./markers.ts";
import { oncePerSource, type Source } from "../source.ts";

/** A region marked in another tool's style. */
export interface ForeignSnippet {
  parts: MarkedPart[];
  /** Every marker line of its style in the source, ascending. */
  markerLines: number[];
  /** The line of a start that has no end. */
  unclosed?: number;
}

/** By name in composed form. Where two styles have a name, the earlier style's stands, unless it is unclosed. */
export const foreignSnippetsOf: (source: Source) => Map<string, ForeignSnippet> = oncePerSource((source) => {
  const snippets = new Map<string, ForeignSnippet>();
  for (const style of MARKER_STYLES) {
    for (const [name, snippet] of readStyle(source, style)) {
      const earlier = snippets.get(name);
      if (!earlier || (earlier.unclosed !== undefined && snippet.unclosed === undefined)) snippets.set(name, snippet);
    }
  }
  return snippets;
});

interface Region extends MarkedPart {
  name: string;
  isClosed: boolean;
}

function readStyle(source: Source, style: MarkerStyle): Map<string, ForeignSnippet> {
  const regions: Region[] = [];
  const open: Region[] = [];
  const openByName = new Map<string, Region[]>();
  const markerLines: number[] = [];
  const close = (region: Region, index: number): void => {
    Object.assign(region, { end: index, isClosed: true });
    openByName.get(region.name)!.pop();
    while (open.at(-1)?.isClosed) open.pop();
  };
  const begin = (name: string, index: number, leader: string): void => {
    const region = { name, start: index + 1, end: source.lineCount, leader, isClosed: false };
    regions.push(region);
    open.push(region);
    addTo(openByName, name, region);
  };

  for (const { index, text } of source.linesWith(style.sign)) {
    const { leader, words, isClosed } = splitComment(text);
    if (words === "") continue;
    const lineLeader = isClosed ? "" : leader;
    const readings = [...(leader && style.line !== "only" ? [words] : []), ...(style.line ? [text.trim()] : [])];
    const [start, end] = [style.start, style.end].map((pattern) => nameIn(readings, pattern));
    const closed = end === undefined ? undefined : end === "" ? open.at(-1) : openByName.get(end)?.at(-1);
    if (closed) {
      do close(end === "" ? open.at(-1)! : closed, index); while (style.endRule && open.length > 0);
    } else if (start !== undefined) {
      if (style.endRule === "toggles" && open.length > 0) close(open[0], index);
      begin(start, index, lineLeader);
    } else if (end === undefined) continue;
    else if (style.endRule === "toggles" && regions.length > 0) begin(regions.at(-1)!.name, index, lineLeader);
    if (!style.pairsOnly) markerLines.push(index);
    else if (closed) markerLines.push(closed.start - 1, index);
  }

  markerLines.sort((a, b) => a - b);
  const snippets = new Map<string, ForeignSnippet>();
  for (const { name, isClosed, ...part } of regions) {
    if (name === "" || (style.pairsOnly && !isClosed)) continue;
    const snippet = snippets.get(name) ?? { parts: [], markerLines };
    snippet.parts.push(part);
    if (!isClosed && style.endRule !== "toggles") snippet.unclosed ??= part.start - 1;
    snippets.set(name, snippet);
  }
  return snippets;
}

/** The name in the first reading that matches: "" when the marker has none, undefined when none matches. */
function nameIn(readings: readonly string[], pattern: RegExp): string | undefined {
  for (const reading of readings) {
    const match = pattern.exec(reading);
    if (match) return match.slice(1).find((group) => group !== undefined)?.normalize() ?? "";
  }
  return undefined;
}

// Pairing the markers that other tools brought into a source, so that a pin's NAME finds their regions.
import { MAX_DIRECTIVE_BYTES } from "../../text/limits.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { oncePerSource, type Source } from "../source.ts";
import { splitComment } from "./comments.ts";
import { type Marker, MARKER_STYLES, type MarkerStyle } from "./marker_styles.ts";
import type { MarkedPart } from "./markers.ts";
import { addTo } from "../../text/lists.ts";

/** A region marked in another tool's style. */
export interface ForeignSnippet {
  parts: MarkedPart[];
  /** The lines that it does not show, ascending: the source's markers of its style, and what they hide in it. */
  readonly markerLines: readonly number[];
  /** The line of a start that has no end. */
  unclosed?: number;
}

/** By name in composed form. Where two styles have a name, the earlier style's stands, unless it is unclosed. */
export const foreignSnippetsOf: (source: Source) => Map<string, ForeignSnippet> = oncePerSource((source) => {
  const snippets = new Map<string, ForeignSnippet>();
  for (const style of MARKER_STYLES) {
    for (const [name, snippet] of snippetsOf(pairMarkers(source, style))) {
      const earlier = snippets.get(name);
      if (!earlier || (earlier.unclosed !== undefined && snippet.unclosed === undefined)) snippets.set(name, snippet);
    }
  }
  return snippets;
});

interface Region extends MarkedPart {
  name: string;
  opener: Marker;
  isClosed: boolean;
}

interface Paired {
  /** In the order of their starts. */
  regions: Region[];
  /** Ascending. */
  markerLines: number[];
}

/** The regions that are open, in several stacks at once. A closed region leaves a stack when it comes to the top. */
class OpenRegions {
  readonly #stacks = new Map<string, Region[]>();

  add(region: Region): void {
    const { hides, isDoubtful, spelling } = region.opener;
    const keys = hides ? ["hidden"] : ["any", `named ${region.name}`, `spelled ${spelling}`];
    for (const key of hides || isDoubtful ? keys : [...keys, "certain"]) addTo(this.#stacks, key, region);
  }

  innermost(key = "any"): Region | undefined {
    const stack = this.#stacks.get(key) ?? [];
    while (stack.at(-1)?.isClosed) stack.pop();
    return stack.at(-1);
  }

  /** The region that an end closes. `hasSpareStarts` says that there are more starts than ends, so some are prose. */
  closedBy({ end, hides, mayBeRemark, spelling }: Marker, hasSpareStarts: boolean): Region | undefined {
    if (end === undefined) return undefined;
    if (hides) return this.innermost("hidden");
    const named = end === "" ? undefined : this.innermost(`named ${end}`);
    if (named || (end !== "" && !mayBeRemark)) return named;
    const likelier = hasSpareStarts ? this.innermost(`spelled ${spelling}`) ?? this.innermost("certain") : undefined;
    return likelier ?? this.innermost();
  }
}

function pairMarkers(source: Source, { sign, read, endRule }: MarkerStyle): Paired {
  const found: { index: number; text: string; marker: Marker }[] = [];
  let spareStarts = 0;
  for (const { index, text } of source.linesWith(sign)) {
    const marker = text.length > MAX_DIRECTIVE_BYTES ? undefined : read(text);
    if (!marker) continue;
    found.push({ index, text, marker });
    if (marker.start !== undefined) spareStarts++;
    else if (marker.end === "" || marker.mayBeRemark) spareStarts--;
  }

  const { regions, markerLines }: Paired = { regions: [], markerLines: [] };
  const open = new OpenRegions();
  for (const { index, text, marker } of found) {
    const close = (region: Region): void => {
      Object.assign(region, { end: index, isClosed: true });
      if (region.opener.isDoubtful) markerLines.push(region.start - 1);
    };
    const begin = (name: string): void => {
      const { leader, isClosed } = splitComment(text);
      const part = { start: index + 1, end: source.lineCount, leader: isClosed ? "" : leader };
      regions.push({ ...part, name, opener: marker, isClosed: false });
      open.add(regions.at(-1)!);
    };
    const closed = open.closedBy(marker, spareStarts > 0);
    if (closed) close(closed);
    if (endRule && (closed || endRule === "toggles")) { while (open.innermost()) close(open.innermost()!); }
    if (!closed && marker.start !== undefined) begin(marker.start);
    else if (!closed && endRule === "toggles" && regions.length > 0) begin(regions.at(-1)!.name);
    if (closed || !marker.isDoubtful) markerLines.push(index);
  }
  // A region that is switched on needs no end.
  if (endRule === "toggles" && regions.length > 0) regions.at(-1)!.isClosed = true;
  return {
    regions: regions.filter(({ isClosed, opener }) => isClosed || !opener.isDoubtful),
    markerLines: markerLines.sort((a, b) => a - b),
  };
}

function snippetsOf({ regions, markerLines }: Paired): Map<string, ForeignSnippet> {
  const hidden = regions.filter(({ opener }) => opener.hides);
  const unclosedHidden = hidden.filter(({ isClosed }) => !isClosed);
  /** Only what starts within a part hides lines of it: a whole region may lie in the hidden lines of another. */
  const startingIn = (candidates: readonly Region[], { start, end }: MarkedPart): [number, number] => [
    firstIndexWhere(candidates, (candidate) => candidate.start > start),
    firstIndexWhere(candidates, (candidate) => candidate.start > end),
  ];
  const droppedFrom = (parts: readonly MarkedPart[]): readonly number[] => {
    if (hidden.length === 0) return markerLines;
    const dropped = new Set(markerLines);
    let reached = 0;
    for (const part of parts) {
      for (const { start, end } of hidden.slice(...startingIn(hidden, part))) {
        for (reached = Math.max(reached, start); reached < Math.min(end, part.end); reached++) dropped.add(reached);
      }
    }
    return [...dropped].sort((a, b) => a - b);
  };

  const snippets = new Map<string, ForeignSnippet>();
  for (const { name, isClosed, start, end, leader } of regions) {
    if (name === "") continue;
    const snippet: ForeignSnippet = snippets.get(name) ?? {
      parts: [],
      get markerLines() {
        return droppedFrom(this.parts);
      },
    };
    snippet.parts.push({ start, end, leader });
    const [first, past] = startingIn(unclosedHidden, snippet.parts.at(-1)!);
    if (!isClosed || first < past) snippet.unclosed ??= (isClosed ? unclosedHidden[first].start : start) - 1;
    snippets.set(name, snippet);
  }
  return snippets;
}

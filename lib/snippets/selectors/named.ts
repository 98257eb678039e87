// The selector that is a name: the lines between a source's markers.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { firstHintsOnly, suggest } from "../../diagnostics/suggest.ts";
import type { LineRange } from "../../text/lines.ts";
import { foreignSnippetsOf } from "../markers/foreign_markers.ts";
import { type MarkedPart, markerError, markersOf } from "../markers/markers.ts";
import { oncePerSource, type Source } from "../source.ts";
import type { Selection } from "./option.ts";

/** A `#snip` snippet, or else one marked in another tool's style. */
export function selectNamed(source: Source, name: string): Selection {
  const own = markersOf(source).partsOf(name);
  if (own) {
    checkMarkers(source, own);
    return fromParts(own);
  }
  const foreign = foreignSnippetsOf(source).get(name.normalize());
  if (foreign?.unclosed !== undefined) {
    throw new DocsnipError(`${source.name}:${foreign.unclosed + 1}: snippet ${quote(name)} is never closed`, {
      code: "bad-marker",
    });
  }
  if (foreign) return { ...fromParts(foreign.parts), dropped: foreign.markerLines };
  const { faults } = markersOf(source);
  const hint = hintsFor(source)(name) ?? `mark one with #snip ${quote(name)} and #snip`;
  throw new DocsnipError(`no snippet ${quote(name)} in ${source.name}`, {
    code: "no-selection",
    hint: faults.length > 0 ? markerError(source, faults[0]).message : hint,
  });
}

const hintsFor = oncePerSource((source) => firstHintsOnly((name) => suggest(name, namesIn(source), "it has"), 200));

/** The names of a source's snippets, in every marker style. */
export function namesIn(source: Source): string[] {
  return [...new Set([...markersOf(source).named.keys(), ...foreignSnippetsOf(source).keys()])];
}

function fromParts(parts: readonly MarkedPart[]): Selection {
  // A part may lie inside an earlier one of its name, whose lines it must not repeat.
  let reached = 0;
  const ranges = parts.map(({ start, end }) => ({
    start: Math.max(start, reached),
    end: reached = Math.max(end, reached),
  }));
  return { ranges, leader: parts[0].leader };
}

/** Refuses lines that a faulty `#snip` marker above their end makes uncertain. */
export function checkMarkers(source: Source, ranges: readonly LineRange[]): void {
  const fault = markersOf(source).faults.at(0);
  if (fault && ranges.some(({ end }) => fault.index < end)) {
    throw markerError(source, fault).with({ code: "bad-marker" });
  }
}

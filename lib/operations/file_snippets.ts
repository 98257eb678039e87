// The named snippets of one file: what `list` counts, `extract` prints and the library's `getSnippets` returns.
import type { DocsnipError } from "../diagnostics/mod.ts";
import { firstPlacedFrom, type Layout, layoutOf, roleOfLine } from "../document/resolve/layout.ts";
import type { Resolver } from "../document/resolve/resolver.ts";
import { foreignSnippetsOf } from "../snippets/markers/foreign_markers.ts";
import { markersOf } from "../snippets/markers/markers.ts";
import type { Source } from "../snippets/source.ts";
import type { LineRange } from "../text/lines.ts";

/** A named snippet. */
export interface Definition {
  name: string;
  /** The line of its first marker, from 1. */
  line: number;
  /** The lines between each pair of its markers. */
  parts: readonly LineRange[];
}

/** The snippets that a source defines, by line. Markers in a pin's body or under `#pin off` are only on show. */
export function definitionsIn(source: Source, onFault: (error: DocsnipError) => void): Definition[] {
  const layout = layoutOf(source);
  const defines = (index: number): boolean => roleOfLine(layout, index) !== "body" && !isOff(layout, index);
  const { named, faults } = markersOf(source);
  for (const { index, error } of faults) {
    if (defines(index)) onFault(error.with({ place: { file: source.name, line: index + 1 } }));
  }
  const own = [...named].filter(([, parts]) => parts.every(({ end }) => !(faults[0]?.index < end)));
  const foreign = [...foreignSnippetsOf(source)].filter(([name, { unclosed }]) =>
    unclosed === undefined && !named.has(name)
  );
  return [...own, ...foreign.map(([name, { parts }]) => [name, parts] as const)]
    .map(([name, parts]) => ({ name, line: parts[0].start, parts }))
    .filter(({ line }) => defines(line - 1))
    .sort((a, b) => a.line - b.line);
}

function isOff(layout: Layout, index: number): boolean {
  const item = layout.placed[firstPlacedFrom(layout, index) - 1]?.item;
  return item?.kind === "directive" && item.directive.kind === "off";
}

/** A snippet's text as a pin would get it, with the pins inside it refreshed. It may throw `NotLoaded`. */
export function textOf({ name }: Definition, source: Source, resolver: Resolver): string {
  return resolver.snippetOf(source, { path: source.path, name }, []).text;
}

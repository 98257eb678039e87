// Where the directives of a source stand, for when a part of it is pinned.
import { oncePerSource, type Source } from "../../snippets/source.ts";
import { toUtf8 } from "../../text/bytes.ts";
import type { LineRange } from "../../text/lines.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { documentTypeOf } from "../types/mod.ts";
import { type Item, type KeptPin, parseAll } from "../syntax/parser.ts";
import type { DirectiveToken, InlineToken } from "../syntax/tokens.ts";

/** A directive in a source, and the lines it takes up: for a kept pin, its body and end line too. */
export interface Placed extends LineRange {
  item: KeptPin | DirectiveToken | InlineToken;
  /** Whether its last line is an end line. */
  hasEnd: boolean;
}

/** A source with the directives that act when a part of it is pinned, in order. */
export interface Layout {
  source: Source;
  placed: readonly Placed[];
}

/** Whether an item acts in a pinned source. One-shot pins and their escapes do only in prose. */
export function actsInSource(item: Item, isProse = false): item is Placed["item"] {
  if (item.kind !== "directive") return item.kind === "kept" || item.kind === "inline";
  const { kind } = item.directive;
  return kind === "off" || kind === "on" || (isProse && (kind === "one-shot" || kind === "escaped"));
}

const NONE_PLACED: readonly Placed[] = [];

/** The layout of a source as it stands. */
export const layoutOf: (source: Source) => Layout = oncePerSource((source) => {
  if (!source.text.includes("#pin")) return { source, placed: NONE_PLACED };
  const type = documentTypeOf(source.path);
  const placed = parseAll(toUtf8(source.text), { type }).filter((item) => actsInSource(item, type.isProse)).map(
    (item) => {
      const [first, last] = item.kind === "kept" ? [item.pin, item.end ?? item.pin] : [item, item];
      return { item, start: first.number - 1, end: last.number, hasEnd: last !== first };
    },
  );
  return { source, placed };
});

/** The index in `placed` of the first directive that reaches line `index` or lies below it. */
export function firstPlacedFrom({ placed }: Layout, index: number): number {
  return firstIndexWhere(placed, ({ end }) => end > index);
}

/** Whether the line at `index` is a directive's own line, or lies in a kept pin's body. */
export function roleOfLine(layout: Layout, index: number): "directive" | "body" | undefined {
  const placed = layout.placed[firstPlacedFrom(layout, index)];
  if (!placed || placed.start > index || placed.item.kind === "inline") return undefined;
  return index === placed.start || (placed.hasEnd && index === placed.end - 1) ? "directive" : "body";
}

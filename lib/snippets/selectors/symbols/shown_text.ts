// Parts of a source as text, without the markers and hidden lines that no selection may show.
import { type LineRange, splitLines } from "../../../text/lines.ts";
import { piecesOf } from "../../shape.ts";
import type { Source } from "../../source.ts";
import { checkMarkers } from "../named.ts";
import type { Span } from "./language.ts";

/** The lines that a span has a part of. */
export function linesOf(source: Source, { from, to }: Span): LineRange {
  return { start: source.indexAt(from), end: source.indexAt(to - 1) + 1 };
}

export function shownLines(source: Source, range: LineRange): string[] {
  checkMarkers(source, [range]);
  return piecesOf(source, { ranges: [range] }).flatMap(({ text }) => splitLines(text));
}

/** The span's first and last line count as they are, since they hold code. */
export function shownText(source: Source, span: Span): string {
  const { start, end } = linesOf(source, span);
  if (end - start <= 2) return source.text.slice(span.from, span.to);
  return [
    source.text.slice(span.from, source.offsetOf(start + 1) - 1),
    ...shownLines(source, { start: start + 1, end: end - 1 }),
    source.text.slice(source.offsetOf(end - 1), span.to),
  ].join("\n");
}

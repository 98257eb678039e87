// Pairing the `>> ID` and `<< ID` markers of one source.
import { addTo } from "../../text/lists.ts";
import { type Diagnostic, type Place, quote } from "../../diagnostics/mod.ts";
import { indentOf } from "../../text/indent.ts";
import { isBlank, splitLines } from "../../text/lines.ts";

/** Patterns for a snippet's id, and for the word that stands in its place around a hidden block. */
export const ID = "[a-z][\\w-]*";
export const HIDE = "\\(hide\\)";

/** Patterns for the signs around a marker. A comment with no `close` runs to the end of its line. */
export interface CommentSigns {
  open: string;
  close?: string;
  /** Whether the language binds values with `{{ }}`, which a site generator would take for its own. */
  hasBindings?: boolean;
}

const FAMILIES: readonly (readonly [readonly string[], CommentSigns])[] = [
  [[".js", ".ts", ".java", ".cs", ".swift", ".h", ".m"], { open: "//" }],
  [[".css"], { open: "/\\*", close: "\\*/" }],
  [[".xml", ".xaml", ".html"], { open: "<!--", close: "-->", hasBindings: true }],
];

export const COMMENT_SIGNS: ReadonlyMap<string, CommentSigns> = new Map(
  FAMILIES.flatMap(([extensions, signs]) => extensions.map((extension) => [extension, signs] as const)),
);

/** The text between a start marker and its end. */
export interface Region {
  id: string;
  /** What the start marker says besides the id. */
  options: string;
  place: Place;
  /** With LF line ends. Of the markers inside it, only those of hidden blocks are left. */
  text: string;
}

export interface Marker {
  opens: boolean;
  /** Undefined for a hidden block's marker. */
  id: string | undefined;
  options: string;
}

/**
 * Reads a match of a marker pattern. Such a pattern is global, matches within one line, and has the groups `start`
 * (set for any start marker), `startId`, `endId` and, where there are any, `options`.
 */
export function markerOf({ groups }: RegExpExecArray): Marker {
  const { start, startId, endId, options = "" } = groups!;
  return { opens: start !== undefined, id: startId ?? endId, options };
}

/** A position in a source from which the snippets' markers have been removed. */
interface Position {
  offset: number;
  /** How many hidden blocks are open there. */
  openHides: number;
}

interface Span extends Omit<Region, "text"> {
  start: Position;
  end?: Position;
}

interface End {
  id: string;
  line: number;
  position: Position;
}

/** The regions of a source in the order of their starts, and the faults in its markers. */
export function findRegions(
  source: string,
  { file, pattern, takesLongerEnds }: { file: string; pattern: RegExp; takesLongerEnds?: boolean },
): { regions: Region[]; faults: Diagnostic[] } {
  const spans: Span[] = [];
  const open = new Map<string, Span[]>();
  const strayEnds: End[] = [];
  let text = "";
  let openHides = 0;
  for (const [index, line] of (source.includes(">>") ? splitLines(source) : []).entries()) {
    const matches = line.includes(">>") || line.includes("<<") ? [...line.matchAll(pattern)] : [];
    let at = 0;
    let hasCode = matches.length === 0;
    const keep = (part: string): void => {
      if (!hasCode && isBlank(part)) return;
      text += hasCode ? part : indentOf(line) + part.trimStart();
      hasCode = true;
    };
    for (const match of matches) {
      const { opens, id, options } = markerOf(match);
      const end = match.index + match[0].length;
      keep(id === undefined ? line.slice(at, end) : line.slice(at, match.index).trimEnd());
      at = end;
      if (id === undefined) openHides += opens ? 1 : -1;
      else if (opens) {
        const span = { id, options, place: { file, line: index + 1 }, start: { offset: text.length, openHides } };
        spans.push(span);
        addTo(open, id, span);
      } else {
        const position = { offset: text.length, openHides };
        for (const span of open.get(id) ?? []) span.end = position;
        if (!open.delete(id)) strayEnds.push({ id, line: index + 1, position });
      }
    }
    keep(line.slice(at));
    if (hasCode) text += "\n";
  }
  const warnings = takesLongerEnds ? closeByLongerIds(spans, strayEnds) : [];
  const { regions, faults } = cutOut(spans, text);
  return { regions, faults: [...warnings, ...faults] };
}

/** Few sources have more end markers with no start than this, and each is tried for each snippet with no end. */
const MAX_STRAY_ENDS = 1000;

/** Ends each snippet that has no end of its own at the next one whose id starts with its id, and is no snippet's. */
function closeByLongerIds(spans: readonly Span[], strayEnds: readonly End[]): Diagnostic[] {
  const ids = new Set(spans.map(({ id }) => id));
  const candidates = strayEnds.filter(({ id }) => !ids.has(id)).slice(0, MAX_STRAY_ENDS);
  return spans.filter(({ end }) => !end).flatMap((span): Diagnostic[] => {
    const end = candidates.find(({ id, line }) => line >= span.place.line! && id.startsWith(span.id));
    if (!end) return [];
    span.end = end.position;
    const message = `the end marker ${quote(end.id)} is taken for that of the snippet ${quote(span.id)}`;
    const hint = "give both markers the same id";
    return [{ severity: "warning", code: "bad-marker", file: span.place.file, line: end.line, message, hint }];
  });
}

function cutOut(spans: readonly Span[], text: string): { regions: Region[]; faults: Diagnostic[] } {
  const regions: Region[] = [];
  const faults: Diagnostic[] = [];
  for (const { start, end, ...region } of spans) {
    if (end?.openHides === start.openHides) regions.push({ ...region, text: text.slice(start.offset, end.offset) });
    else {
      const fault = end ? "has unequal numbers of (hide) starts and ends" : "has no end marker";
      faults.push({
        severity: "error",
        code: "bad-marker",
        ...region.place,
        message: `the snippet ${quote(region.id)} ${fault}`,
      });
    }
  }
  return { regions, faults };
}

import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import type { LineRange } from "../../text/lines.ts";
import { linearRegex } from "../../text/patterns.ts";
import { firstHintsOnly, suggest } from "../../diagnostics/suggest.ts";
import { foreignSnippetsOf } from "../markers/foreign_markers.ts";
import { type LineSpan, spellLineSpans } from "./line_spans.ts";
import { type MarkedPart, markerError, markersOf } from "../markers/markers.ts";
import { oncePerSource, type Source } from "../source.ts";

/** Which lines of a source are meant. With nothing set: all of them. */
export interface Selector {
  name?: string;
  lines?: LineSpan[];
  symbol?: string;
  doc?: boolean;
  section?: string;
  from?: string;
  after?: string;
  to?: string;
  before?: string;
}

export interface Selection {
  ranges: LineRange[];
  /** Marker lines of another tool's style, ascending. */
  dropped?: readonly number[];
  /** The comment sign to remove when every line has it. */
  leader?: string;
}

/** The selector as a pin would spell it, after a space; "" for the whole file. Equal selectors spell alike. */
export function spellSelector(selector: Selector): string {
  let spelled = selector.name === undefined ? "" : ` ${JSON.stringify(selector.name)}`;
  if (selector.lines) spelled += ` lines=${spellLineSpans(selector.lines)}`;
  for (const key of ["symbol", "section", "from", "after", "to", "before"] as const) {
    if (selector[key] !== undefined) spelled += ` ${key}=${JSON.stringify(selector[key])}`;
  }
  return selector.symbol !== undefined && selector.doc ? `${spelled} doc=true` : spelled;
}

/** `isDirective` names the lines that no pattern may match, so that a pin cannot find its own words. */
export async function select(
  source: Source,
  selector: Selector,
  isDirective: (index: number) => boolean,
): Promise<Selection> {
  let selection: Selection;
  if (selector.name !== undefined) selection = selectNamed(source, selector.name);
  else if (selector.lines) selection = { ranges: selector.lines.map((span) => selectSpan(source, span)) };
  else if (selector.section !== undefined) {
    const { findSection } = await import("./sections.ts");
    selection = { ranges: [findSection(source, selector.section)] };
  } else if (selector.symbol !== undefined) {
    const { findSymbol } = await import("./symbols/mod.ts");
    selection = { ranges: [await findSymbol(source, selector.symbol, { doc: selector.doc ?? false })] };
  } else selection = { ranges: [{ start: 0, end: source.lineCount }] };

  if ((selector.from ?? selector.after ?? selector.to ?? selector.before) !== undefined) {
    selection = { ...selection, ranges: await narrow(source, selection.ranges, selector, isDirective) };
  }
  if (!selection.dropped) checkMarkers(source, selection.ranges);
  return selection;
}

/** A `#snip` snippet, or else one marked in another tool's style. */
export function selectNamed(source: Source, name: string): Selection {
  const { named, faults } = markersOf(source);
  const own = named.get(name.normalize());
  if (own) {
    checkMarkers(source, own);
    return fromParts(own);
  }
  const foreign = foreignSnippetsOf(source).get(name.normalize());
  if (foreign?.unclosed !== undefined) {
    throw new DocsnipError(`${source.name}:${foreign.unclosed + 1}: snippet ${quote(name)} is never closed`);
  }
  if (foreign) return { ...fromParts(foreign.parts), dropped: foreign.markerLines };
  const hint = hintsFor(source)(name) ?? `mark one with #snip ${quote(name)} and #snip`;
  throw new DocsnipError(`no snippet ${quote(name)} in ${source.name}`, {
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

function checkMarkers(source: Source, ranges: readonly LineRange[]): void {
  const [fault] = markersOf(source).faults;
  if (fault && ranges.some(({ end }) => fault.index < end)) throw markerError(source, fault);
}

function selectSpan(source: Source, span: LineSpan): LineRange {
  const end = span.last === Infinity ? source.lineCount : span.last;
  if (Math.max(span.first, end) <= source.lineCount) return { start: span.first - 1, end };
  const length = `${source.lineCount} line${source.lineCount === 1 ? "" : "s"}`;
  throw new DocsnipError(`lines=${spellLineSpans([span])} is past the end of ${source.name}, which has ${length}`);
}

async function narrow(
  source: Source,
  ranges: readonly LineRange[],
  { from, after, to, before }: Selector,
  isDirective: (index: number) => boolean,
): Promise<LineRange[]> {
  const find = async (pattern: string, first: number): Promise<number> => {
    const matches = await lineTest(pattern);
    for (const { start, end } of ranges) {
      for (let index = Math.max(first, start); index < end; index++) {
        if (matches(source.line(index)) && !isDirective(index)) return index;
      }
    }
    const where = first > 0 ? ` after line ${first}` : "";
    throw new DocsnipError(`no line of ${source.name}${where} matches ${quote(pattern)}`);
  };
  const [opening, closing] = [from ?? after, to ?? before];
  const opened = opening === undefined ? -1 : await find(opening, 0);
  const first = from === undefined ? opened + 1 : opened;
  const last = closing === undefined ? Infinity : await find(closing, opened + 1) + (to === undefined ? 0 : 1);
  return ranges.map(({ start, end }) => ({ start: Math.max(start, first), end: Math.min(end, last) }))
    .filter(({ start, end }) => start < end);
}

async function lineTest(pattern: string): Promise<(line: string) => boolean> {
  // Text that starts with a comment sign, such as `/* a */`, is no regular expression.
  if (/^\/[^/*].*\/$/s.test(pattern)) return await linearRegex(pattern.slice(1, -1));
  const [composed, decomposed] = [pattern.normalize("NFC"), pattern.normalize("NFD")];
  return (line) => line.includes(composed) || (decomposed !== composed && line.includes(decomposed));
}

// The `key=` selector: a value of JSON, YAML or TOML, or the lines that it is written on.
import { DocsnipError, inputErrorOrThrow, quote, unlessRefused } from "../../../diagnostics/mod.ts";
import { lazy } from "../../../runtime/lazy.ts";
import type { Span } from "../../../text/edits.ts";
import { indentOf } from "../../../text/indent.ts";
import { isBlank, type LineRange, withLineEnds } from "../../../text/lines.ts";
import { fenceLanguageOf } from "../../languages.ts";
import { oncePerSource, type Source } from "../../source.ts";
import type { Selection } from "../option.ts";
import type { Data, DataFormat } from "./data.ts";
import { findKey, listKeys } from "./paths.ts";

const json = lazy(() => import("./json.ts"));
const FORMATS = new Map<string, () => { format: DataFormat }>([
  ["json", json],
  ["jsonc", json],
  ["json5", json],
  ["yaml", lazy(() => import("./yaml.ts"))],
  ["toml", lazy(() => import("./toml.ts"))],
]);

/** What may follow a value that has its last line to itself: a comma, and a comment. */
const LINE_REST = /^([ \t]*,)?[ \t]*(?:(?:#|\/\/).*|\/\*(?:(?!\*\/).)*\*\/[ \t]*)?$/;

export function selectKey(source: Source, key: string): Selection {
  const data = withinStack(source, () => findKey(dataOf(source), key, source.name));
  if (data.kind !== "scalar") return selectSpans(source, data.spans);
  if (/[\0\p{Surrogate}]/u.test(data.text)) {
    throw new DocsnipError(`the value of ${quote(key)} in ${source.name} is not text`, { code: "unfit-text" });
  }
  return { ranges: [linesOf(source, data.spans[0])], text: withLineEnds(data.text, "\n").replace(/(?<!\n)$/, "\n") };
}

/** The keys that `key=` can select in a source, up to a limit. There are none if it is no valid data. */
export function keysIn(source: Source): string[] {
  return unlessRefused(() => withinStack(source, () => listKeys(dataOf(source)))) ?? [];
}

function dataOf(source: Source): Data {
  const parsed = parseOnce(source);
  if (parsed instanceof DocsnipError) throw parsed;
  return parsed;
}

const parseOnce = oncePerSource((source): Data | DocsnipError => {
  try {
    const { maxMebibytes, parse } = formatOf(source);
    if (source.text.length <= maxMebibytes * 1024 * 1024) return parse(source);
    return new DocsnipError(`${source.name} is over the limit of ${maxMebibytes} MiB for key=`, {
      code: "limit",
      hint: "select by text with match=",
    });
  } catch (caught) {
    return inputErrorOrThrow(caught);
  }
});

/** A file whose name says nothing, such as `.prettierrc` or an API's answer, is JSON if it starts like it. */
function formatOf({ path, name, text }: Source): DataFormat {
  const format = FORMATS.get(fenceLanguageOf(path)) ?? (/^\s*(?:\{\s*["/]|\[\s*[{"])/.test(text) ? json : undefined);
  if (format) return format().format;
  throw new DocsnipError(`key= needs a JSON, YAML or TOML source, which ${name} is not`, {
    hint: 'take a value from any text with match="/version = (.*)/"',
  });
}

/** The parsers call themselves for each level of nesting. */
function withinStack<T>({ name }: Source, work: () => T): T {
  try {
    return work();
  } catch (caught) {
    throw caught instanceof RangeError ? new DocsnipError(`${name} is nested too deeply`, { code: "limit" }) : caught;
  }
}

function linesOf(source: Source, { start, end }: Span): LineRange {
  return { start: source.indexAt(start), end: source.indexAt(Math.max(start, end - 1)) + 1 };
}

/** Whole lines where the spans have them to themselves, so that markers and numbers work as they do elsewhere. */
function selectSpans(source: Source, spans: readonly Span[]): Selection {
  const { text } = source;
  const before = ({ start }: Span): string => text.slice(source.offsetOf(source.indexAt(start)), start);
  const after = ({ end }: Span): string => text.slice(end, text.indexOf("\n", end));
  const ranges = joinNeighbours(source, spans.map((span) => linesOf(source, span)));
  if (!spans.every((span) => isBlank(before(span)) && LINE_REST.test(after(span)))) {
    // What stands behind the dash of a YAML list is indented to its own column.
    const indent = (lead: string): string => (/^[ -]*$/.test(lead) ? " ".repeat(lead.length) : indentOf(lead));
    const first = indent(before(spans[0]));
    return { ranges, text: spans.map(({ start, end }) => `${first}${text.slice(start, end)}\n`).join("") };
  }
  const rest = after(spans.at(-1)!);
  const [, comma] = LINE_REST.exec(rest)!;
  if (!comma) return { ranges };
  const index = ranges.at(-1)!.end - 1;
  return { ranges, changedLine: { index, text: source.line(index).slice(0, -rest.length) + rest.slice(comma.length) } };
}

/** Joins the parts of a TOML table that only comments separate. Any other part brings the blank line above it. */
function joinNeighbours(source: Source, parts: readonly LineRange[]): LineRange[] {
  const ranges: LineRange[] = [];
  for (const { start, end } of parts) {
    const last = ranges.at(-1);
    if (last && !/^[ \t]*[^\s#]/m.test(source.slice(last.end, start))) last.end = end;
    else ranges.push({ start: last && isBlank(source.line(start - 1)) ? start - 1 : start, end });
  }
  return ranges;
}

// Keeps a `lines=` pin on its code when the source changes.
import { DocsnipError, unlessRefused } from "../../diagnostics/mod.ts";
import { listSome } from "../../diagnostics/suggest.ts";
import type { Doubt } from "../../snippets/ranges/edited_code.ts";
import { IndexedLines } from "../../snippets/ranges/indexed_lines.ts";
import { traceSpans } from "../../snippets/ranges/trace_spans.ts";
import { type LineSpan, spellLineSpans } from "../../snippets/selectors/line_spans.ts";
import type { NumberedLine } from "../../snippets/shape.ts";
import { indentOf } from "../../text/indent.ts";
import { isBlank } from "../../text/lines.ts";
import { linePattern } from "../../text/patterns.ts";
import type { Origin, Snippets } from "../resolve/snippet.ts";
import type { Pin } from "../syntax/pin.ts";
import { type OldCode, selectedLines, withoutNumbers, withoutWrapping } from "./follow_old_code.ts";
import { asProse, includesMarkdown } from "./follow_old_prose.ts";

export interface FollowOptions {
  /** The old body's lines. */
  old: readonly string[];
  /** How a source line reads once it is in the body. */
  escape: (line: string) => string;
  origin: Origin;
  snippets: Snippets;
}

/** The pin itself while its range holds, else a copy with the range that its code has now. It throws when in doubt. */
export function followRange(pin: Pin, options: FollowOptions): { pin: Pin } {
  const { origin, snippets } = options;
  const spans = pin.lines!;
  /** What the range gives now, without some of the pin's options. */
  const linesNow = (without: Partial<Pin>): readonly string[] | undefined =>
    unlessRefused(() => selectedLines({ ...pin, ...without }, options));

  const code = withoutWrapping(pin, options);
  if (code === "none") return { pin };
  if (code && isSame(linesNow({ wrap: undefined })?.map(code.escape), code.lines)) return { pin };
  const source = indexOf(snippets.visibleLines(pin, origin), pin.omit);
  if (!code || pin.match !== undefined) {
    // The body does not say which lines it was made from. It may still hold them all, when only the options have changed.
    const text = options.old.join("\n");
    const now = linesNow({ wrap: undefined, numbers: false, match: undefined }) ?? [];
    if (now.length > 0 && now.every((line) => text.includes(options.escape(line).trim()))) return { pin };
    throw lost(spans, "untraceable", []);
  }

  const { lines, isNumbered } = sourceLinesOf(
    includesMarkdown(pin) ? asProse(code, pin, source, options) : code,
    pin,
    source,
  );
  if (lines.every(({ text }) => isBlank(text))) return { pin };
  const trace = traceSpans(spans, lines, source, isNumbered);
  if (trace.doubt) throw lost(spans, trace.doubt, trace.likely);
  return { pin: spellLineSpans(trace.spans) === spellLineSpans(spans) ? pin : { ...pin, lines: trace.spans } };
}

function isSame(lines: readonly string[] | undefined, others: readonly string[]): boolean {
  return lines?.length === others.length && lines.every((line, at) => line.trim() === others[at].trim());
}

/** For each source's lines, an index for each value of `omit=`. */
const indexes = new WeakMap<readonly NumberedLine[], Map<string | undefined, IndexedLines>>();
const MOST_INDEXES = 8;

function indexOf(lines: readonly NumberedLine[], omit: string | undefined): IndexedLines {
  const known = indexes.get(lines) ?? new Map<string | undefined, IndexedLines>();
  indexes.set(lines, known);
  if (!known.has(omit)) {
    if (known.size === MOST_INDEXES) known.clear();
    known.set(omit, new IndexedLines(blankOmitted(lines, omit)));
  }
  return known.get(omit)!;
}

function blankOmitted(lines: readonly NumberedLine[], omit: string | undefined): readonly NumberedLine[] {
  if (omit === undefined) return lines;
  const { test } = linePattern(omit);
  return lines.map((line) => (test(line.text) ? { ...line, text: "" } : line));
}

/** The old lines as the source had them: without numbers, escapes and the lines that stand for gaps. */
function sourceLinesOf(
  { lines, escape }: OldCode,
  pin: Pin,
  source: IndexedLines,
): { lines: readonly NumberedLine[]; isNumbered: boolean } {
  const gap = pin.gap ? escape(pin.gap).trim() : undefined;
  const isGap = (text: string): boolean => text.trim() === gap && source.withText(gap).length === 0;
  const kept = lines.filter((text) => !isGap(text));
  // The pin may have had `numbers=` until now.
  const mayBeNumbered = pin.numbers || source.withText(kept[0]?.trim()).length === 0;
  const numbered = mayBeNumbered ? withoutNumbers(kept, pin.lines!) : undefined;
  const own = (numbered ?? kept.map((text, at) => ({ number: at + 1, text })))
    .map(({ number, text }) => ({ number, text: indentOf(text) + source.unescaped(text.trim(), escape) }));
  return { lines: blankOmitted(own, pin.omit), isNumbered: numbered !== undefined };
}

const CAUSES: Record<Doubt | "untraceable", string> = {
  gone: "is gone, or has changed too much to be recognised",
  several: "may now be at more than one place",
  ends: "has changed, and it is not certain where it now starts or ends",
  untraceable: "has changed, and the text below the pin does not show enough of it to be followed",
};

function lost(spans: readonly LineSpan[], cause: keyof typeof CAUSES, likely: readonly LineSpan[]): DocsnipError {
  const places = listSome(likely.map((span) => `lines=${spellLineSpans([span])}`), 4);
  return new DocsnipError(`the code at lines=${spellLineSpans(spans)} ${CAUSES[cause]}`, {
    code: "range-lost",
    word: "lines",
    hint: `${places && `look at ${places}; `}write the right range on the pin line, ` +
      "or take the range off the #endpin line to accept this one",
  });
}

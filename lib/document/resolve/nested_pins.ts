// Expands the pins that stand inside a pinned part of a source.
import type { Piece, Selection } from "../../snippets/selectors/option.ts";
import { pieceOf, piecesOf, visibleRuns } from "../../snippets/shape.ts";
import type { SourceLine } from "../../snippets/source.ts";
import { fromUtf8 } from "../../text/bytes.ts";
import { DocsnipError, inputErrorOrThrow } from "../../diagnostics/mod.ts";
import { checkExpansion } from "../../text/limits.ts";
import { countLineFeeds, isBlank, type LineRange } from "../../text/lines.ts";
import { endsWithBlankLine, leadingBlankLength } from "../rewrite/blank_lines.ts";
import { inlineValue } from "../rewrite/inline_pin.ts";
import { replaceInlinePins } from "../syntax/inline.ts";
import { refreshKept } from "../rewrite/kept_pin.ts";
import { firstPlacedFrom, type Layout, type Placed } from "./layout.ts";
import { expandOneShot } from "../rewrite/one_shot_pin.ts";
import { resolveKept } from "../rewrite/resolved_pin.ts";
import type { Origin, Snippet, Snippets } from "./snippet.ts";

/** Gathers the selected lines of a source, with the pins among them expanded and their own lines dropped. */
export class Gatherer {
  readonly pieces: Piece[] = [];
  /** The snippets that those pins brought in. */
  readonly included: Snippet[] = [];
  readonly #layout: Layout;
  readonly #makeOrigin: () => Origin;
  readonly #snippets: Snippets;
  #changedLine: SourceLine | undefined;
  #madeOrigin: Origin | undefined;
  #size = 0;
  #lastText = "";
  #afterDroppedLine = false;

  /** The origin is the source itself, as the document that its pins stand in. It takes a config, so it is made late. */
  constructor(layout: Layout, makeOrigin: () => Origin, snippets: Snippets) {
    this.#layout = layout;
    this.#makeOrigin = makeOrigin;
    this.#snippets = snippets;
  }

  get #origin(): Origin {
    return this.#madeOrigin ??= this.#makeOrigin();
  }

  gather({ ranges, dropped, changedLine, text }: Selection): void {
    if (text !== undefined) return void this.pieces.push({ index: ranges[0]?.start ?? 0, text, isMade: true });
    const { source, placed } = this.#layout;
    this.#changedLine = changedLine;
    let reached = Infinity;
    for (const range of ranges) {
      if (reached < range.start) {
        const between = piecesOf(source, { ranges: [{ start: reached, end: range.start }], dropped });
        this.pieces.push({ index: reached, text: "", leftOut: between.find(({ text }) => !isBlank(text))?.text });
      }
      reached = range.end;
      let at = range.start;
      for (const run of visibleRuns(source, range, dropped)) {
        if (run.text !== undefined) {
          if (run.start >= at) this.#add(pieceOf(source, run));
          continue;
        }
        at = Math.max(at, run.start);
        for (
          let next = firstPlacedFrom(this.#layout, at);
          at < run.end && next < placed.length && placed[next].start < run.end;
          next++
        ) {
          this.#addLines(at, placed[next].start);
          at = this.#addPlaced(placed[next], { start: Math.max(at, placed[next].start), end: run.end }, range);
        }
        this.#addLines(at, run.end);
        at = Math.max(at, run.end);
      }
    }
  }

  /** Adds what `run` shows of a directive, and returns the line to go on from. */
  #addPlaced(placed: Placed, run: LineRange, range: LineRange): number {
    const { item, start, end } = placed;
    if (run.start > start || end > range.end) {
      // A selection that cuts through a pin takes its body's lines as they stand.
      this.#afterDroppedLine ||= run.start === start;
      this.#addLines(Math.max(run.start, start + 1), Math.min(run.end, end - 1));
      this.#afterDroppedLine ||= end <= run.end;
      return Math.min(run.end, end);
    }
    try {
      if (item.kind === "kept") {
        const { body, snippet, takenBytes } = refreshKept(resolveKept(item, this.#origin, this.#snippets));
        this.included.push(snippet!);
        this.#afterDroppedLine = true;
        this.#add({ index: start + 1, text: fromUtf8(body) });
        this.#afterDroppedLine = true;
        if (!placed.hasEnd) return end + countLineFeeds(fromUtf8(item.below.subarray(0, takenBytes)));
      } else if (item.kind === "inline") {
        const text = replaceInlinePins(item.text, item.pins, (pin) => {
          const { value, snippet } = inlineValue(item, pin, this.#origin, this.#snippets);
          this.included.push(snippet);
          return value;
        });
        this.#add({ index: start, text: `${text}\n` });
      } else if (item.directive.kind === "one-shot") {
        const { text, snippet } = expandOneShot(item.directive, this.#origin, this.#snippets);
        this.included.push(snippet);
        this.#add({ index: start, text });
      } else if (item.directive.kind === "escaped") {
        this.#add({ index: start, text: `${item.text.replace("\\", "")}\n` });
      } else this.#afterDroppedLine = true;
    } catch (caught) {
      throw failedWithin(this.#layout.source.name, placed, inputErrorOrThrow(caught));
    }
    return end;
  }

  #addLines(start: number, end: number): void {
    const changed = this.#changedLine;
    if (changed && changed.index >= start && changed.index < end) {
      this.#addLines(start, changed.index);
      this.#add({ index: changed.index, text: `${changed.text}\n` });
      this.#addLines(changed.index + 1, end);
    } else if (start < end) this.#add(pieceOf(this.#layout.source, { start, end }));
  }

  #add({ index, text }: Piece): void {
    if (text === "") return;
    const isSecondBlank = this.#afterDroppedLine && endsWithBlankLine(this.#lastText);
    const cut = isSecondBlank ? leadingBlankLength(text) : 0;
    this.#afterDroppedLine = false;
    checkExpansion(this.#size += text.length - cut);
    if (cut < text.length) this.pieces.push({ index: index + Math.sign(cut), text: this.#lastText = text.slice(cut) });
  }
}

/** An error that already names the pin at which it arose. */
class NestedPinError extends DocsnipError {}

/** The error of a pin inside a source, naming the innermost such pin. */
export function failedWithin(sourceName: string, { item }: Pick<Placed, "item">, error: DocsnipError): DocsnipError {
  if (error instanceof NestedPinError) return error;
  const line = item.kind === "kept" ? item.pin.number : item.number;
  return new NestedPinError(`${error.message} (pinned at ${sourceName}:${line})`, {
    code: error.code,
    hint: error.hint,
    word: "path",
  });
}

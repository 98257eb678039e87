// Finds inline pins: those whose value and end stand on the pin's own line.
import type { DocumentType } from "../types/type.ts";
import { blankCodeSpans, isEscaped } from "./code_spans.ts";
import { type Comment, parseDirective, type Words } from "./directive.ts";

/** Its offsets count in the line. The pin's comment runs from `start` to `valueStart`, the end's from `valueEnd` to `end`. */
export interface InlinePin extends Words {
  comment: Comment;
  start: number;
  valueStart: number;
  valueEnd: number;
  end: number;
}

const commentPatterns = new WeakMap<DocumentType, RegExp>();

/** Matches a closed comment that starts with `#pin` or `#endpin`, and holds no further opener of its kind. */
function commentPatternOf(type: DocumentType): RegExp {
  if (!commentPatterns.has(type)) {
    const comments = type.comments.filter(({ closer }) => closer).map(({ opener, closer }) =>
      `(?:${opener.source})\\s*#(?:end)?pin(?:(?!(?:${opener.source})\\s*#).)*?(?:${closer!.source})`
    );
    commentPatterns.set(type, new RegExp(comments.join("|"), "g"));
  }
  return commentPatterns.get(type)!;
}

/** The pins of a line whose next directive is their end. */
export function findInlinePins(line: string, type: DocumentType): InlinePin[] {
  if (!type.inline || !line.includes("#endpin")) return [];
  const pins: InlinePin[] = [];
  const outsideCode = type.hasCodeSpans ? blankCodeSpans(line) : line;
  let open: Omit<InlinePin, "valueEnd" | "end"> | undefined;
  for (const { 0: text, index: start } of line.matchAll(commentPatternOf(type))) {
    if (outsideCode[start] !== line[start] || (type.hasCodeSpans && isEscaped(line, start))) continue;
    const directive = parseDirective(text, type);
    const end = start + text.length;
    if (open && directive?.kind === "end") pins.push({ ...open, valueEnd: start, end });
    open = directive?.kind === "kept"
      ? {
        comment: directive.comment,
        words: directive.words,
        wordsAt: start + directive.wordsAt,
        start,
        valueStart: end,
      }
      : undefined;
  }
  return pins;
}

/** `line` with each pin, from its first comment to its last, replaced by what `replace` gives for it. */
export function replaceInlinePins(
  line: string,
  pins: readonly InlinePin[],
  replace: (pin: InlinePin) => string,
): string {
  const parts = pins.map((pin, index) => line.slice(pins[index - 1]?.end ?? 0, pin.start) + replace(pin));
  return parts.join("") + line.slice(pins.at(-1)?.end ?? 0);
}

// `omit=` and `gap=`: leaving lines out, and showing where.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { commonIndent, indentOf } from "../../text/indent.ts";
import { checkExpansion } from "../../text/limits.ts";
import { isBlank, splitLines } from "../../text/lines.ts";
import { linePattern } from "../../text/patterns.ts";
import type { Source } from "../source.ts";
import type { Excerpt, Piece } from "./option.ts";

export function omitLines(excerpt: Excerpt, pattern: string, source: Source): Excerpt {
  const { test } = linePattern(pattern);
  const pieces = excerpt.pieces.flatMap((piece) =>
    piece.text === "" ? [piece] : splitLines(piece.text).map((line, offset): Piece => {
      const index = piece.index + offset;
      return test(line) ? { index, text: "", leftOut: line } : { ...piece, index, text: `${line}\n` };
    })
  );
  const hasText = ({ text }: Piece): boolean => !isBlank(text);
  if (pieces.some(hasText) || !excerpt.pieces.some(hasText)) return { ...excerpt, pieces };
  throw new DocsnipError(`every line selected from ${source.name} matches ${quote(pattern)}, so nothing is left`);
}

/** Puts `gap` for each run of lines left out, unless they are all blank. */
export function fillGaps(excerpt: Excerpt, gap: string): Excerpt {
  const least = commonIndent(excerpt.pieces.flatMap(({ text }) => splitLines(text)));
  const pieces: Piece[] = [];
  let isFilled = false;
  let size = 0;
  for (const piece of excerpt.pieces) {
    const first = splitLines(piece.leftOut ?? "").find((line) => !isBlank(line));
    if (piece.text !== "") {
      pieces.push(piece);
      isFilled = false;
    } else if (first !== undefined && !isFilled) {
      // A gap that stood left of all the code would keep the code from losing its indentation.
      const indent = first.startsWith(least) ? indentOf(first) : least;
      checkExpansion(size += indent.length + gap.length);
      pieces.push({ index: piece.index, text: `${gap && indent + gap}\n`, isMade: true });
      isFilled = true;
    }
  }
  return { ...excerpt, pieces };
}

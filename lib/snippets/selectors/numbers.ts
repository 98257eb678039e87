import { isBlank, joinLines, splitLines } from "../../text/lines.ts";
import type { Piece } from "./option.ts";

/** `numbers=`: puts before each line of the joined `pieces` its number in the source, if it has one. */
export function numberLines(text: string, pieces: readonly Piece[]): string {
  if (pieces.every(({ isMade }) => isMade)) return text;
  const lines = splitLines(text);
  const numbers = pieces.flatMap(({ index, text, isMade }) =>
    splitLines(text).map((_, offset) => (isMade ? "" : String(index + offset + 1)))
  );
  const [start, end] = [lines.findIndex((line) => !isBlank(line)), lines.findLastIndex((line) => !isBlank(line)) + 1];
  const shown = numbers.slice(start, end);
  const width = shown.reduce((widest, { length }) => Math.max(widest, length), 0);
  return joinLines(
    shown.map((
      number,
      at,
    ) => (lines[start + at] ? `${number.padStart(width)}  ${lines[start + at]}` : number && number.padStart(width))),
  );
}

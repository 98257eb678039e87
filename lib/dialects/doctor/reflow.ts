// Wrapping a paragraph to a width, without changing what it means in Markdown.
import { MarkdownBlocks } from "../../text/markdown_blocks.ts";
import { SCHEME } from "./injector.ts";

/** The columns that are free for text on a block's first line, and on its later ones. */
export interface Room {
  first: number;
  later: number;
}

export function narrowed({ first, later }: Room, columns: number): Room {
  return { first: first - columns, later: later - columns };
}

/** Breaks that mean something: Markdown's two hard ones, and the one before a command such as `@see`. */
const KEPT_BREAK = /(?<= {2}|\\)\n|\n(?= *@\w)/;
const AFTER_HYPHEN = /(?<=[\p{L}_]{2}-|[\p{L}_]-[\p{L}_]-)(?=[\p{L}_]-?[\p{L}_])/u;

/** Fills lines greedily. A word that is longer than the room has a line to itself. */
export function reflow(text: string, room: Room): string[] {
  const lines: string[] = [];
  const runs = text.split(KEPT_BREAK);
  for (const [index, run] of runs.entries()) {
    let line = "";
    let width = 0;
    for (const piece of piecesOf(run)) {
      const length = [...piece].length;
      const isFull = line !== "" && width + length > (lines.length === 0 ? room.first : room.later);
      if (isFull) lines.push(line);
      if (isFull || line === "") {
        line = piece.startsWith(" ") ? piece.slice(1) : piece;
        width = length - (piece.length - line.length);
      } else {
        line += piece;
        width += length;
      }
    }
    lines.push(index < runs.length - 1 && run.endsWith("  ") ? `${line}  ` : line);
  }
  return lines;
}

/** The parts that a line may break between, each with the space before it if it has one. */
function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  for (const word of text.match(/[^ \t\n]+/g) ?? []) {
    const isAddress = word.includes("://") || word.includes("](");
    const parts = isAddress || !word.includes("-") ? [word] : word.split(AFTER_HYPHEN);
    for (const [index, part] of parts.entries()) {
      if (index > 0) pieces.push(part);
      else if (pieces.length > 0 && changesAtLineStart(word)) pieces[pieces.length - 1] += ` ${part}`;
      else pieces.push(` ${part}`);
    }
  }
  return pieces;
}

/** Whether a word would stop being text if a line began with it, as a dash would become a bullet. */
function changesAtLineStart(word: string): boolean {
  if (/^\p{L}/u.test(word)) return word.startsWith(SCHEME);
  return [word, `${word} text`].some((line) => {
    const reader = new MarkdownBlocks();
    reader.read("text");
    return reader.read(line) !== "paragraph" || reader.depth > 0;
  });
}

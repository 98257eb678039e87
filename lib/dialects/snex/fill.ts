// Putting new content between the markers of one document.
import { DocsnipError, type DocsnipErrorOptions, inputErrorOrThrow, quote } from "../../diagnostics/mod.ts";
import { checkExpansion } from "../../text/limits.ts";
import { endOfLine, withLineEnds } from "../../text/lines.ts";
import { checkOldBody } from "../kit/damage.ts";
import { isOnlyMarker, type Pair, receivingPairs } from "./pairs.ts";

export interface FillOptions {
  /** How messages name the document. */
  file: string;
  render(pair: Pair): string;
  onError(error: DocsnipError): void;
  onLoneMarker(kind: "start" | "end", line: number): void;
}

/** The text with new content in each pair, or undefined when one of them fails. */
export function fillPairs(text: string, { file, render, onError, onLoneMarker }: FillOptions): string | undefined {
  const { lines, pairs, lone } = receivingPairs(text);
  for (const { index, isEnd } of lone) onLoneMarker(isEnd ? "end" : "start", index + 1);
  const placeOf = ({ start }: Pair): DocsnipErrorOptions => ({ place: { file, line: start + 1 } });
  const bodies: string[] = [];
  let size = 0;
  for (const pair of pairs) {
    try {
      // The line ends are made LF first, or a last CR and the LF that is added would merge into one.
      const body = withLineEnds(`${withLineEnds(render(pair), "\n")}\n`, endOfLine(lines[pair.start]));
      size += body.length;
      checkOldBody(lines.slice(pair.start + 1, pair.end).join(""), body, isOnlyMarker);
      bodies.push(body);
    } catch (caught) {
      onError(inputErrorOrThrow(caught).with(placeOf(pair)));
    }
    checkExpansion(size);
  }
  if (bodies.length < pairs.length) return undefined;

  const keptBefore = (index: number): string =>
    lines.slice(pairs[index - 1]?.end ?? 0, index < pairs.length ? pairs[index].start + 1 : undefined).join("");
  const filled = bodies.map((body, index) => keptBefore(index) + body).join("") + keptBefore(pairs.length);
  const misread = filled === text ? undefined : pairs[firstMisread(filled, bodies)];
  if (!misread) return filled;
  const message = `the text for ${quote(misread.name)} holds a marker that would change how the document pairs up`;
  onError(new DocsnipError(message, { code: "unfit-text", ...placeOf(misread) }));
}

/** The index of the first body that a second run would not find between its markers, or -1. */
function firstMisread(filled: string, bodies: readonly string[]): number {
  const { lines, pairs } = receivingPairs(filled);
  return bodies.findIndex((body, index) =>
    index >= pairs.length || lines.slice(pairs[index].start + 1, pairs[index].end).join("") !== body
  );
}

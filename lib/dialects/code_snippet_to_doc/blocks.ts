// Finding the pairs of markers in a document, and reading a start marker's fields.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { MAX_DIRECTIVE_BYTES } from "../../text/limits.ts";
import { endOfLine, splitKeepingEnds, withoutEnd } from "../../text/lines.ts";
import type { Format } from "./formats.ts";

/** The three fields of a start marker. */
export interface Marker {
  path: string;
  from: string;
  to: string;
}

/** The text between two marker lines, from offset `start` up to `end`. */
export interface MarkedBlock {
  marker: Marker;
  /** The start marker's line, from 1. */
  line: number;
  lineEnd: string;
  start: number;
  end: number;
}

export interface FindOptions {
  format: Format;
  /** How messages name the document. */
  file: string;
  onLoneEnd(line: number): void;
}

/** Throws at a start marker that has no end. */
export function* findBlocks(text: string, { format, file, onLoneEnd }: FindOptions): Generator<MarkedBlock> {
  const unclosed = ({ line }: Pick<MarkedBlock, "line">): DocsnipError =>
    new DocsnipError("this start marker has no code_snippet_end", { code: "damaged-body", place: { file, line } });
  let isCode = format.followCode();
  let open: Omit<MarkedBlock, "end"> | undefined;
  let offset = 0;
  for (const [index, whole] of splitKeepingEnds(text).entries()) {
    const line = withoutEnd(whole);
    offset += whole.length;
    if (open && format.end.test(line)) {
      yield { ...open, end: offset - whole.length };
      [open, isCode] = [undefined, format.followCode()];
      continue;
    }
    const inCode = isCode(line);
    if (inCode && (open || format.codeHidesMarkers)) continue;
    if (!inCode && format.end.test(line)) onLoneEnd(index + 1);
    const opening = format.start.exec(line)?.[0];
    if (!opening) continue;
    if (line.length > MAX_DIRECTIVE_BYTES) {
      throw new DocsnipError("the marker's line is over the limit of 64 KiB", {
        code: "limit",
        place: { file, line: index + 1 },
      });
    }
    const marker = readFields(line.slice(opening.length), format.closer);
    if (!marker) continue;
    // The next end marker is this one's, and taking it would delete the prose above.
    if (open) throw unclosed(open);
    open = { marker, line: index + 1, lineEnd: endOfLine(whole), start: offset };
    isCode = format.followCode();
  }
  if (open) throw unclosed(open);
}

const FIELDS = /^((?:[^:\\]|\\.)+):((?:[^:\\]|\\.)+):((?:[^:\\]|\\.)+)(.*)$/s;

function readFields(text: string, closer: string | undefined): Marker | undefined {
  const match = FIELDS.exec(text);
  if (!match || (!closer && match[4] !== "")) return undefined;
  const last = closer ? match[3].slice(0, Math.max(0, closerIn(match[3], closer))) : match[3];
  const [path, from, to] = [match[1], match[2], last.trimEnd()].map((field) => field.replaceAll("\\:", ":"));
  return to === "" ? undefined : { path, from, to };
}

/** A pattern may hold the closer, so the first one that follows a pattern's last slash is preferred. */
function closerIn(field: string, closer: string): number {
  const afterPattern = new RegExp(`^r?/.*?/\\+?\\s*(?=${closer})`, "s").exec(field);
  return afterPattern ? afterPattern[0].length : field.indexOf(closer);
}

// Places in a text, and changes to it by those places.
import { checkExpansion } from "./limits.ts";

/** Offsets in a text. */
export interface Span {
  start: number;
  end: number;
}

/** Text that replaces a span. */
export interface Edit extends Span {
  text: string;
}

/** Makes edits that do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let edited = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    edited += text.slice(done, edit.start) + edit.text;
    checkExpansion(edited.length);
    done = edit.end;
  }
  return edited + text.slice(done);
}

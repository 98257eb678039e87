// Puts new pins into a document.
import type { EditableText } from "../../text/editable_text.ts";
import { endOfLine, isBlank, joinLines, splitKeepingEnds, splitLines } from "../../text/lines.ts";
import { type Target, updated } from "../new_pins/trial.ts";
import type { PastedBlock } from "./blocks.ts";
import type { Pinned } from "./pinning.ts";

/** The document's text with the pins put in. Those that `update` would not leave as they are, are deleted from `pins`. */
export async function withPins(
  document: EditableText,
  pins: Map<PastedBlock, Pinned>,
  target: Target,
): Promise<string> {
  // A pin was tried by itself. In its place it may read otherwise, as when tabs indent a list.
  const filled = joinLines((await updated(splitLines(insert(document, pins)), target)).lines);
  let searched = 0;
  for (const [block, { lines }] of pins) {
    const at = filled.indexOf(lines.join("\n"), searched);
    if (at < 0) pins.delete(block);
    else searched = at + 1;
  }
  return insert(document, pins);
}

function insert({ text, lineEnd }: EditableText, pins: ReadonlyMap<PastedBlock, Pinned>): string {
  const lines = splitKeepingEnds(text);
  let result = "";
  let done = 0;
  for (const [{ start, end, lead = "" }, pinned] of pins) {
    // Formatters want a blank line between a comment and the text beside it.
    const gapTo = (index: number): string[] => isBlank(lines[index]?.replaceAll(">", "") ?? "") ? [] : [lead.trimEnd()];
    const above = start === done && done > 0 ? [] : gapTo(start - 1);
    const ownEnd = endOfLine(lines[start]) || lineEnd;
    result += lines.slice(done, start).join("") + [...above, ...pinned.lines, ...gapTo(end)].join(ownEnd) +
      endOfLine(lines[end - 1]);
    done = end;
  }
  return result + lines.slice(done).join("");
}

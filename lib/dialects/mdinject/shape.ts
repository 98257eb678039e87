import { isBlank, trimBlankLines } from "../../text/lines.ts";
import { type CommentSigns, markerOf } from "./markers.ts";
import { leastIndent } from "../kit/text.ts";

/**
 * A region's text as documents show it. Hidden blocks go last, so they count for the indentation, and one at the very
 * end leaves a last line end behind.
 */
export function shapeSnippet(text: string, { hasBindings }: CommentSigns, marker: RegExp): string {
  const lines = trimBlankLines(text.replaceAll("\t", "    ").split("\n"));
  const indent = leastIndent(lines);
  const shaped = lines.map((line) => (isBlank(line) ? line : line.slice(indent)));
  const shown = withoutHiddenBlocks(shaped, marker);
  return (hasBindings ? shown.map(shieldBinding) : shown).join("\n");
}

/** Keeps a site generator from taking the code's `{{ }}` for its own. */
function shieldBinding(line: string): string {
  const start = line.indexOf("{{");
  return start >= 0 && line.includes("}}", start) ? `{% raw %}${line}{% endraw %}` : line;
}

function withoutHiddenBlocks(lines: readonly string[], marker: RegExp): string[] {
  let isHiding = false;
  return lines.flatMap((line, index) => {
    let shown = "";
    let at = 0;
    for (const match of line.includes("(hide)") ? line.matchAll(marker) : []) {
      if (!isHiding) shown += line.slice(at, match.index);
      isHiding = markerOf(match).opens;
      at = match.index + match[0].length;
    }
    if (!isHiding) shown += line.slice(at);
    if (at === 0 && !isHiding) return [line];
    if (!isBlank(shown)) return [shown.trimEnd()];
    return index === lines.length - 1 ? [""] : [];
  });
}

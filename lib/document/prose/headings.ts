import type { Heading } from "npm:@types/mdast@4";
import { applyEdits, type Edit } from "../../text/edits.ts";
import { isCode } from "../../text/markdown_blocks.ts";
import { parseProse, spanOf, walk } from "./tree.ts";

/** `shift=`: moves the headings of some Markdown down by `levels`, or up when that is negative, within 1 to 6. */
export function shiftHeadings(text: string, levels: number, isMdx: boolean): string {
  const edits: Edit[] = [];
  // The line that opens an admonition is no part of an underlined heading below it.
  for (const [node] of walk(parseProse(text, isMdx, (kind) => isCode(kind) || kind === "opener"))) {
    if (node.type !== "heading") continue;
    const level = Math.min(6, Math.max(1, node.depth + levels));
    if (level !== node.depth) edits.push(atLevel(node, level, text));
  }
  return applyEdits(text, edits);
}

function atLevel(heading: Heading, level: number, text: string): Edit {
  const { start, end } = spanOf(heading);
  const marks = "#".repeat(level);
  const written = text.slice(start, end);
  if (!written.includes("\n")) {
    const closing = new RegExp(`(?<=\\S[ \\t]+)#{${heading.depth}}(?=[ \\t]*$)`);
    return { start, end, text: written.replace(closing, marks).replace(/^#+/, marks) };
  }
  const underline = start + written.lastIndexOf("\n");
  if (level <= 2) {
    return { start: underline, end, text: text.slice(underline, end).replace(/[-=]/g, level === 1 ? "=" : "-") };
  }
  // Only two levels can be underlined. The other form has one line, and takes a last `#` for a closing mark.
  const first = spanOf(heading.children[0]).start;
  const title = text.slice(first, underline).split("\n").map((line, at) => at ? line.replace(/^[ \t>]+/, "") : line)
    .map((line) => line.trimEnd()).join(" ");
  return { start: first, end, text: `${marks} ${title.replace(/ (?=#+$)/, " \\")}` };
}

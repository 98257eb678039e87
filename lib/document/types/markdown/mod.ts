// Markdown and MDX.
import { splitKeepingEnds, splitLines, trimBlankLines } from "../../../text/lines.ts";
import { markdownBlocksFor } from "../../../text/markdown_blocks.ts";
import { HTML_COMMENT, JSX_COMMENT } from "../comments.ts";
import { type Frame, lineFrame, type Setting } from "../frame.ts";
import type { BlockPlace, TypeDefinition } from "../type.ts";
import { MarkdownContext } from "./context.ts";
import { inlineMarkdown } from "./inline.ts";
import { markdownRenderer } from "./renderer.ts";

export const markdown: TypeDefinition = {
  names: ["markdown"],
  isProse: true,
  hasQuoteMarks: true,
  comments: [HTML_COMMENT, JSX_COMMENT],
  comment: (words) => `<!-- ${words} -->`,
  newContext: () => new MarkdownContext(markdownBlocksFor("markdown")),
  codeBlocks: (lines) => fencesIn(lines, "markdown"),
  renderer: markdownRenderer,
  frames: (setting) => [markdownFrame(setting)],
  inline: inlineMarkdown,
};

export const mdx: TypeDefinition = {
  ...markdown,
  names: ["mdx"],
  codeBlocks: (lines) => fencesIn(lines, "mdx"),
  newContext: () => new MarkdownContext(markdownBlocksFor("mdx")),
  comment: (words) => `{/* ${words} */}`,
};

function fencesIn(lines: readonly string[], language: string): BlockPlace[] {
  const blocks = markdownBlocksFor(language);
  const fences: BlockPlace[] = [];
  let start = 0;
  for (const [index, line] of lines.entries()) {
    const kind = blocks.read(line);
    if (kind === "fence-open") start = index;
    if (kind === "fence-close") fences.push({ start, end: index + 1, lead: /^[\s>]*(?=[`~])/.exec(lines[start])?.[0] });
  }
  return fences;
}

function markdownFrame(setting: Setting): Frame {
  const frame = lineFrame(setting, { renderer: markdownRenderer, isPadded: true });
  if (setting.isBlock) frame.readsTheSame = (old, right) => isRespaced(old, right, frame, setting.comment.lead);
  return frame;
}

/**
 * Whether an old block differs from the right one only as a formatter left it: Prettier puts a blank line into an
 * empty fence, and `deno fmt` takes the blank lines out of a list in a quote. Undoing either would never end.
 */
function isRespaced(old: string, right: string, frame: Frame, lead: string): boolean {
  const filled = (body: string): string => splitKeepingEnds(body).filter((line) => /[^\s>]/.test(line)).join("");
  if (filled(old) !== filled(right)) return false;
  const [oldCode, code] = [old, right].map((body) => {
    const lines = trimBlankLines(splitLines(body).map((line) => frame.unwrap(line)!));
    return trimBlankLines(markdownRenderer.readBlock(lines)?.code ?? []).join("\n");
  });
  return oldCode === code && (code === "" || /> {3}/.test(lead));
}

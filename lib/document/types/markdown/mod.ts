// Markdown and MDX.
import { splitKeepingEnds, splitLines, trimBlankLines } from "../../../text/lines.ts";
import { HTML_COMMENT, JSX_COMMENT } from "../comments.ts";
import { type Frame, lineFrame, type Setting } from "../frame.ts";
import type { TypeDefinition } from "../type.ts";
import { MarkdownContext } from "./context.ts";
import { inlineMarkdown } from "./inline.ts";
import { markdownRenderer } from "./renderer.ts";

export const markdown: TypeDefinition = {
  names: ["markdown"],
  isProse: true,
  hasQuoteMarks: true,
  comments: [HTML_COMMENT, JSX_COMMENT],
  comment: (words) => `<!-- ${words} -->`,
  newContext: () => new MarkdownContext(),
  renderer: markdownRenderer,
  frames: (setting) => [markdownFrame(setting)],
  inline: inlineMarkdown,
};

export const mdx: TypeDefinition = { ...markdown, names: ["mdx"], comment: (words) => `{/* ${words} */}` };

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

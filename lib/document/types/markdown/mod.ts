// Markdown and MDX.
import { markdownBlocksFor } from "../../../text/markdown_blocks.ts";
import { HTML_COMMENT, JSX_COMMENT } from "../comments.ts";
import type { Renderer } from "../renderer.ts";
import type { BlockPlace, CommentStyle, TypeDefinition } from "../type.ts";
import { MarkdownContext } from "./context.ts";
import { markdownFrame } from "./frame.ts";
import { inlineMarkdown, textOnlyPlaceInMarkdown } from "./inline.ts";
import { markdownAsMdx } from "./prose.ts";
import { markdownRenderer } from "./renderer.ts";

const MYST_COMMENT: CommentStyle = { opener: /%/ };

export const markdown: TypeDefinition = {
  names: ["markdown"],
  isProse: true,
  hasQuoteMarks: true,
  hasCodeSpans: true,
  comments: [HTML_COMMENT, JSX_COMMENT, MYST_COMMENT],
  comment: (words) => `<!-- ${words} -->`,
  newContext: () => new MarkdownContext(markdownBlocksFor("markdown")),
  codeBlocks: (lines) => fencesIn(lines, "markdown"),
  renderer: markdownRenderer,
  frames: (setting) => [markdownFrame(setting, markdownRenderer)],
  inline: inlineMarkdown,
  textOnlyPlace: textOnlyPlaceInMarkdown,
};

const mdxRenderer: Renderer = {
  ...markdownRenderer,
  escape: (text, format, language) => (format === "text" && language === "markdown" ? markdownAsMdx(text) : text),
};

export const mdx: TypeDefinition = {
  ...markdown,
  names: ["mdx"],
  comments: [HTML_COMMENT, JSX_COMMENT],
  comment: (words) => `{/* ${words} */}`,
  newContext: () => new MarkdownContext(markdownBlocksFor("mdx")),
  codeBlocks: (lines) => fencesIn(lines, "mdx"),
  renderer: mdxRenderer,
  frames: (setting) => [markdownFrame(setting, mdxRenderer)],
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

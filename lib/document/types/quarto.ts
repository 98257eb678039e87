// Quarto and R Markdown: Markdown whose fences are programs, so that a pin may also stand in a program's comment.
import { markdownBlocksFor } from "../../text/markdown_blocks.ts";
import type { Comment } from "../syntax/directive.ts";
import { HTML_COMMENT, SOURCE_COMMENTS } from "./comments.ts";
import { MarkdownContext } from "./markdown/context.ts";
import { markdown } from "./markdown/mod.ts";
import { commentFrame } from "./source/frame.ts";
import type { TypeDefinition } from "./type.ts";

class QuartoContext extends MarkdownContext {
  override isComment(comment: Comment): boolean {
    return comment.style !== HTML_COMMENT || super.isComment(comment);
  }
}

export const quarto: TypeDefinition = {
  ...markdown,
  names: ["quarto", "rmarkdown"],
  isProse: false,
  comments: [HTML_COMMENT, ...SOURCE_COMMENTS],
  newContext: () => new QuartoContext(markdownBlocksFor("quarto")),
  frames(setting) {
    const isMarkdown = setting.comment.style === HTML_COMMENT && setting.format !== "raw";
    return isMarkdown ? markdown.frames(setting) : [commentFrame(setting)];
  },
};

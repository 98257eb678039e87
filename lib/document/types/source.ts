// Any file that no other type names. A pin stands in a comment, and its body is Markdown behind that comment's sign.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { escapeInComment } from "./comment_escapes.ts";
import { SOURCE_COMMENTS } from "./comments.ts";
import { type Frame, lineFrame, type Setting } from "./frame.ts";
import { markdownRenderer } from "./markdown/renderer.ts";
import type { TypeDefinition } from "./type.ts";

export const source: TypeDefinition = {
  names: [],
  isProgram: true,
  comments: SOURCE_COMMENTS,
  comment: (words) => `// ${words}`,
  renderer: markdownRenderer,
  frames: (setting) => [commentFrame(setting)],
};

export function commentFrame(setting: Setting): Frame {
  const { comment, context, format, language } = setting;
  const leader = format === "raw" ? "" : comment.opener;
  if (leader && comment.closer) {
    throw new DocsnipError(`only format=raw applies to a pin in a closed ${comment.opener} comment here`, {
      code: "bad-pin",
      hint: "add format=raw to copy code, or use a line comment to put text in a comment",
    });
  }
  const escape = (text: string): string => context.literal?.escape(text) ?? escapeInComment(text, leader, language);
  return lineFrame(setting, { renderer: markdownRenderer, leader, escape });
}

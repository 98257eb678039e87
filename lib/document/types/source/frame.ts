// The frames of a pin in a program's comment.
import { DocsnipError } from "../../../diagnostics/mod.ts";
import type { Comment } from "../../syntax/directive.ts";
import { escapeInComment } from "../comment_escapes.ts";
import { isDocLeader, isHidden } from "../comments.ts";
import { type Frame, lineFrame, type LineFrameOptions, type Setting } from "../frame.ts";
import { readsTheSameAsMarkdown } from "../markdown/prose.ts";
import { markdownRenderer } from "../markdown/renderer.ts";

/** The sign that starts each line of the pin's comment, and the white space after it. */
export function leaderOf(comment: Comment): { leader: string; gap: string } {
  if (!isHidden(comment)) return { leader: comment.opener, gap: comment.gap };
  const [, leader, gap] = /^([^\s<[]+)(\s*)/.exec(comment.opener)!;
  return { leader, gap };
}

/** A body behind the comment's leader: Markdown, unless `options` say otherwise. */
export function commentFrame(setting: Setting, options?: Partial<LineFrameOptions>): Frame {
  const { comment, context, format, language } = setting;
  if (format === "raw") return lineFrame(setting, { renderer: markdownRenderer });
  if (comment.closer && !isHidden(comment)) {
    throw new DocsnipError(`only format=raw applies to a pin in a closed ${comment.opener} comment here`, {
      code: "bad-pin",
      hint: "add format=raw to copy code, or use a line comment to put text in a comment",
    });
  }
  const { leader, gap } = leaderOf(comment);
  const isRendered = isHidden(comment) || isDocLeader(leader);
  return lineFrame(setting, {
    renderer: markdownRenderer,
    leader,
    gap,
    isPadded: isHidden(comment),
    escape: (text) => context.literal?.escape(text) ?? escapeInComment(text, leader, language),
    readsTheSame: isRendered ? readsTheSameAsMarkdown : undefined,
    ...options,
  });
}

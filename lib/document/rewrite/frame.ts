import { DocsnipError } from "../../diagnostics/mod.ts";
import { isBlank } from "../../text/lines.ts";
import { escapeInComment, escapeInDocstring } from "../types/comment_escapes.ts";
import type { Comment } from "../syntax/directive.ts";
import type { DocumentType, Syntax } from "../types/mod.ts";
import type { Format } from "../syntax/pin.ts";
import { asciidoc } from "../types/asciidoc.ts";
import { html } from "../types/html.ts";
import { markdown } from "../types/markdown.ts";
import type { Renderer } from "../types/renderer.ts";
import { rst } from "../types/rst.ts";
import type { Docstring } from "../syntax/context.ts";

/** In source files, a comment holds Markdown. */
export const RENDERERS: Record<Syntax, Renderer> = {
  markdown,
  rst,
  asciidoc,
  html,
  python: markdown,
  source: markdown,
};

/** The place that a kept pin's body stands in. */
export interface Frame {
  renderer: Renderer;
  /** What each line of the body starts with. */
  prefix: string;
  /** Whether a blank line stands on each side of the body. */
  isPadded: boolean;
  /** The comment sign in the prefix, or "". */
  leader: string;
  /** Keeps text from ending the comment or string around it. */
  escape(text: string): string;
}

/** Where a kept pin stands. */
export interface Setting {
  type: DocumentType;
  comment: Comment;
  docstring: Docstring | undefined;
}

export function frameFor({ type, comment, docstring }: Setting, format: Format): Frame {
  const isSource = type.syntax === "source" || type.syntax === "python";
  const isRst = comment.opener === "..";
  const leader = isSource && !isRst && format !== "raw" ? comment.opener : "";
  if (leader && comment.closer) {
    throw new DocsnipError(`only format=raw applies to a pin in a closed ${comment.opener} comment here`, {
      hint: "add format=raw to copy code, or use a line comment to put text in a comment",
    });
  }
  // A quote takes the first space after its mark, which must not be one of the body's.
  const lead = comment.lead.endsWith(">") ? `${comment.lead} ` : comment.lead;
  return {
    renderer: isRst ? rst : RENDERERS[type.syntax],
    prefix: leader ? lead + leader + (comment.gap || " ") : lead,
    isPadded: isRst || type.syntax === "markdown",
    leader,
    escape(text: string): string {
      if (format === "raw") return text;
      return docstring ? escapeInDocstring(text, docstring) : escapeInComment(text, leader, type.language);
    },
  };
}

/** A body line less the frame's prefix. Undefined when it lacks the comment's leader, and so is not the pin's. */
export function withoutPrefix(line: string, { prefix, leader }: Frame): string | undefined {
  if (line.startsWith(prefix)) return line.slice(prefix.length);
  if (isBlank(line)) return "";
  // An editor may have indented the body anew, or trimmed its blank lines.
  if (!leader) {
    return line.slice(Math.min(prefix.length, (prefix.includes(">") ? /^[\s>]*/ : /^\s*/).exec(line)![0].length));
  }
  const words = line.trimStart();
  if (words === leader) return "";
  return words.startsWith(leader) && /\s/.test(words[leader.length]) ? words.slice(leader.length + 1) : undefined;
}

// The kinds of comment that several types of document share.
import type { Comment } from "../syntax/directive.ts";
import type { CommentStyle } from "./type.ts";

export const HTML_COMMENT: CommentStyle = { opener: /<!--/, closer: /-->/, terminator: /--!?>/ };
export const JSX_COMMENT: CommentStyle = { opener: /\{\s*\/\*+/, closer: /\*\/\s*\}/, terminator: /\*\// };

/** Matches the sign that starts a line comment. */
export const LINE_LEADER = /\/\/+!?|#+'?|--+|;+|%+/;

/** The comments of programs. One list serves every language, since a file's name may not tell which it is in. */
export const SOURCE_COMMENTS: readonly CommentStyle[] = [
  { ...HTML_COMMENT, isOftenQuoted: true },
  JSX_COMMENT,
  { opener: /\/\*+!?/, closer: /\*\//, terminator: /\*\// },
  { opener: LINE_LEADER },
  { opener: /\*/, terminator: /\*\// },
];

/**
 * A comment that API docs do not show, behind the leader of the program's comment: `/// <!-- #pin … -->`. `deno doc`
 * shows all HTML as text, so for it there is the unused link definition, `* [//]: # (#pin …)`.
 */
export const HIDDEN_COMMENTS: readonly CommentStyle[] = [
  { ...HTML_COMMENT, opener: new RegExp(`(?:${LINE_LEADER.source})[ \\t]*<!--`) },
  { ...HTML_COMMENT, opener: /\*[ \t]*<!--/, terminator: /--!?>|\*\// },
  { opener: /(?:\/\/+!?|\*)[ \t]*\[\/\/\]: # \(/, closer: /\)/, terminator: /[()]|\*\// },
];

export function isHidden({ style }: Comment): boolean {
  return HIDDEN_COMMENTS.includes(style);
}

/** Whether a leader marks a comment as documentation, which a tool will render. */
export function isDocLeader(leader: string): boolean {
  return ["///", "//!", "*", "#'", "---"].includes(leader);
}

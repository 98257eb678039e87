// The kinds of comment that several types of document share.
import type { CommentStyle } from "./type.ts";

export const HTML_COMMENT: CommentStyle = { opener: /<!--/, closer: /-->/, terminator: /--!?>/ };
export const JSX_COMMENT: CommentStyle = { opener: /\{\s*\/\*+/, closer: /\*\/\s*\}/, terminator: /\*\// };

/** The comments of programs. One list serves every language, since a file's name may not tell which it is in. */
export const SOURCE_COMMENTS: readonly CommentStyle[] = [
  { ...HTML_COMMENT, isOftenQuoted: true },
  JSX_COMMENT,
  { opener: /\/\*+!?/, closer: /\*\//, terminator: /\*\// },
  { opener: /\/\/+!?|#+'?|--+|;+|%+/ },
  { opener: /\*/, terminator: /\*\// },
];

/** An HTML comment behind a comment's leader, as in `/// <!-- #pin … -->`. API docs do not show it. */
export const HIDDEN_COMMENTS: readonly CommentStyle[] = [
  { ...HTML_COMMENT, opener: /(?:\/\/+!?|#+'?|--+|;+|%+)[ \t]*<!--/ },
  { ...HTML_COMMENT, opener: /\*[ \t]*<!--/, terminator: /--!?>|\*\// },
];

/** Matches the leaders that mark a comment as documentation in Markdown. */
export const DOC_LEADER = /\/\/[/!]|\*|#'|---/;

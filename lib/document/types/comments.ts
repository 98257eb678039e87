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

/**
 * A comment that API docs do not show, behind the leader of the program's comment: `/// <!-- #pin … -->`. `deno doc`
 * shows all HTML as text, so for it there is the unused link definition, `* [//]: # (#pin …)`.
 */
export const HIDDEN_COMMENTS: readonly CommentStyle[] = [
  { ...HTML_COMMENT, opener: /(?:\/\/+!?|#+'?|--+|;+|%+)[ \t]*<!--/ },
  { ...HTML_COMMENT, opener: /\*[ \t]*<!--/, terminator: /--!?>|\*\// },
  { opener: /(?:\/\/+!?|\*)[ \t]*\[\/\/\]: # \(/, closer: /\)/, terminator: /[()]|\*\// },
];

/** Matches the leaders that mark a comment as documentation in Markdown. */
export const DOC_LEADER = /\/\/[/!]|\*|#'|---/;

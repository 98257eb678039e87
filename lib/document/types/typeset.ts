// What LaTeX, Typst and Org share: a pin in the language's own comment writes a block that the reader sees.
import { SOURCE_COMMENTS } from "./comments.ts";
import type { Context } from "./context.ts";
import { lineFrame } from "./frame.ts";
import type { Renderer } from "./renderer.ts";
import { commentFrame } from "./source/frame.ts";
import type { TypeDefinition } from "./type.ts";

export interface TypesetLanguage {
  name: string;
  /** The sign that starts a comment. */
  leader: string;
  renderer: Renderer;
  newContext(): Context;
  /** The reader would see a block's indentation, so it gets none. */
  showsIndentation?: boolean;
}

/** Text, and a block that an earlier release wrote, stand behind the comment's sign, as in any source. */
export function typesetType({ name, leader, renderer, newContext, showsIndentation }: TypesetLanguage): TypeDefinition {
  return {
    names: [name],
    comments: SOURCE_COMMENTS,
    comment: (words) => `${leader} ${words}`,
    newContext,
    renderer,
    frames(setting) {
      const { comment, isBlock } = setting;
      const commented = commentFrame(setting);
      if (!isBlock || !comment.opener.startsWith(leader)) return [commented];
      const flush = { ...setting, comment: { ...comment, lead: "" } };
      return [lineFrame(showsIndentation ? flush : setting, { renderer }), commented];
    },
  };
}

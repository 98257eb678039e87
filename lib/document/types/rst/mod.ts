// reStructuredText.
import { lineFrame } from "../frame.ts";
import type { CommentStyle, TypeDefinition } from "../type.ts";
import { RstContext } from "./context.ts";
import { rstRenderer } from "./renderer.ts";

export const RST_COMMENT: CommentStyle = { opener: /\.\./ };

export const rst: TypeDefinition = {
  names: ["rst"],
  isProse: true,
  comments: [RST_COMMENT],
  comment: (words) => `.. ${words}`,
  newContext: () => new RstContext(),
  renderer: rstRenderer,
  frames: (setting) => [lineFrame(setting, { renderer: rstRenderer, isPadded: true })],
};

// reStructuredText.
import { dedent, prefixLines } from "../../text/indent.ts";
import { isBlank, joinLines, splitLines, trimBlankLines } from "../../text/lines.ts";
import { lineFrame } from "./frame.ts";
import { chooseHead, type Renderer } from "./renderer.ts";
import type { CommentStyle, TypeDefinition } from "./type.ts";

export const RST_COMMENT: CommentStyle = { opener: /\.\./ };

export const rstRenderer: Renderer = {
  block(code, options) {
    // A directive with no code is an error.
    if (code === "") return "";
    return `${chooseHead(options, (language) => `.. code-block:: ${language}`.trimEnd())}\n\n${
      prefixLines(code, "   ")
    }`;
  },

  readBlock(lines) {
    if (!/^\.\. (?:code-block|code|sourcecode)::/.test(lines[0])) return undefined;
    let length = 1;
    while (length < lines.length && (isBlank(lines[length]) || /^\s/.test(lines[length]))) length++;
    while (isBlank(lines[length - 1])) length--;
    let headLength = 1;
    while (/^\s+:[\w-]+:/.test(lines[headLength] ?? "")) headLength++;
    const code = splitLines(dedent(joinLines(trimBlankLines(lines.slice(headLength, length)))));
    return { head: lines.slice(0, headLength).join("\n"), code, length };
  },

  link: (label, url) => `\n\`${label.replace(/[\\`<]/g, "\\$&")} <${url}>\`__\n`,
  linkPattern: /^`(?<label>(?:[^`<\\]|\\.)*) <(?<url>\S+)>`__?$/,
};

export const rst: TypeDefinition = {
  names: ["rst"],
  isProse: true,
  comments: [RST_COMMENT],
  comment: (words) => `.. ${words}`,
  renderer: rstRenderer,
  frames: (setting) => [lineFrame(setting, { renderer: rstRenderer, isPadded: true })],
};

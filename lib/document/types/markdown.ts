import { fenceFor } from "../../text/markup.ts";
import type { Renderer } from "./renderer.ts";

export const markdown: Renderer = {
  head: (language) => language,

  block(code, head) {
    // Only a tilde fence can have a backtick in its info string.
    const fence = fenceFor(code, head.includes("`") ? "~" : "`");
    return `${fence}${head.startsWith(fence[0]) ? " " : ""}${head}\n${code}${fence}\n`;
  },

  parseBlock(lines) {
    const [, indent, fence, head] = /^(\s*)(`{3,}(?!.*`)|~{3,})(.*)$/s.exec(lines[0]) ?? [];
    if (fence === undefined) return undefined;
    const closing = new RegExp(`^[ \\t]{0,${indent.length + 3}}${fence[0]}{${fence.length},}[ \\t]*$`);
    const end = lines.findIndex((line, index) => index > 0 && closing.test(line));
    return end === lines.length - 1 ? { head, code: lines.slice(1, -1) } : undefined;
  },

  link: (label, url) => `\n[${label.replace(/[\\[\]`*<&]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&")}](${url})\n`,
  linkPattern: /^\[(?<label>(?:[^\]\\]|\\.)*)\]\((?<url>\S+)\)$/,
};

// Fences and links in Markdown.
import { fenceFor } from "../../../text/markup.ts";
import { chooseHead, type Renderer } from "../renderer.ts";

export const markdownRenderer: Renderer = {
  block(code, options) {
    const head = chooseHead(options, (language) => language);
    // Only a tilde fence can have a backtick in its info string.
    const fence = fenceFor(code, head.includes("`") ? "~" : "`");
    return `${fence}${head.startsWith(fence[0]) ? " " : ""}${head}\n${code}${fence}\n`;
  },

  readBlock(lines) {
    const [, indent, fence, head] = /^(\s*)(`{3,}(?!.*`)|~{3,})(.*)$/s.exec(lines[0]) ?? [];
    if (fence === undefined) return undefined;
    const closing = new RegExp(`^[ \\t]{0,${indent.length + 3}}${fence[0]}{${fence.length},}[ \\t]*$`);
    const end = lines.findIndex((line, index) => index > 0 && closing.test(line));
    return end < 0 ? undefined : { head, code: lines.slice(1, end), length: end + 1 };
  },

  link: (label, url) => `\n[${label.replace(/[\\[\]`*<&]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&")}](${url})\n`,
  linkPattern: /^\[(?<label>(?:[^\]\\]|\\.)*)\]\((?<url>\S+)\)$/,
};

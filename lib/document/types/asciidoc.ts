import { longestRun } from "../../text/markup.ts";
import type { Renderer } from "./renderer.ts";

export const asciidoc: Renderer = {
  head: (language) => (language ? `[source,${language}]` : "[source]"),

  block(code, head) {
    const delimiter = "-".repeat(Math.max(4, longestRun(code, /^-{4,}(?=[ \t]*$)/gm) + 1));
    return `${head}\n${delimiter}\n${code}${delimiter}\n`;
  },

  parseBlock(lines) {
    const delimiter = lines[1]?.trimEnd() ?? "";
    if (!/^\[source\b.*\]\s*$/.test(lines[0]) || !/^-{4,}$/.test(delimiter)) return undefined;
    const end = lines.findIndex((line, index) => index > 1 && line.trimEnd() === delimiter);
    return end === lines.length - 1 ? { head: lines[0], code: lines.slice(2, -1) } : undefined;
  },

  link: (label, url) => `link:${url}[${label.replace(/[\\\]]/g, "\\$&")}]\n`,
  linkPattern: /^link:(?<url>[^\s[]+)\[(?<label>.*)\]$/,
};

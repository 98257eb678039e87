// AsciiDoc.
import { longestRun } from "../../text/markup.ts";
import { lineFrame } from "./frame.ts";
import { chooseHead, type Renderer } from "./renderer.ts";
import type { TypeDefinition } from "./type.ts";

const renderer: Renderer = {
  block(code, options) {
    const head = chooseHead(options, (language) => (language ? `[source,${language}]` : "[source]"));
    const delimiter = "-".repeat(Math.max(4, longestRun(code, /^-{4,}(?=[ \t]*$)/gm) + 1));
    return `${head}\n${delimiter}\n${code}${delimiter}\n`;
  },

  readBlock(lines) {
    const delimiter = lines[1]?.trimEnd() ?? "";
    if (!/^\[source\b.*\]\s*$/.test(lines[0]) || !/^-{4,}$/.test(delimiter)) return undefined;
    const end = lines.findIndex((line, index) => index > 1 && line.trimEnd() === delimiter);
    return end < 0 ? undefined : { head: lines[0], code: lines.slice(2, end), length: end + 1 };
  },

  link: (label, url) => `link:${url}[${label.replace(/[\\\]]/g, "\\$&")}]\n`,
  linkPattern: /^link:(?<url>[^\s[]+)\[(?<label>.*)\]$/,
};

export const asciidoc: TypeDefinition = {
  names: ["asciidoc"],
  isProse: true,
  comments: [{ opener: /\/\// }],
  comment: (words) => `// ${words}`,
  renderer,
  frames: (setting) => [lineFrame(setting, { renderer })],
};

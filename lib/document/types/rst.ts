import { prefixLines } from "../../text/indent.ts";
import { isBlank, trimBlankLines } from "../../text/lines.ts";
import type { Renderer } from "./renderer.ts";

export const rst: Renderer = {
  head: (language) => `.. code-block:: ${language}`.trimEnd(),

  block: (code, head) => `${head}\n\n${prefixLines(code, "   ")}`,

  parseBlock(lines) {
    const isIndented = (line: string): boolean => isBlank(line) || /^\s/.test(line);
    if (!/^\.\. (?:code-block|code|sourcecode)::/.test(lines[0]) || !lines.slice(1).every(isIndented)) return undefined;
    let headLength = 1;
    while (/^\s+:[\w-]+:/.test(lines[headLength] ?? "")) headLength++;
    return { head: lines.slice(0, headLength).join("\n"), code: trimBlankLines(lines.slice(headLength)) };
  },

  link: (label, url) => `\n\`${label.replace(/[\\`<]/g, "\\$&")} <${url}>\`__\n`,
  linkPattern: /^`(?<label>(?:[^`<\\]|\\.)*) <(?<url>\S+)>`__?$/,
  needsCode: true,
};

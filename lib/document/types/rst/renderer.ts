// Code directives and links in reStructuredText.
import { dedent, indentOf, prefixLines } from "../../../text/indent.ts";
import { isBlank, joinLines, splitLines, trimBlankLines } from "../../../text/lines.ts";
import type { Renderer } from "../renderer.ts";

/** A block's head is its directive's line and its options. */
export const rstRenderer: Renderer = {
  block(code, { lang, sourceLanguage, old }) {
    const [directive, ...options] = (old?.head ?? `.. code-block:: ${sourceLanguage}`.trimEnd()).split("\n");
    const head = joinLines([
      lang === undefined ? directive : `${directive.slice(0, directive.indexOf("::"))}:: ${lang}`.trimEnd(),
      ...options,
    ]);
    // Docutils rejects a directive with no code, so one is left only for the sake of its options.
    if (code === "") return options.length > 0 ? head : "";
    return `${head}\n${prefixLines(code, options.length > 0 ? indentOf(options[0]) : "   ")}`;
  },

  readBlock(lines) {
    if (!/^\.\. (?:code-block|code|sourcecode)::/.test(lines[0])) return undefined;
    let length = 1;
    while (length < lines.length && (isBlank(lines[length]) || /^\s/.test(lines[length]))) length++;
    while (isBlank(lines[length - 1])) length--;
    const isOption = (line: string): boolean => /^\s+:[\w-]+:/.test(line);
    const continuesOption = (line: string): boolean =>
      isOption(lines[1]) && !isBlank(line) && indentOf(line).length > indentOf(lines[1]).length;
    let headLength = 1;
    while (headLength < length && (isOption(lines[headLength]) || continuesOption(lines[headLength]))) headLength++;
    const code = splitLines(dedent(joinLines(trimBlankLines(lines.slice(headLength, length)))));
    return { head: lines.slice(0, headLength).join("\n"), code, length };
  },

  link: (label, url) => `\n\`${label.replace(/[\\`<]/g, "\\$&")} <${url}>\`__\n`,
  linkPattern: /^`(?<label>(?:[^`<\\]|\\.)*) <(?<url>\S+)>`__?$/,
};

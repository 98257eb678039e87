// Fences and links in Markdown.
import { joinLines } from "../../../text/lines.ts";
import { fenceFor } from "../../../text/markup.ts";
import type { Renderer } from "../renderer.ts";
import { countOptionLines, keptOptions } from "./fence_options.ts";

/** A block's head is one mark of its fence, its info string, and then its option lines. */
export const markdownRenderer: Renderer = {
  block(code, { lang, sourceLanguage, old }) {
    const head = old?.head.split("\n");
    const opening = head?.[0] ?? `\`${sourceLanguage}`;
    const info = lang === undefined ? opening.slice(1) : withLanguage(opening.slice(1), lang, old !== undefined);
    const content = old ? joinLines(keptOptions(head!.slice(1), old.code, code)) + code : code;
    // Only a tilde fence can have a backtick in its info string.
    const fence = fenceFor(content, opening[0] === "~" || info.includes("`") ? "~" : "`");
    return `${fence}${info.startsWith(fence[0]) ? " " : ""}${info}\n${content}${fence}\n`;
  },

  readBlock(lines) {
    const [, indent, fence, info] = /^(\s*)(`{3,}(?!.*`)|~{3,})(.*)$/s.exec(lines[0]) ?? [];
    if (fence === undefined) return undefined;
    const closing = new RegExp(`^[ \\t]{0,${indent.length + 3}}${fence[0]}{${fence.length},}[ \\t]*$`);
    const end = lines.findIndex((line, index) => index > 0 && closing.test(line));
    if (end < 0) return undefined;
    const content = lines.slice(1, end);
    const options = content.splice(0, countOptionLines(info, content));
    return { head: [fence[0] + info, ...options].join("\n"), code: content, length: end + 1 };
  },

  link: (label, url) => `\n[${label.replace(/[\\[\]`*<&]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&")}](${url})\n`,
  linkPattern: /^\[(?<label>(?:[^\]\\]|\\.)*)\]\((?<url>\S+)\)$/,
};

/** Captures what stands before the language in an info string, and matches the language. */
const LANGUAGE_PLACES = [
  // MyST: {code-block} python
  /^(\s*\{(?:code|code-block|code-cell|sourcecode)\}\s*)\S*/,
  // Quarto and Pandoc: {python}, {r setup}, {.python}
  /^(\s*\{\s*\.?)[a-z][\w+#-]*(?=[\s,}])/i,
  // python title="a", js{1,3}, rust,ignore, ts:line-numbers
  /^(\s*)[^\s{,:=[]+(?=[\s{,:[]|$)/,
];

function withLanguage(info: string, lang: string, isOld: boolean): string {
  // A `lang=` that is more than a name gives the whole info string.
  if (!isOld || !/^[^\s{,:=[]+$/.test(lang)) return lang;
  const [match, before] = LANGUAGE_PLACES.map((place) => place.exec(info)).find(Boolean) ?? [];
  if (match === undefined) return `${lang} ${info.trim()}`.trimEnd();
  return before + (before!.endsWith("}") ? " " : "") + lang + info.slice(match.length);
}

// HTML and XML.
import { escapeHtml } from "../../text/markup.ts";
import { HTML_COMMENT } from "./comments.ts";
import { Context } from "./context.ts";
import { type Frame, lineFrame, type Setting } from "./frame.ts";
import { RAW_TEXT_NEEDLES, rawTextElementAfter, textOnlyPlaceInHtml, textOnlyPlaceInXml } from "./inline_places.ts";
import type { Renderer } from "./renderer.ts";
import type { TypeDefinition } from "./type.ts";

const LANGUAGE = /(?<=["\s]language-)[^\s"]+(?=[^<]*$)/;

export const htmlRenderer: Renderer = {
  block(code, { lang, sourceLanguage, old }) {
    const name = escapeHtml(lang ?? sourceLanguage);
    let head = `<pre><code${name && ` class="language-${name}"`}>`;
    if (old && lang === undefined) head = old.head;
    else if (old && /^\S+$/.test(name) && LANGUAGE.test(old.head)) head = old.head.replace(LANGUAGE, () => name);
    return `${head}${code.slice(0, -1)}</code></pre>\n`;
  },

  readBlock(lines) {
    const length = lines.findIndex((line) => line.includes("</pre>")) + 1;
    const text = lines.slice(0, length).join("\n").trim();
    const [, head, code] = /^(<pre\b[^>]*>\s*<code\b[^>]*>)(.*)<\/code>\s*<\/pre>$/s.exec(text) ?? [];
    return code === undefined || code.includes("</pre>") ? undefined : { head, code: code.split("\n"), length };
  },

  link: (label, url) => `<a href="${escapeHtml(url)}">${escapeHtml(label)}</a>\n`,
  linkPattern: /^<a href="(?<url>[^"]*)">(?<label>[^<]*)<\/a>$/,
  escape: escapeHtml,
};

/** Follows scripts and `<pre>` elements. A comment in a `<pre>` is still a comment, but other text there is a sample. */
class HtmlContext extends Context {
  override readonly needles: readonly string[] = ["<pre", "</pre", ...RAW_TEXT_NEEDLES];
  /** The element without markup, such as a script, that the line starts in. */
  rawTextElement: string | undefined;
  #nextRawTextElement: string | undefined;
  #isOpen = false;

  override read(line: string): void {
    this.rawTextElement = this.#nextRawTextElement;
    this.#nextRawTextElement = rawTextElementAfter(line, this.rawTextElement);
    const opened = Math.max(line.lastIndexOf("<pre>"), line.lastIndexOf("<pre "));
    const closed = line.lastIndexOf("</pre");
    this.inCode = this.#isOpen || opened >= 0;
    if (opened !== closed) this.#isOpen = opened > closed;
  }

  override isComment(): boolean {
    return true;
  }

  override clone(): HtmlContext {
    const copy = new HtmlContext();
    copy.inCode = this.inCode;
    copy.rawTextElement = this.rawTextElement;
    copy.#isOpen = this.#isOpen;
    return copy;
  }
}

export const html: TypeDefinition = {
  names: ["html"],
  comments: [HTML_COMMENT],
  comment: (words) => `<!-- ${words} -->`,
  newContext: () => new HtmlContext(),
  renderer: htmlRenderer,
  frames: (setting) => [htmlFrame(setting, htmlRenderer)],
  inline: (value, { format }) => (format === "code" ? `<code>${escapeHtml(value)}</code>` : escapeHtml(value)),
  textOnlyPlace: (before, context) =>
    textOnlyPlaceInHtml(before, context.inCode, (context as HtmlContext).rawTextElement),
};

/** In XML, `<title>` and `<script>` are elements like any other. */
export const xml: TypeDefinition = {
  ...html,
  names: ["xml"],
  textOnlyPlace: (before, { inCode }) => textOnlyPlaceInXml(before, inCode),
};

export function htmlFrame(setting: Setting, renderer: Renderer): Frame {
  const frame = lineFrame(setting, { renderer });
  if (!setting.isBlock) return frame;
  // Indenting a block's later lines would change what the reader sees.
  const { lead } = setting.comment;
  return { ...frame, wrap: (text) => text && lead + text, unwrap: (line) => line };
}

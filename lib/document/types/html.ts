import { escapeHtml } from "../../text/markup.ts";
import type { Renderer } from "./renderer.ts";

export const html: Renderer = {
  head: (language) => (language ? `<pre><code class="language-${escapeHtml(language)}">` : "<pre><code>"),

  block: (code, head) => `${head}${code.slice(0, -1)}</code></pre>\n`,

  parseBlock(lines) {
    const [, head, code] = /^(<pre\b[^>]*>\s*<code\b[^>]*>)(.*)<\/code>\s*<\/pre>$/s.exec(lines.join("\n").trim()) ??
      [];
    return code === undefined || code.includes("</pre>") ? undefined : { head, code: code.split("\n") };
  },

  link: (label, url) => `<a href="${escapeHtml(url)}">${escapeHtml(label)}</a>\n`,
  linkPattern: /^<a href="(?<url>[^"]*)">(?<label>[^<]*)<\/a>$/,
  escape: escapeHtml,
  isPreformatted: true,
};

// Typst.
import { fenceFor } from "../../text/markup.ts";
import { DelimitedContext } from "./delimited_context.ts";
import type { Renderer } from "./renderer.ts";
import type { TypeDefinition } from "./type.ts";
import { typesetType } from "./typeset.ts";

/** A block's head is its language. */
const renderer: Renderer = {
  block(code, { lang, sourceLanguage, old }) {
    // Whatever is not a part of a name would be shown as code.
    const language = /^[a-z_][\w-]*$/i.exec(lang ?? old?.head ?? sourceLanguage)?.[0] ?? "";
    const fence = fenceFor(code);
    return `${fence}${language}\n${code}${fence}\n`;
  },

  readBlock(lines) {
    const [, fence, head] = /^\s*(`{3,})([\w-]*)\s*$/.exec(lines[0]) ?? [];
    const end = lines.findIndex((line, index) => index > 0 && line.includes(fence));
    if (fence === undefined || lines[end]?.trim() !== fence) return undefined;
    return { head, code: lines.slice(1, end), length: end + 1 };
  },

  link: (label, url) => `#link(${JSON.stringify(url)}, ${JSON.stringify(label)})\n`,
  linkPattern: /^#link\("(?<url>[^"]+)", "(?<label>.*)"\)$/,
};

/** What hides backticks, and then the marks that open a raw block. Such a block may open and close in mid-line. */
const TOKEN = /\\.|(?<!:)\/\/.*|"`+"|(`{3,})|`[^`]*`/g;

class TypstContext extends DelimitedContext {
  override readonly needles: readonly string[] = ["```"];

  protected closerAfter(line: string): string | undefined {
    let marks = this.closer;
    for (let at = 0;;) {
      if (marks) {
        const end = line.indexOf(marks, at);
        if (end < 0) return marks;
        at = end + marks.length;
      }
      TOKEN.lastIndex = at;
      const token = TOKEN.exec(line);
      if (!token) return undefined;
      [marks, at] = [token[1], TOKEN.lastIndex];
    }
  }
}

export const typst: TypeDefinition = typesetType({
  name: "typst",
  leader: "//",
  renderer,
  newContext: () => new TypstContext(),
});

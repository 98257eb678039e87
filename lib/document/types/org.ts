// Org.
import { isUrl } from "../../snippets/reader.ts";
import { DelimitedContext } from "./delimited_context.ts";
import type { Renderer } from "./renderer.ts";
import type { TypeDefinition } from "./type.ts";
import { typesetType } from "./typeset.ts";

/** A line that belongs to the block below it. */
const KEYWORD = /^\s*#\+(?:name|caption|headers?|attr_\w+):/i;

/** The line that ends the block which a line begins, in the same case. */
function endOf(line: string): string | undefined {
  const [, begin, kind] = /^\s*#\+(begin)(_src|_example)(?!\S)/i.exec(line) ?? [];
  return begin && `#+${begin === "BEGIN" ? "END" : "end"}${kind}`;
}

function isEnd(line: string, end: string): boolean {
  return line.trim().toLowerCase() === end.toLowerCase();
}

/** A block's head is its keyword lines and its `#+begin` line. */
const renderer: Renderer = {
  // Org takes one comma off each line that would otherwise be a heading or a keyword.
  escape: (text, format) => (format === "code" ? text.replace(/^[ \t]*(?=,*(?:\*|#\+))/gm, "$&,") : text),

  block(code, { lang, sourceLanguage, old }) {
    let head = old?.head ?? `#+begin_src ${sourceLanguage}`;
    if (lang) head = head.replace(/^(\s*#\+begin_src)(?: +[^\s:-]\S*)?/im, (_, begin) => `${begin} ${lang}`);
    return `${head}\n${code}${endOf(head.slice(head.lastIndexOf("\n") + 1))}\n`;
  },

  readBlock(lines) {
    const start = lines.findIndex((line) => !KEYWORD.test(line));
    const closer = endOf(lines[start] ?? "");
    const end = closer ? lines.findIndex((line) => isEnd(line, closer)) : -1;
    if (end < 0) return undefined;
    return { head: lines.slice(0, start + 1).join("\n"), code: lines.slice(start + 1, end), length: end + 1 };
  },

  link: (label, url) => `[[${isUrl(url) ? "" : "file:"}${url}][${label.replaceAll("[", "{").replaceAll("]", "}")}]]\n`,
  linkPattern: /^\[\[(?:file:)?(?<url>[^\]]+)\]\[(?<label>.*)\]\]$/,
};

class OrgContext extends DelimitedContext {
  override readonly needles: readonly string[] = ["#+"];

  protected closerAfter(line: string): string | undefined {
    if (this.closer === undefined) return endOf(line);
    // No block reaches past a heading.
    return this.closesSoundly(line) || /^\*+ /.test(line) ? undefined : this.closer;
  }

  protected override closesSoundly(line: string): boolean {
    return isEnd(line, this.closer!);
  }
}

export const org: TypeDefinition = {
  ...typesetType({ name: "org", leader: "#", renderer, newContext: () => new OrgContext() }),
  // As in a program, the `#` of a misspelt `# pin` opens a comment, and no heading.
  isProgram: true,
};

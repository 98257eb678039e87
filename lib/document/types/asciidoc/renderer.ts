// Listings and links in AsciiDoc.
import { DocsnipError } from "../../../diagnostics/mod.ts";
import { prefixLines } from "../../../text/indent.ts";
import { joinLines } from "../../../text/lines.ts";
import { longestRun } from "../../../text/markup.ts";
import type { Renderer } from "../renderer.ts";

/** A title, an id or a list of attributes, which belongs to the block below it. */
const METADATA = /^(?:\.\.?[^\s.].*|\[.*\]\s*)$/;
/** The start of a line that the preprocessor acts on, in a listing too. */
const DIRECTIVE = /^\\?(?:include::[^\s[][^[\n]*|(?:ifn?def|ifeval|endif)::[^\s[]*)\[.*\][ \t]*$/gm;
/** A text that starts with a cell is a part of the table, rather than of one cell. */
const CELL = /^[\d.+*<^>]*[adehlmsv]?[|!]/;

/** `separators` are the signs between the cells of the tables that the body stands in. */
export function asciidocRenderer(separators: readonly string[] = []): Renderer {
  return {
    escape(text, format) {
      if (format === "code") text = text.replace(DIRECTIVE, escapeDirective);
      else if (CELL.test(text)) return text;
      return separators.reduce((escaped, sign) => escaped.replaceAll(sign, `\\${sign}`), text);
    },

    block(code, { lang, sourceLanguage, old }) {
      const head = old
        ? old.head.split("\n").slice(0, -1)
        : [sourceLanguage ? `[source,${sourceLanguage}]` : "[source]"];
      const mark = old?.head.at(-1) ?? "-";
      const delimiter = mark.repeat(Math.max(4, longestRun(code, new RegExp(`^[${mark}]{4,}(?=[ \\t]*$)`, "gm")) + 1));
      // A table drops its unindented `//` lines before it looks for listings.
      if (separators.length > 0 && /^\/\/(?!\/)/m.test(code)) code = prefixLines(code, " ");
      return `${joinLines(lang === undefined ? head : withLanguage(head, lang))}${delimiter}\n${code}${delimiter}\n`;
    },

    /** A block's head is the lines above it, and then one mark of its delimiter. */
    readBlock(lines) {
      const first = lines[0].trimEnd() === "+" ? 1 : 0;
      const start = lines.findIndex((line, index) => index >= first && !METADATA.test(line));
      const delimiter = lines[start]?.trimEnd() ?? "";
      if (!/^(?:-{4,}|\.{4,})$/.test(delimiter)) return undefined;
      const end = lines.findIndex((line, index) => index > start && line.trimEnd() === delimiter);
      const head = joinLines(lines.slice(first, start)) + delimiter[0];
      return end < 0 ? undefined : { head, code: lines.slice(start + 1, end), length: end + 1 };
    },

    link: (label, url) => `link:${url}[${label.replace(/[\\\]]/g, "\\$&")}]\n`,
    linkPattern: /^link:(?<url>[^\s[]+)\[(?<label>.*)\]$/,
  };
}

function escapeDirective(line: string): string {
  if (!line.startsWith("\\")) return `\\${line}`;
  throw new DocsnipError(`an AsciiDoc listing cannot show the backslash of ${line}`, {
    code: "unfit-text",
    hint: "leave that line out with omit=",
  });
}

function withLanguage(head: readonly string[], lang: string): readonly string[] {
  const at = head.findIndex((line) => /^\[(?:source\b|,)/.test(line));
  // A `lang=` that is more than a name gives the whole list.
  if (at < 0 || !/^[^,]+$/.test(lang)) {
    return head.toSpliced(at < 0 ? head.length : at, 1, `[source${lang && ","}${lang}]`);
  }
  return head.with(at, head[at].replace(/^(\[[^,\]]*)(?:,[^,\]=]*(?=[,\]]))?/, (_, style) => `${style},${lang}`));
}

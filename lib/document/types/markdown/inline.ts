// The value of an inline pin in Markdown.
import { longestRun } from "../../../text/markup.ts";
import type { InlineSetting } from "../type.ts";
import type { MarkdownContext } from "./context.ts";

/** What may be markup anywhere in a line, and what would be at its start once `--strip` has dropped the pin. */
const MARKUP = /[\\`*[\]<{}~$]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])|^(?:[#+-]+(?= |$)|[>=])|(?<=^\d+)[.)](?= |$)/gi;

export function inlineMarkdown(value: string, { format, line, context }: InlineSetting): string {
  // A line that starts with a comment is an HTML block, in which a backslash or a backtick is only itself.
  if ((context as MarkdownContext).inHtml) {
    const asEntity = (sign: string): string => `&#${sign.charCodeAt(0)};`;
    const escaped = value.replace(MARKUP, (signs) => signs.replace(/./g, asEntity)).replaceAll("|", asEntity);
    return format === "code" ? `<code>${escaped}</code>` : escaped;
  }
  const written = format === "code" ? codeSpan(value) : value.replace(MARKUP, "\\$&");
  return line.includes("|") ? written.replaceAll("|", "\\|") : written;
}

function codeSpan(code: string): string {
  if (code === "") return "";
  const marks = "`".repeat(longestRun(code, /`+/g) + 1);
  const space = /^`|`$/.test(code) ? " " : "";
  return marks + space + code + space + marks;
}

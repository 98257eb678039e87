// Inline pins in Markdown and MDX: where they may stand, and how their values are escaped.
import { asEntity, longestRun } from "../../../text/markup.ts";
import { blankCodeSpans } from "../../syntax/code_spans.ts";
import type { Context } from "../context.ts";
import { textOnlyPlaceInHtml, textOnlyPlaceInLink } from "../inline_places.ts";
import type { InlineSetting } from "../type.ts";
import type { MarkdownContext } from "./context.ts";

/** What may be markup anywhere in a line. */
const MARKUP = /[\\`*[\]<{}~$]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])/gi;
/** What would be markup at the start of a line, once `--strip` has dropped the pin. */
const BLOCK_MARKUP = /^(?:#(?=#*(?: |$))|[+-](?=[+-]*(?: |$))|[>=]|:(?=::| )|!(?=!!))|(?<=^\d+)[.)](?= |$)/;
/** The sign that makes GFM take what follows for an address, with any backslash or MDX comment in it. */
const AUTOLINK = /(?<=https?):(?=\/\/)|(?<=www)\./gi;
/** Python-Markdown would show a backslash before these. */
const NEEDS_ENTITY = "<&~$=:";

const asEscape = (sign: string): string => (NEEDS_ENTITY.includes(sign) ? asEntity(sign) : `\\${sign}`);

export function textOnlyPlaceInMarkdown(before: string, context: Context): string | undefined {
  const { inCode, inFrontMatter, inHtml, isMdx, rawTextElement } = context as MarkdownContext;
  if (inFrontMatter) return "front matter";
  if (inHtml) return textOnlyPlaceInHtml(before, inCode, rawTextElement);
  const text = blankCodeSpans(before).replace(/\\./g, "  ");
  const isScript = isMdx && (/^(?:import|export) /.test(text) || text.split("{").length > text.split("}").length);
  return isScript ? "JavaScript" : textOnlyPlaceInHtml(text, inCode, undefined) ?? textOnlyPlaceInLink(text);
}

export function inlineMarkdown(value: string, { format, line, context }: InlineSetting): string {
  const { inHtml, isMdx } = context as MarkdownContext;
  const mayBeInTable = line.includes("|") && value.includes("|");
  // A line that starts with a comment is an HTML block, in which a backslash or a backtick is only itself. A code
  // span's `\|` is a bar only in a table, and only a row that starts with one is sure to be in a table.
  const isUnsureSpan = format === "code" && mayBeInTable && (!/^[\s>]*\|/.test(line) || value.includes("\\|"));
  if (inHtml || isUnsureSpan) {
    const escaped = escapeText(value, asEntity, isMdx).replaceAll("|", asEntity);
    return format === "code" ? `<code>${escaped}</code>` : escaped;
  }
  const written = format === "code" ? codeSpan(value) : escapeText(value, asEscape, isMdx);
  return mayBeInTable ? written.replaceAll("|", "\\|") : written;
}

function escapeText(value: string, escape: (sign: string) => string, isMdx: boolean): string {
  const escaped = value.replace(MARKUP, escape).replace(BLOCK_MARKUP, escape);
  return isMdx || escaped !== value ? escaped.replace(AUTOLINK, escape) : escaped;
}

function codeSpan(code: string): string {
  if (code === "") return "";
  const marks = "`".repeat(longestRun(code, /`+/g) + 1);
  const space = /^`|`$/.test(code) ? " " : "";
  return marks + space + code + space + marks;
}

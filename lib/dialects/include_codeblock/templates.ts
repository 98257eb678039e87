// The plugin's four built-in templates.
import { escapeHtml } from "../../text/markup.ts";
import type { Options } from "./options.ts";

/** What a template sees. */
export interface Fields extends Options {
  content: string;
  fileName: string;
  originalPath: string;
  count: number;
  backtick: string;
}

export type Template = (fields: Fields) => string;

const FURTHER_ENTITIES: Record<string, string> = { "'": "&#x27;", "`": "&#x60;", "=": "&#x3D;" };

/** Escapes as Handlebars does. The built-in templates do without that library, which is slow to load. */
function escape(value: string): string {
  return escapeHtml(value).replace(/['`=]/g, (character) => FURTHER_ENTITIES[character]);
}

// The {% %} tags are output, for GitBook to evaluate later.
const IF_ASCIIDOC = '{% if file.type=="asciidoc" %}';

function fence({ backtick, lang, content }: Fields): string {
  return `${backtick} ${escape(lang)}\n${content}\n${backtick}`;
}

function caption({ title, id, fileName, originalPath }: Fields): string {
  const [text, anchor, path] = [title || fileName, title ? id || title : fileName, originalPath].map(escape);
  return `${IF_ASCIIDOC}\n> [[${anchor}]]link:${path}[${text}]\n` +
    `{% else %}\n> <a id="${anchor}" href="${path}">${text}</a>\n{% endif %}\n`;
}

function editor({ edit, check, theme, lang, content }: Fields): string {
  const passThrough = `${IF_ASCIIDOC}++++{% endif %}\n`;
  const settings = `edit=${edit}, check=${check}, theme="${escape(theme)}", lang="${escape(lang)}"`;
  return `${passThrough}{%ace ${settings} %}\n${content}\n{%endace%}\n${passThrough}`;
}

export const BUILT_IN_TEMPLATES: ReadonlyMap<string, Template> = new Map<string, Template>([
  ["default", fence],
  ["full", (fields) => `${caption(fields)}\n${fence(fields)}`],
  ["ace", editor],
  ["acefull", (fields) => `${caption(fields)}\n${editor(fields)}`],
]);

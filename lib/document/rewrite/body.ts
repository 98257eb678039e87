// Gives a snippet the form that its pin asks for: a block, text, or what a template makes.
import { withErrorDetails } from "../../diagnostics/mod.ts";
import { isMarkdown } from "../../snippets/selectors/options.ts";
import { trimBlankText } from "../../text/lines.ts";
import { fenceFor } from "../../text/markup.ts";
import { renderMustache } from "../../text/mustache.ts";
import { includeProse, refuseProseOptions } from "../prose/include.ts";
import type { Origin, Snippet, Snippets } from "../resolve/snippet.ts";
import type { Format, Pin } from "../syntax/pin.ts";
import type { CodeBlock, Renderer } from "../types/renderer.ts";
import { linkTo } from "./link.ts";

export interface BodyOptions {
  pin: Pin;
  origin: Origin;
  snippets: Snippets;
  format: Format;
  renderer: Renderer;
  /** The block that is being replaced. */
  old?: CodeBlock;
}

/** The body, with no prefix yet. */
export function renderBody(snippet: Snippet, options: BodyOptions): string {
  const { pin, origin, format, renderer, old } = options;
  if (pin.template !== undefined) return renderTemplate(plainText(snippet, options, pin.format), snippet, options);
  const text = snippetText(snippet, options);
  const body = format === "code"
    ? renderer.block(text, { lang: pin.lang, sourceLanguage: snippet.language, old })
    : text;
  if (!pin.link) return body;
  const { label, url } = linkTo(snippet, origin);
  return trimBlankText(body + renderer.link(label, url));
}

/** The snippet's own lines as the body has them, with no block or link. */
export function snippetText(snippet: Snippet, options: BodyOptions): string {
  const { format, renderer } = options;
  const text = plainText(snippet, options, format);
  return format === "raw" ? text : renderer.escape?.(text, format, snippet.language) ?? text;
}

/** The lines before any escape. A template may put them in a block, so for it they are prose only if the pin says so. */
function plainText(snippet: Snippet, { pin, origin, snippets }: BodyOptions, format: Format | undefined): string {
  if (format === "text" && isMarkdown(snippet.language)) return includeProse(snippet, pin, origin, snippets);
  refuseProseOptions(pin, snippet);
  return trimBlankText(snippet.text);
}

function renderTemplate(text: string, snippet: Snippet, { pin, origin, snippets }: BodyOptions): string {
  const template = snippets.template(pin, origin);
  const { label, url } = linkTo(snippet, origin);
  const view = {
    code: text.slice(0, -1),
    lang: pin.lang ?? snippet.language,
    fence: fenceFor(text),
    path: label,
    link: url,
    name: pin.name ?? pin.symbol ?? pin.section ?? "",
    start: snippet.firstLine,
    end: snippet.lastLine,
  };
  const rendered = withErrorDetails(
    { code: "bad-template", word: "template" },
    () => renderMustache(template, view, { isStrict: true }),
  );
  return trimBlankText(`${rendered.replace(/\r\n?/g, "\n")}\n`);
}

import path from "node:path";
import { isUrl } from "../../snippets/reader.ts";
import { prefixLines } from "../../text/indent.ts";
import { checkExpansion } from "../../text/limits.ts";
import { countLineFeeds, trimBlankText } from "../../text/lines.ts";
import { fenceFor } from "../../text/markup.ts";
import { renderMustache } from "../../text/mustache.ts";
import { withErrorDetails } from "../../diagnostics/mod.ts";
import type { Format, Pin } from "../syntax/pin.ts";
import type { Renderer } from "../types/renderer.ts";
import type { Origin, Snippet, Snippets } from "../resolve/snippet.ts";

export interface BodyOptions {
  pin: Pin;
  origin: Origin;
  snippets: Snippets;
  format: Format;
  renderer: Renderer;
  /** The head of the block that is being replaced. */
  oldHead?: string;
}

/** A snippet in the form that its pin asks for, with no prefix yet. */
export function renderBody(snippet: Snippet, options: BodyOptions): string {
  const { pin, origin, format, renderer, oldHead } = options;
  const text = trimBlankText(snippet.text);
  if (pin.template !== undefined) return renderTemplate(text, snippet, options);
  let body = format === "raw" ? text : renderer.escape?.(text) ?? text;
  if (format === "code") {
    const head = pin.lang === undefined && oldHead !== undefined
      ? oldHead
      : renderer.head(pin.lang ?? snippet.language);
    body = renderBlock(body, head, renderer);
  }
  if (!pin.link) return body;
  const { label, url } = linkTo(snippet, origin);
  return trimBlankText(body + renderer.link(label, url));
}

export function renderBlock(code: string, head: string, renderer: Renderer): string {
  return code === "" && renderer.needsCode ? "" : renderer.block(code, head);
}

/** `prefixLines`, refusing a result over the size limit before it is built. */
export function prefixWithinLimit(text: string, prefix: string): string {
  checkExpansion(text.length + (prefix === "" ? 0 : prefix.length * countLineFeeds(text)));
  return prefixLines(text, prefix);
}

function linkTo(snippet: Snippet, origin: Origin): { label: string; url: string } {
  const isRemote = isUrl(snippet.path);
  const label = isRemote ? snippet.path : path.relative(origin.folder, snippet.path).replaceAll(path.sep, "/");
  const encoded = isRemote ? label : label.split("/").map(encodeURIComponent).join("/");
  const url = encoded.replace(/[()[\]'*`]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
  const { firstLine, lastLine, isWhole } = snippet;
  const lines = isWhole || isRemote ? "" : lastLine > firstLine ? `#L${firstLine}-L${lastLine}` : `#L${firstLine}`;
  return { label: label.replace(/\p{Cc}/gu, " "), url: url + lines };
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

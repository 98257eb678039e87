// The link from a body to its source: making one, and knowing it again.
import path from "node:path";
import { isUrl } from "../../snippets/reader.ts";
import { withoutCredentials } from "../../text/urls.ts";
import type { Origin, Snippet } from "../resolve/snippet.ts";

export interface Link {
  label: string;
  url: string;
}

export function linkTo({ path, firstLine, lastLine, isWhole }: Snippet, origin: Origin): Link {
  const label = labelFor(path, origin);
  const encoded = isUrl(path) ? label : label.split("/").map(encodeURIComponent).join("/");
  const url = encoded.replace(/[()[\]'*`]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
  const lines = isWhole || isUrl(path) ? "" : lastLine > firstLine ? `#L${firstLine}-L${lastLine}` : `#L${firstLine}`;
  return { label: label.replace(/\p{Cc}/gu, " "), url: url + lines };
}

function labelFor(source: string, { folder }: Origin): string {
  return isUrl(source) ? withoutCredentials(source) : path.relative(folder, source).replaceAll(path.sep, "/");
}

/** What decides whether a link in a body is the pin's own. */
export interface LinkOwner {
  /** The paths that the pin's source goes by. */
  sources: readonly string[];
  hasLink: boolean;
  origin: Origin;
  exists(path: string): boolean;
}

/** Whether a pin wrote this link, which is still escaped as it stands in the document. */
export function wroteLink(link: Link, { sources, hasLink, origin, exists }: LinkOwner): boolean {
  const target = targetOf(link);
  const letters = (text: string): string => text.replace(/&\w+;|[^\p{L}\p{N}]/gu, "");
  const isLabelledByPath = letters(link.label) === letters(target);
  const leadsToSource = sources.some((source) =>
    isUrl(source)
      ? [source, withoutCredentials(source)].map(decode).includes(target)
      : labelFor(source, origin) === target
  );
  if (leadsToSource) return hasLink || isLabelledByPath;
  // The document or its source has moved, and the link that the pin wrote leads nowhere now.
  const isFile = target.includes(".") || sources.some((source) => path.basename(source) === path.basename(target));
  return hasLink && isLabelledByPath && !isUrl(target) && isFile && !exists(target);
}

/** The path or URL that a link leads to, less its line numbers. */
export function targetOf({ url }: Link): string {
  return decode(url.replace(/#L[\dL-]+$/, "").replaceAll("&amp;", "&"));
}

function decode(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

// Makes Markdown fit the document that it is pinned into. Most prose needs no parser for that, and loads none.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { lazy } from "../../runtime/lazy.ts";
import { languageOf } from "../../snippets/languages.ts";
import { givenOptions, givesMarkdown, isMarkdown } from "../../snippets/selectors/options.ts";
import type { Source } from "../../snippets/source.ts";
import { frontMatterLength } from "../../text/front_matter.ts";
import { trimBlankText } from "../../text/lines.ts";
import type { Origin, Snippet, Snippets } from "../resolve/snippet.ts";
import type { Pin } from "../syntax/pin.ts";
import { documentTypeOf } from "../types/mod.ts";
import { Move } from "./addresses.ts";
import { withFootnotes } from "./footnotes.ts";

const links = lazy(() => import("./links.ts"));
const headings = lazy(() => import("./headings.ts"));

/** What may start an address that has no scheme and is no bare fragment. */
const MAY_BE_RELATIVE = /(?:\][(:]|\b(?:href|src|poster)\s*=)(?!\s*["'<]?(?:https?:|mailto:|#))|srcset/i;

/** Whether what a pin takes from the source at `path` is prose rather than code. The source need not exist. */
export function givesProse(pin: Pin, path: string): boolean {
  return documentTypeOf(path).isProse === true || givesMarkdown(pin);
}

/** A Markdown snippet less its front matter, with its footnotes, and with links and headings that fit the document. */
export function includeProse(snippet: Snippet, pin: Pin, origin: Origin, snippets: Snippets): string {
  const { source, firstLine } = snippet;
  const isComment = !isMarkdown(languageOf(source.path));
  const isPart = !isComment && snippet.text !== source.text;
  let text = trimBlankText(snippet.text.slice(firstLine === 1 && !isComment ? frontMatterLength(snippet.text) : 0));
  if (isPart && pin.rebase !== false && text.includes("[^")) text = withFootnotes(text, source);
  return fitProse(text, { source, isPart }, pin, origin, snippets);
}

/** `text`, which comes from `source`, with links that lead where they did and headings at the pin's level. */
export function fitProse(
  text: string,
  { source, isPart }: { source: Source; isPart: boolean },
  pin: Pin,
  origin: Origin,
  snippets: Snippets,
): string {
  const language = languageOf(source.path);
  const isMdx = language === "mdx";
  if (pin.rebase !== false) {
    const move = new Move(source.path, origin.folder, (path) => snippets.hasFileOrFolder(path), !isMarkdown(language));
    const mayLackDefinitions = isPart && text.includes("[") && source.text.includes("]:");
    if (mayLackDefinitions || (move.changesFolder && MAY_BE_RELATIVE.test(text))) {
      text = links().moveLinks(text, move, { isMdx, whole: mayLackDefinitions ? source : undefined });
    }
  }
  return pin.shift ? headings().shiftHeadings(text, pin.shift, isMdx) : text;
}

/** Refuses the options that act on prose, for a pin whose snippet is not written as prose. */
export function refuseProseOptions(pin: Pin, { language }: Snippet): void {
  const key = givenOptions(pin).find(({ entry }) => entry.needsProse)?.key;
  if (key === undefined) return;
  throw new DocsnipError(`${key}= applies only to Markdown that is written as text`, {
    code: "bad-pin",
    word: key,
    hint: isMarkdown(language) ? "add format=text" : `this source is not Markdown, so remove ${key}=`,
  });
}

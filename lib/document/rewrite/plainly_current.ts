import { isProse, languageOf } from "../../snippets/languages.ts";
import { fromUtf8 } from "../../text/bytes.ts";
import type { Resolver } from "../resolve/resolver.ts";
import type { KeptPin } from "../syntax/parser.ts";
import type { Origin } from "../resolve/snippet.ts";

const PATH_ALONE = /^"([^"\\*:\p{Cc}]+)"$/u;
const FENCED = /^\n```[^`\r\n\ufffd]*\n(?=\S)/;
const CLOSING = "```\n\n";
/** What would make a body differ from its source: markers, pins, a fence, or bytes that cannot be compared as text. */
const NEEDS_SHAPING = /#snip|#pin|```|\ufffd/;

/**
 * The shortcut for the commonest case, which takes a third off a large `check`: a Markdown pin of a whole file, whose
 * fence already holds that file verbatim. False means only that the pin must be refreshed to find out.
 */
export function isPlainlyCurrent({ pin, body, end }: KeptPin, origin: Origin, resolver: Resolver): boolean {
  const { comment, words, fault } = pin.directive;
  if (origin.type.syntax !== "markdown" || comment.lead !== "" || fault) return false;
  const written = pin.end === "\n" && end?.directive.words === "" ? PATH_ALONE.exec(words)?.[1] : undefined;
  const source = written === undefined ? undefined : resolver.plainSource(written, origin);
  if (!source || isProse(languageOf(written!)) || NEEDS_SHAPING.test(source.text)) return false;
  if (source.text.trimEnd().length !== source.text.length - 1) return false;
  const old = fromUtf8(body);
  const start = FENCED.exec(old)?.[0].length;
  return start !== undefined && old.endsWith(CLOSING) && old.slice(start, -CLOSING.length) === source.text;
}

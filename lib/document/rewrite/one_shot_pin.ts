import { refuseProseOptions } from "../prose/include.ts";
import { prefixWithinLimit } from "../types/frame.ts";
import { renderBody } from "./body.ts";
import { parsePin } from "../syntax/pin.ts";
import type { Origin, Snippet, Snippets } from "../resolve/snippet.ts";

/** The lines that replace a one-shot pin: the bare snippet, unless the pin itself asks for more. */
export function expandOneShot(
  { lead, words }: { lead: string; words: string },
  origin: Origin,
  snippets: Snippets,
): { text: string; snippet: Snippet } {
  const pin = parsePin(words, origin.defaults, "one-shot");
  const snippet = snippets.resolve(pin, origin);
  const { format = "raw" } = pin;
  const isBare = format === "raw" && !pin.link && pin.template === undefined;
  if (isBare) refuseProseOptions(pin, snippet);
  const { renderer } = origin.type;
  const text = isBare ? snippet.text : renderBody(snippet, { pin, origin, snippets, format, renderer });
  return { text: prefixWithinLimit(text, lead), snippet };
}

import { RENDERERS } from "./frame.ts";
import { prefixWithinLimit, renderBody } from "./body.ts";
import { parsePin, type Pin, type PinOptions } from "../syntax/pin.ts";
import type { Origin, Snippet, Snippets } from "../resolve/snippet.ts";

/** A one-shot pin takes the defaults that say how to read, not those that say how to frame. */
export function parseOneShotPin(words: string, { dedent, doc, encoding }: PinOptions): Pin {
  return { dedent, doc, encoding, ...parsePin(words) };
}

/** The lines that replace a one-shot pin: the bare snippet, unless the pin itself asks for more. */
export async function expandOneShot(
  { lead, words }: { lead: string; words: string },
  origin: Origin,
  snippets: Snippets,
): Promise<{ text: string; snippet: Snippet }> {
  const pin = parseOneShotPin(words, snippets.defaults);
  const snippet = await snippets.resolve(pin, origin);
  const { format = "raw" } = pin;
  const isBare = format === "raw" && !pin.link && pin.template === undefined;
  const renderer = RENDERERS[origin.type.syntax];
  const text = isBare ? snippet.text : await renderBody(snippet, { pin, origin, snippets, format, renderer });
  return { text: prefixWithinLimit(text, lead), snippet };
}

// Runs `symbol=` and its options on a text.
import { whenLoaded } from "../../lib/runtime/lazy.ts";
import { selectFileDoc, selectSymbol } from "../../lib/snippets/selectors/symbols/mod.ts";
import { Source } from "../../lib/snippets/source.ts";

export const sourceOf = (name, text) => new Source({ path: name, name, text });

/** The selected text. With no symbol, that is the file's own doc comment. */
export async function textOf(name, text, symbol, options = {}) {
  const source = sourceOf(name, text);
  const selection = await whenLoaded(() => (symbol ? selectSymbol(source, symbol, options) : selectFileDoc(source)));
  return selection.text ?? selection.ranges.map(({ start, end }) => source.slice(start, end)).join("");
}

/** A text without its « and », and what stood between the two. */
export function parts(marked) {
  return [marked.replace(/[«»]/g, ""), marked.split(/[«»]/)[1]];
}

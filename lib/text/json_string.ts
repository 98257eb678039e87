import { DocsnipError, quote } from "../diagnostics/mod.ts";

/** The rest of a string that has no escape and no control character, as nearly all have. */
const PLAIN_REST = /[ !#-[\]-\uffff]*"/y;

/** Reads the JSON string whose opening quote is at `start`. `end` is just past its closing quote. */
export function readJsonString(text: string, start: number): { value: string; end: number } {
  let at = start + 1;
  PLAIN_REST.lastIndex = at;
  if (PLAIN_REST.test(text)) return { value: text.slice(at, PLAIN_REST.lastIndex - 1), end: PLAIN_REST.lastIndex };
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  if (at >= text.length) {
    const hint = /[“”]/.test(text) ? 'a curly quote does not close it; use "' : undefined;
    throw new DocsnipError(`the string ${quote(text.slice(start + 1))} has no closing quote`, { hint });
  }
  const literal = text.slice(start, at + 1);
  try {
    return { value: JSON.parse(literal.replaceAll("\t", "\\t")), end: at + 1 };
  } catch {
    throw new DocsnipError(`${literal.slice(0, 200)} is not a JSON string`, { hint: "write a backslash as \\\\" });
  }
}

import { DocsnipError, quote } from "../diagnostics/mod.ts";

/** The rest of a string that has no escape and no control character, as nearly all have. */
const PLAIN_REST = /[ !#-[\]-\uffff]*"/y;

/** Just past the closing quote of the string that opens at `start`, if it is a plain one, and else -1. */
export function plainStringEnd(text: string, start: number): number {
  PLAIN_REST.lastIndex = start + 1;
  return PLAIN_REST.test(text) ? PLAIN_REST.lastIndex : -1;
}

/** Reads the JSON string whose opening quote is at `start`. `end` is just past its closing quote. */
export function readJsonString(text: string, start: number): { value: string; end: number } {
  const end = plainStringEnd(text, start);
  if (end >= 0) return { value: text.slice(start + 1, end - 1), end };
  let at = start + 1;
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

import { decodeHTMLStrict } from "npm:entities@6/decode";

const ESCAPE = /\\([!-/:-@[-`{-~])|&#?[a-zA-Z\d]{1,32};/g;

/** Decodes backslashes before punctuation, and HTML entities. An unknown entity stays as it is. */
export function decodeEscapes(value: string): string {
  return value.replace(ESCAPE, (whole, punctuation?: string) => punctuation ?? decodeHTMLStrict(whole));
}

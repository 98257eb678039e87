// Points a problem at the word of a directive that it is about.
import type { Diagnostic, DocsnipError, Place } from "../../diagnostics/mod.ts";
import type { Words } from "../syntax/directive.ts";
import { findWord, readWords, spellValue } from "../syntax/words.ts";

/** A directive's place in its document. `span` counts in the line; without it, all of its text is meant. */
export interface Spot extends Partial<Words> {
  number: number;
  text?: string;
  span?: { start: number; end: number };
}

export function placeOf(file: string, { number, text = "", span }: Spot): Required<Place> {
  const column = (span?.start ?? Math.max(0, text.search(/[^\s>]/))) + 1;
  return { file, line: number, column, endLine: number, endColumn: (span?.end ?? text.trimEnd().length) + 1 };
}

/** An error of the directive at `spot`, with the replacement that its hint proposes for the faulty word. */
export function diagnosticAt(file: string, spot: Spot, error: DocsnipError): Diagnostic {
  const { word, hint } = error.details;
  const { words = "", wordsAt = 0 } = spot;
  const found = typeof word === "string" ? findWord(readWords(words), word) : undefined;
  const span = typeof word === "object" ? word : found && { start: found.valueStart, end: found.end };
  if (!span) return error.toDiagnostic(placeOf(file, spot));
  const diagnostic = error.toDiagnostic(
    placeOf(file, { ...spot, span: { start: wordsAt + span.start, end: wordsAt + span.end } }),
  );
  if (typeof hint !== "object") return diagnostic;
  return {
    ...diagnostic,
    replacement: words[span.start] === '"' ? JSON.stringify(hint.value) : spellValue(hint.value),
  };
}

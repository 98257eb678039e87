// The `symbol=` selector with its options, and a source's symbols for other uses.
import { DocsnipError, inputErrorOrThrow, quote, unlessRefused } from "../../../diagnostics/mod.ts";
import type { LineRange } from "../../../text/lines.ts";
import { oncePerSource, type Source } from "../../source.ts";
import type { Selection } from "../option.ts";
import { bodyOf } from "./body.ts";
import { commentsAbove } from "./docs/comments.ts";
import { docOf, fileDocOf } from "./docs/mod.ts";
import type { Declaration, Language } from "./language.ts";
import { Budget, USE_MARKERS } from "./limits.ts";
import { LANGUAGE_TITLES, languageOfSource } from "./registry.ts";
import { SymbolTable } from "./symbol_table.ts";

interface SymbolOptions {
  with?: string;
  body?: boolean;
  doc?: boolean | "only";
}

/** A declaration with its adjacent overloads, or a part of it. `Type::method` is the same as `Type.method`. */
export function selectSymbol(source: Source, symbol: string, { with: text, body, doc }: SymbolOptions): Selection {
  if (body && doc === "only") {
    throw new DocsnipError("body=true and doc=only cannot be used together", {
      code: "bad-pin",
      word: "body",
      hint: "write one pin for each",
    });
  }
  const { comments } = languageFor(source, "symbol=");
  const table = tableOf(source);
  const name = symbol.normalize().replace(/::|\\/g, ".");
  const found = table.find(name, text);

  /** The part that exactly one of the overloads has. */
  function onlyPart(partOf: (one: Declaration) => Selection | undefined, what: string, word: string): Selection {
    const having = found.filter(partOf);
    if (having.length === 1) return partOf(having[0])!;
    if (having.length > 1) throw table.ambiguity(name, having);
    throw new DocsnipError(`${quote(name)} has no ${what} at ${source.name}:${found[0].start + 1}`, {
      word,
      hint: `leave ${word}= out to take the whole declaration`,
    });
  }

  if (doc === "only") return onlyPart((one) => docOf(source, one, comments), "doc comment", "doc");
  if (body) return onlyPart((one) => bodyOf(source, one, comments), "body with code in it", "body");
  const start = (doc ? commentsAbove(source, found[0].start, comments)[0] ?? found[0] : found[0]).start;
  return { ranges: [{ start, end: found.at(-1)!.end }] };
}

/** The comment or docstring that is about a whole source, as prose. */
export function selectFileDoc(source: Source): Selection {
  const doc = fileDocOf(source, languageFor(source, "doc=only").comments, () => tableOf(source).parsed);
  if (doc) return doc;
  throw new DocsnipError(`${source.name} has no doc comment of its own`, {
    hint: "write one at its top, with a blank line below it, or add symbol=NAME for the comment of a declaration",
  });
}

/** A name that `symbol=` takes, and the lines of one declaration of it. */
export interface ListedSymbol extends LineRange {
  name: string;
}

/**
 * A source's declarations, from the top down. There are none when its language is not known or it is over a limit.
 * Throws `NotLoaded` at a language's first use.
 */
export function listSymbols(source: Source): ListedSymbol[] {
  return declarationsOf(source).map(({ name, start, end }) => ({ name, start, end })).sort((a, b) => a.start - b.start);
}

/** The full names that `symbol=` takes, each once. */
export function symbolNamesIn(source: Source): string[] {
  return [...new Set(listSymbols(source).map(({ name }) => name))];
}

/** The name of the first declaration that starts within `lines`, if the language is known. */
export function firstSymbolIn(source: Source, { start, end }: LineRange): string | undefined {
  return declarationsOf(source).find((found) => found.start >= start && found.start < end)?.name;
}

function declarationsOf(source: Source): readonly Declaration[] {
  return unlessRefused(() => tableOf(source))?.parsed.declarations ?? [];
}

function languageFor(source: Source, option: string): Language {
  const language = languageOfSource(source);
  if (language) return language;
  throw new DocsnipError(`${option} has no parser for ${source.name}`, {
    hint: `it reads ${LANGUAGE_TITLES.slice(0, -1).join(", ")} and ${
      LANGUAGE_TITLES.at(-1)
    }; elsewhere, ${USE_MARKERS}`,
  });
}

function tableOf(source: Source): SymbolTable {
  const outcome = parseOnce(source);
  if (outcome instanceof DocsnipError) throw outcome;
  return outcome;
}

/** A refusal is kept too, so that each further pin on that source costs nothing. */
const parseOnce = oncePerSource((source): SymbolTable | DocsnipError => {
  try {
    return new SymbolTable(source, languageFor(source, "symbol="), new Budget(source));
  } catch (caught) {
    return inputErrorOrThrow(caught);
  }
});

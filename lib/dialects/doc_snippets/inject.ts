import { DocsnipError, inputErrorOrThrow, quote } from "../../diagnostics/mod.ts";
import { checkInclusion } from "../../text/limits.ts";
import { escapeRegex } from "../../text/patterns.ts";
import { Splicer } from "../kit/splicer.ts";
import { didYouMean, firstHintsOnly } from "../../diagnostics/suggest.ts";
import type { Directive } from "../kit/documents.ts";

/** Finds the inject tokens of a text. Those inside a snippet are replaced with it, each snippet once. */
export function injector(snippets: ReadonlyMap<string, string>, token: string): (text: string) => Iterable<Directive> {
  if (token === "") throw new DocsnipError("the inject token cannot be empty", { code: "bad-config" });
  const pattern = new RegExp(String.raw`${escapeRegex(token)}(\S+)`, "g");
  const hintFor = firstHintsOnly((name) => didYouMean(name, snippets.keys()));
  const expanded = new Map<string, string | DocsnipError>();

  function* tokensIn(text: string, chain: readonly string[] = []): Generator<Directive> {
    for (const { 0: found, 1: name, index } of text.matchAll(pattern)) {
      yield { start: index, end: index + found.length, render: () => remembered(name.normalize(), chain) };
    }
  }

  function remembered(name: string, chain: readonly string[]): string {
    checkInclusion(chain, name);
    let result = expanded.get(name);
    try {
      result ??= expand(name, chain);
    } catch (caught) {
      result = inputErrorOrThrow(caught);
    }
    expanded.set(name, result);
    if (typeof result !== "string") throw result;
    return result;
  }

  function expand(name: string, chain: readonly string[]): string {
    const text = snippets.get(name);
    if (text === undefined) {
      throw new DocsnipError(`no snippet ${quote(name)}`, { code: "no-selection", hint: hintFor(name) });
    }
    const splicer = new Splicer(text);
    for (const { start, end, render } of tokensIn(text, [...chain, name])) splicer.replace(start, end, render());
    return splicer.result();
  }

  return tokensIn;
}

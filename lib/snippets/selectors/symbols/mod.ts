import { DocsnipError, type Hint, quote } from "../../../diagnostics/mod.ts";
import type { LineRange } from "../../../text/lines.ts";
import { firstHintsOnly, listSome, nearNames, suggest } from "../../../diagnostics/suggest.ts";
import { languageOf } from "../../languages.ts";
import { addTo } from "../../markers/markers.ts";
import { oncePerSource, type Source } from "../../source.ts";
import { lazy } from "../../../runtime/lazy.ts";
import type { Selection } from "../option.ts";
import { type Declaration, parseDeclarations } from "./declarations.ts";
import type { Grammar } from "./grammar.ts";
import { recoverDeclarations } from "./recovery.ts";

const javascript = lazy(() => import("./grammars/javascript.ts"));
const cpp = lazy(() => import("./grammars/cpp.ts"));
const GRAMMARS: Readonly<Record<string, () => { grammar: Grammar }>> = {
  js: javascript,
  jsx: javascript,
  ts: javascript,
  tsx: javascript,
  python: lazy(() => import("./grammars/python.ts")),
  go: lazy(() => import("./grammars/go.ts")),
  rust: lazy(() => import("./grammars/rust.ts")),
  java: lazy(() => import("./grammars/java.ts")),
  c: cpp,
  cpp,
  php: lazy(() => import("./grammars/php.ts")),
};

const USE_MARKERS = 'mark the lines with #snip "NAME" and #snip, and pin that name';

/** The lines of a declaration, with its adjacent overloads. `Type::method` is the same as `Type.method`. */
export function selectSymbol(source: Source, symbol: string, { doc }: { doc?: boolean }): Selection {
  const symbols = symbolsOf(source);
  if (!symbols) {
    throw new DocsnipError(`symbol= has no parser for ${source.name}`, {
      hint: `it reads JavaScript, TypeScript, Python, Go, Rust, Java, C, C++ and PHP; elsewhere, ${USE_MARKERS}`,
    });
  }
  const lines = symbols.find(symbol.normalize().replace(/::|\\/g, "."));
  return { ranges: [doc ? { ...lines, start: symbols.commentStart(lines.start) } : lines] };
}

/** The name of the first declaration that starts within `lines`, if the language has a parser. */
export function firstSymbolIn(source: Source, { start, end }: LineRange): string | undefined {
  return (symbolsOf(source))?.declarations.find((found) => found.start >= start && found.start < end)?.name;
}

const symbolsOf = oncePerSource((source): Symbols | undefined => {
  const language = languageOf(source.path);
  return Object.hasOwn(GRAMMARS, language) ? new Symbols(source, (GRAMMARS[language]()).grammar) : undefined;
});

class Symbols {
  readonly declarations: readonly Declaration[];
  readonly #source: Source;
  readonly #grammar: Grammar;
  readonly #firstError: number | undefined;
  readonly #parsed: Map<string, Declaration[]>;
  #recovered: Map<string, Declaration[]> | undefined;
  readonly #hintFor = firstHintsOnly((wanted) => this.#nearOnes(wanted), 200);

  constructor(source: Source, grammar: Grammar) {
    const { declarations, firstError } = parseDeclarations(source, grammar);
    this.declarations = declarations;
    this.#source = source;
    this.#grammar = grammar;
    this.#firstError = firstError;
    this.#parsed = byLastPart(declarations);
  }

  find(wanted: string): LineRange {
    const file = this.#source.name;
    const found = this.#best(wanted);
    if (found.length === 0) {
      const error = this.#firstError === undefined ? "" : `, whose line ${this.#firstError + 1} could not be parsed`;
      throw new DocsnipError(`no symbol ${quote(wanted)} in ${file}${error}`, { hint: this.#hintFor(wanted) });
    }
    const isRun = found.every(({ name, follows }, at) =>
      at === 0 || (name === found[0].name && follows === found[at - 1].start)
    );
    if (!isRun) {
      const places = found.slice(0, 9).map(({ start }) => `${this.#fullestName(wanted, start)} (line ${start + 1})`);
      throw new DocsnipError(`the symbol ${quote(wanted)} is ambiguous in ${file}: ${listSome(places)}`, {
        hint: `give a fuller name, or ${USE_MARKERS}`,
      });
    }
    const doubt = found.find(({ doubt }) => doubt !== undefined)?.doubt;
    if (doubt === undefined) return { start: found[0].start, end: found.at(-1)!.end };
    throw new DocsnipError(`cannot tell where ${quote(wanted)} ends: ${file}:${doubt + 1} could not be parsed`, {
      hint: `mend the syntax there, or ${USE_MARKERS}`,
    });
  }

  /** Where the comments directly above a line start. */
  commentStart(start: number): number {
    const lineAbove = (index: number): string => (index > 0 ? this.#source.line(index - 1).trim() : "");
    for (;; start--) {
      if (this.#grammar.lineComment.test(lineAbove(start))) continue;
      if (this.#grammar.isIndented || !lineAbove(start).endsWith("*/")) return start;
      let opening = start;
      // A comment's text may hold `/*` too, as in a glob, but hardly at the start of a line.
      while (opening > 0 && !/^\/\*|^[^*].*\s\/\*(?:\s|\*|$)/.test(lineAbove(opening))) opening--;
      if (!lineAbove(opening).startsWith("/*")) return start;
      start = opening;
    }
  }

  #best(wanted: string): Declaration[] {
    const found = matches(this.#parsed, wanted);
    const isSure = (some: Declaration[]): boolean => some.length > 0 && some.every(({ doubt }) => doubt === undefined);
    if (this.#firstError === undefined || (isSure(found) && found[0].name === wanted && !found[0].isSecondary)) {
      return found;
    }
    this.#recovered ??= byLastPart(recoverDeclarations(this.#source, this.#grammar));
    const again = matches(this.#recovered, wanted);
    if (!isSure(found)) return again.length >= found.length && isSure(again) || found.length === 0 ? again : found;
    // The error may have hidden the definition, and left only a prototype or a member of that name.
    const isBetter = again.some(({ name, isSecondary, start }) =>
      name === wanted && !isSecondary && found.every((other) => other.start !== start)
    );
    return isBetter ? again : found;
  }

  #fullestName(wanted: string, start: number): string {
    const names = this.#parsed.get(lastPart(wanted))?.filter((other) => other.start === start).map(({ name }) => name);
    return names?.at(-1) ?? wanted;
  }

  #nearOnes(wanted: string): Hint {
    const names = [...new Set(this.declarations.map(({ name }) => name))];
    const alike = nearNames(lastPart(wanted), this.#parsed.keys()).flatMap((part) => this.#parsed.get(part)!);
    const near = [...new Set([...nearNames(wanted, names), ...alike.map(({ name }) => name)])];
    if (near.length > 0) return `did you mean ${listSome(near.slice(0, 6).map(quote), 5)}?`;
    return suggest(wanted, names, "it has") ?? USE_MARKERS;
  }
}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

function byLastPart(declarations: readonly Declaration[]): Map<string, Declaration[]> {
  const index = new Map<string, Declaration[]>();
  for (const declaration of declarations) addTo(index, lastPart(declaration.name), declaration);
  return index;
}

/** The whole name beats one that ends with it, a class beats its constructor, and a definition beats the rest. */
function matches(index: ReadonlyMap<string, Declaration[]>, wanted: string): Declaration[] {
  let found = (index.get(lastPart(wanted)) ?? []).filter(({ name }) => `.${name}`.endsWith(`.${wanted}`));
  const whole = found.filter(({ name }) => name === wanted);
  if (whole.length > 0) found = whole;
  const names = new Set(found.map(({ name }) => name));
  found = found.filter(({ name }) => !name.includes(".") || !names.has(name.slice(0, name.lastIndexOf("."))));
  const defined = new Set(found.filter(({ isSecondary }) => !isSecondary).map(({ name }) => name));
  found = found.filter(({ name, isSecondary }) => !isSecondary || !defined.has(name));
  // One declaration may have several names, and may have been parsed more than once.
  found.sort((a, b) => a.start - b.start || Number(a.doubt !== undefined) - Number(b.doubt !== undefined));
  return found.filter(({ start }, at) => start !== found[at - 1]?.start);
}

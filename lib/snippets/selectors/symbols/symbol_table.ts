// Says which declarations of a source a name means, or why that cannot be told.
import { DocsnipError, type Hint, quote } from "../../../diagnostics/mod.ts";
import { firstHintsOnly, listSome, nearNames, suggest } from "../../../diagnostics/suggest.ts";
import { addTo } from "../../../text/lists.ts";
import type { Source } from "../../source.ts";
import type { Declaration, Language, Parsed } from "./language.ts";
import { type Budget, USE_MARKERS } from "./limits.ts";

/** Declarations by the last part of their names. */
type Index = ReadonlyMap<string, Declaration[]>;
type Filter = (declaration: Declaration) => boolean;

export class SymbolTable {
  readonly #source: Source;
  readonly #language: Language;
  readonly #budget: Budget;
  readonly parsed: Parsed;
  readonly #index: Index;
  #recovered: Index | undefined;
  readonly #hintFor = firstHintsOnly((wanted) => this.#nearOnes(wanted), 200);

  constructor(source: Source, language: Language, budget: Budget) {
    this.#source = source;
    this.#language = language;
    this.#budget = budget;
    this.parsed = language.parse(source, budget);
    this.#index = byLastPart(this.parsed.declarations);
  }

  /** The declaration of a name, or its adjacent overloads. With `text`, the one declaration that holds it. */
  find(wanted: string, text?: string): Declaration[] {
    const file = this.#source.name;
    let found = this.#best(wanted, () => true);
    if (found.length === 0) {
      const { firstError } = this.parsed;
      const error = firstError === undefined ? "" : `, whose line ${firstError + 1} could not be parsed`;
      throw new DocsnipError(`no symbol ${quote(wanted)} in ${file}${error}`, { hint: this.#hintFor(wanted) });
    }
    if (text !== undefined) found = this.#holding(text, wanted, found);
    const isRun = found.every(({ name, follows }, at) =>
      at === 0 || (text === undefined && name === found[0].name && follows === found[at - 1].start)
    );
    if (!isRun) throw this.ambiguity(wanted, found);
    const doubt = found.find(({ doubt }) => doubt !== undefined)?.doubt;
    if (doubt === undefined) return found;
    throw new DocsnipError(`cannot tell where ${quote(wanted)} ends: ${file}:${doubt + 1} could not be parsed`, {
      hint: `mend the syntax there, or ${USE_MARKERS}`,
    });
  }

  /** The error for a name that means all of `found` where it must mean one. */
  ambiguity(wanted: string, found: readonly Declaration[]): DocsnipError {
    const message = `the symbol ${quote(wanted)} is ambiguous in ${this.#source.name}: ${this.#places(wanted, found)}`;
    return new DocsnipError(message, {
      hint: 'give a fuller name, or add with="TEXT" for a text that only one of them holds',
    });
  }

  #holding(text: string, wanted: string, all: readonly Declaration[]): Declaration[] {
    // Declarations that share one long line share the answer too.
    const answers = new Map<string, boolean>();
    const found = this.#best(wanted, ({ start, end }) => {
      const lines = `${start}-${end}`;
      if (!answers.has(lines)) answers.set(lines, this.#source.slice(start, end).includes(text));
      return answers.get(lines)!;
    });
    if (found.length > 0) return found;
    throw new DocsnipError(`no declaration of ${quote(wanted)} in ${this.#source.name} holds ${quote(text)}`, {
      hint: `it has ${this.#places(wanted, all)}`,
      word: "with",
    });
  }

  #places(wanted: string, found: readonly Declaration[]): string {
    return listSome(found.slice(0, 9).map(({ start }) => `${this.#fullestName(wanted, start)} (line ${start + 1})`));
  }

  #best(wanted: string, fits: Filter): Declaration[] {
    const found = matches(this.#index, wanted, fits);
    const isSure = (some: Declaration[]): boolean => some.length > 0 && some.every(({ doubt }) => doubt === undefined);
    const isSettled = isSure(found) && found[0].name === wanted && !found[0].isSecondary;
    if (isSettled || this.parsed.firstError === undefined || !this.#language.recover) return found;
    this.#recovered ??= byLastPart(this.#language.recover(this.#source, this.#budget));
    const again = matches(this.#recovered, wanted, fits);
    if (!isSure(found)) return again.length >= found.length && isSure(again) || found.length === 0 ? again : found;
    // The error may have hidden the definition, and left only a prototype or a member of that name.
    const known = new Set(found.map(({ start }) => start));
    const isBetter = again.some(({ name, isSecondary, start }) => name === wanted && !isSecondary && !known.has(start));
    return isBetter ? again : found;
  }

  #fullestName(wanted: string, start: number): string {
    const names = this.#index.get(lastPart(wanted))?.filter((other) => other.start === start).map(({ name }) => name);
    return names?.at(-1) ?? wanted;
  }

  #nearOnes(wanted: string): Hint {
    const names = [...new Set(this.parsed.declarations.map(({ name }) => name))];
    const alike = nearNames(lastPart(wanted), this.#index.keys()).flatMap((part) => this.#index.get(part)!);
    const near = [...new Set([...nearNames(wanted, names), ...alike.map(({ name }) => name)])];
    if (near.length > 0) return { text: `did you mean ${listSome(near.slice(0, 6).map(quote), 5)}?`, value: near[0] };
    return suggest(wanted, names, "it has") ?? USE_MARKERS;
  }
}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

function byLastPart(declarations: readonly Declaration[]): Index {
  const index = new Map<string, Declaration[]>();
  for (const declaration of declarations) addTo(index, lastPart(declaration.name), declaration);
  return index;
}

/** The whole name beats one that ends with it, a class beats its constructor, and a definition beats the rest. */
function matches(index: Index, wanted: string, fits: Filter): Declaration[] {
  let found = (index.get(lastPart(wanted)) ?? []).filter(({ name }) => `.${name}`.endsWith(`.${wanted}`));
  const whole = found.filter(({ name }) => name === wanted);
  if (whole.length > 0) found = whole;
  found = found.filter(fits);
  const names = new Set(found.map(({ name }) => name));
  found = found.filter(({ name }) => !name.includes(".") || !names.has(name.slice(0, name.lastIndexOf("."))));
  for (const givesWay of ["isSecondary", "isShorthand"] as const) {
    const taken = new Set(found.filter((one) => !one[givesWay]).map(({ name }) => name));
    found = found.filter((one) => !one[givesWay] || !taken.has(one.name));
  }
  // One declaration may have several names, and may have been parsed more than once.
  found.sort((a, b) => a.start - b.start || Number(a.doubt !== undefined) - Number(b.doubt !== undefined));
  return found.filter(({ start }, at) => start !== found[at - 1]?.start);
}

// What follows from the table of options: parsing, conflicts, config defaults, and spelling.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import type { Option } from "./option.ts";
import { OPTION_ENTRIES, type OptionKey, OPTIONS, type PinOptions } from "./table.ts";

/** The options that are written as `key=value`. */
export const OPTION_KEYS: readonly OptionKey[] = OPTION_ENTRIES.map(([key]) => key).filter((key) => key !== "name");

/** The options that a config may give defaults for. */
export const DEFAULTABLE_OPTIONS: readonly OptionKey[] = OPTION_KEYS.filter((key) => OPTIONS[key].defaultFor).sort();

export function optionKey(key: string): OptionKey {
  if (key !== "name" && Object.hasOwn(OPTIONS, key)) return key as OptionKey;
  throw new DocsnipError(`unknown option ${quote(key)}`, { hint: suggest(key, OPTION_KEYS, "there are") });
}

/** Parses `text` as the value of an option, into `options`. */
export function setOption(options: PinOptions, key: OptionKey, text: string): void {
  const { value } = OPTIONS[key];
  if (options[key] !== undefined) throw new DocsnipError(`${key}= is given twice`);
  if (text === "" && !value.mayBeEmpty) throw new DocsnipError(`${key}= needs a value`);
  (options as Record<OptionKey, unknown>)[key] = value.parse(text, key);
}

/** Refuses options that do not go together. */
export function checkConflicts(options: PinOptions): void {
  const label = (key: string): string => (key === "name" ? "a name" : `${key}=`);
  const given = givenOptions(options);
  for (const { key, entry } of given) {
    const { excludes, needs, standsAlone } = entry;
    if (!hasNeeded(options, needs) && !standsAlone?.(options[key])) {
      throw new DocsnipError(`${label(key)} needs ${label(needs!)}`, { word: key });
    }
    const rival = given.find(({ key: otherKey, entry: other }) =>
      otherKey !== key && (isSelector(entry, options) && isSelector(other, options) || excludes?.includes(otherKey))
    );
    if (rival) {
      throw new DocsnipError(`${label(key)} and ${label(rival.key)} cannot be used together`, { word: rival.key });
    }
  }
}

/** Whether an option, given among `options`, is the one that chooses lines from the whole source. */
export function isSelector({ select, needs }: Option, options: PinOptions): boolean {
  return select !== undefined && (needs === undefined || !hasNeeded(options, needs));
}

/** Gives `options` those of a config's defaults that it does not set itself, and that apply to it. */
export function applyDefaults(options: PinOptions, defaults: PinOptions, isKept: boolean): void {
  if (!hasAnyKey(defaults)) return;
  for (const key of DEFAULTABLE_OPTIONS) {
    if (defaults[key] === undefined || options[key] !== undefined) continue;
    const { defaultFor, needs } = OPTIONS[key];
    if ((isKept || defaultFor === "all pins") && hasNeeded(options, needs)) {
      Object.assign(options, { [key]: defaults[key] });
    }
  }
}

function hasAnyKey(object: object): boolean {
  for (const _ in object) return true;
  return false;
}

/** The options of one stage as a pin would spell them, each after a space. Options that mean the same spell alike. */
export function spellOptions(options: PinOptions, stage: Option["stage"]): string {
  let spelled = "";
  for (const { key, entry } of givenOptions(options)) {
    if (entry.stage === stage) spelled += ` ${key === "name" ? "" : `${key}=`}${entry.value.spell(options[key])}`;
  }
  return spelled;
}

/** Whether a pin's options make its snippet Markdown, whatever the language of its source. */
export function givesMarkdown(options: PinOptions): boolean {
  return givenOptions(options).some(({ key, entry }) => entry.givesMarkdown?.(options[key]));
}

export function isMarkdown(language: string): boolean {
  return language === "markdown" || language === "mdx" || language === "quarto" || language === "rmarkdown";
}

/** An option with its key, and its place in the table. */
export interface GivenOption {
  key: OptionKey;
  entry: Option;
  place: number;
}

/** Each option as a list of one, since most pins have no more, and many steps ask for a pin's list. */
const ALONE = new Map<string, readonly GivenOption[]>(
  OPTION_ENTRIES.map(([key, entry], place) => [key, [{ key, entry, place }]]),
);
const NONE: readonly GivenOption[] = [];

/** The options that have an effect, in the table's order. Its cost does not grow with the table. */
export function givenOptions(options: PinOptions): readonly GivenOption[] {
  let given = NONE;
  for (const key in options) {
    const alone = ALONE.get(key);
    const value = options[key as OptionKey];
    if (alone === undefined || value === undefined || value === alone[0].entry.neutral) continue;
    given = given === NONE ? alone : [...given, ...alone].sort((a, b) => a.place - b.place);
  }
  return given;
}

function hasNeeded(options: PinOptions, needs: string | undefined): boolean {
  return needs === undefined || options[needs as OptionKey] !== undefined;
}

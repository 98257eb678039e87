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
  const given = OPTION_ENTRIES.filter(([key, entry]) => hasEffect(options[key], entry));
  for (const [key, { select, excludes, needs }] of given) {
    const rival = given.find(([other, entry]) =>
      other !== key && (select && entry.select || excludes?.includes(other))
    );
    if (rival) {
      throw new DocsnipError(`${label(key)} and ${label(rival[0])} cannot be used together`, { word: rival[0] });
    }
    if (!hasNeeded(options, needs)) throw new DocsnipError(`${label(key)} needs ${label(needs!)}`, { word: key });
  }
}

/** Gives `options` those of a config's defaults that it does not set itself, and that apply to it. */
export function applyDefaults(options: PinOptions, defaults: PinOptions, isKept: boolean): void {
  for (const key of DEFAULTABLE_OPTIONS) {
    if (defaults[key] === undefined || options[key] !== undefined) continue;
    const { defaultFor, needs } = OPTIONS[key];
    if ((isKept || defaultFor === "all pins") && hasNeeded(options, needs)) {
      Object.assign(options, { [key]: defaults[key] });
    }
  }
}

/** The options of one stage as a pin would spell them, each after a space. Options that mean the same spell alike. */
export function spellOptions(options: PinOptions, stage: Option["stage"]): string {
  let spelled = "";
  for (const [key, entry] of OPTION_ENTRIES) {
    if (entry.stage !== stage || !hasEffect(options[key], entry)) continue;
    spelled += ` ${key === "name" ? "" : `${key}=`}${entry.value.spell(options[key])}`;
  }
  return spelled;
}

function hasEffect(value: unknown, { neutral }: Option): boolean {
  return value !== undefined && value !== neutral;
}

function hasNeeded(options: PinOptions, needs: string | undefined): boolean {
  return needs === undefined || options[needs as OptionKey] !== undefined;
}

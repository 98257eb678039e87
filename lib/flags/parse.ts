// Reads a command line by a table of flags, in docsnip's own style or in that of an older tool.
import { parseArgs } from "node:util";
import { quote, usageError } from "../diagnostics/mod.ts";
import { didYouMean } from "../diagnostics/suggest.ts";

export interface Flag {
  help: string;
  /** A one-letter name. */
  short?: string;
  /** Further whole spellings, dashes included. */
  aliases?: readonly string[];
  /** What help calls the value, such as `FILE`. A flag without one is a switch. */
  value?: string;
  /** The values allowed. */
  choices?: readonly string[];
  /** The flag takes every word up to the next flag. */
  greedy?: boolean;
}

/** Flags by their long names. Parsing, help and completions all read this table. */
export type FlagTable = Readonly<Record<string, Flag>>;

/** What a command line accepts beyond `--name value`, `--name=value` and joined short flags. */
export interface FlagStyle {
  /** A unique start of a long name stands for it. */
  abbreviations?: boolean;
  /** Every name takes one dash or two, and short flags are not joined. */
  singleDash?: boolean;
  /** `--fooBar` stands for `--foo-bar`. */
  camelCase?: boolean;
  /** A switch takes `--no-name`, `--name=false` and `--name false`. */
  negation?: boolean;
  /** An unknown flag is passed over. */
  ignoreUnknown?: boolean;
  /** The first operand ends the flags. */
  stopAtOperand?: boolean;
}

/** A parsed command line. Flags are asked for by their long names. */
export class Args {
  readonly operands: string[] = [];
  readonly #values = new Map<string, string[]>();

  add(name: string, value: string): void {
    this.#values.set(name, [...this.list(name), value]);
  }

  /** Every value given, in order. A switch has one for each time it was given. */
  list(name: string): string[] {
    return this.#values.get(name) ?? [];
  }

  /** The last value given. */
  text(name: string): string | undefined {
    return this.list(name).at(-1);
  }

  /** As {@link text}, for a flag that must be given. */
  required(name: string): string {
    const text = this.text(name);
    if (text === undefined) throw usageError(`--${name} is required`);
    return text;
  }

  /** The operands, which must be just those that `names` stands for. */
  expectOperands(...names: string[]): string[] {
    const { operands } = this;
    if (operands.length > names.length) throw usageError(`unexpected argument ${quote(operands[names.length])}`);
    if (operands.length < names.length) {
      throw usageError(`${names[operands.length]} is required`, "--help shows the usage");
    }
    return operands;
  }

  integer(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && !/^[-+]?\d+$/.test(text)) {
      throw usageError(`--${name} takes a number, not ${quote(text)}`);
    }
    return text === undefined ? undefined : Number(text);
  }

  /** A switch's state, or undefined when it was not given. */
  toggle(name: string): boolean | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : text === "true";
  }

  has(name: string): boolean {
    return this.toggle(name) === true;
  }
}

/** Throws a usage error for whatever `table` and `style` do not allow. */
export function parseFlags(words: readonly string[], table: FlagTable, style: FlagStyle = {}): Args {
  const args = new Args();
  if (words.length === 0) return args;
  const options = Object.fromEntries(
    Object.entries(table).map(([name, { value, short }]) => [
      name,
      { type: value ? "string" as const : "boolean" as const, ...(short && { short }) },
    ]),
  );
  const { tokens } = parseArgs({ args: respell(words, table, style), options, strict: false, tokens: true });
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.kind === "option-terminator") continue;
    if (token.kind === "positional") {
      if (style.stopAtOperand) {
        args.operands.push(...words.slice(token.index));
        break;
      }
      args.operands.push(token.value);
      continue;
    }
    const nextWord = (): string | undefined => {
      const next = tokens[at + 1];
      return next?.kind === "positional" ? next.value : undefined;
    };
    if (!Object.hasOwn(table, token.name)) {
      if (style.ignoreUnknown) continue;
      const known = Object.keys(table).map((name) => `--${name}`);
      throw usageError(`unknown flag ${token.rawName}`, didYouMean(token.rawName, known) ?? "--help lists the flags");
    }
    const flag = table[token.name];
    let value = token.value;
    if (flag.value) {
      const isNextFlag = !token.inlineValue && value?.startsWith("--") && Object.hasOwn(table, value.slice(2));
      if (value === undefined || isNextFlag) throw usageError(`${token.rawName} needs a value: ${flag.value}`);
    } else if (value !== undefined && !style.negation) throw usageError(`${token.rawName} takes no value`);
    else if (value === undefined && style.negation && SWITCH_VALUES.includes(nextWord()!)) {
      value = nextWord();
      at++;
    }
    value ??= "true";
    const choices = flag.value ? flag.choices : SWITCH_VALUES;
    if (choices && !choices.includes(value)) {
      throw usageError(`${token.rawName} takes ${choices.join(" or ")}, not ${quote(value)}`);
    }
    args.add(token.name, value);
    for (; flag.greedy && nextWord() !== undefined; at++) args.add(token.name, nextWord()!);
  }
  return args;
}

const SWITCH_VALUES: readonly string[] = ["true", "false"];

/** Rewrites each flag that only `style` allows as `--long-name`, word for word, for `parseArgs` to read. */
function respell(words: readonly string[], table: FlagTable, style: FlagStyle): string[] {
  let isValue = false;
  let flagsEnded = false;
  return words.map((word) => {
    const [, spelled, inline = ""] = /^(--?[^-=][^=]*)(=.*)?$/s.exec(word) ?? [];
    flagsEnded ||= word === "--" && !isValue;
    const name = isValue || flagsEnded || !spelled ? undefined : longName(spelled, table, style);
    const isKnown = name !== undefined && Object.hasOwn(table, name);
    isValue = isKnown && inline === "" && table[name].value !== undefined;
    if (name === undefined) return word;
    const negated = style.negation && !isKnown && name.startsWith("no-");
    return negated ? `--${name.slice(3)}=false` : `--${name}${inline}`;
  });
}

/** Undefined for a group of short flags. */
function longName(spelled: string, table: FlagTable, style: FlagStyle): string | undefined {
  const names = Object.keys(table);
  let bare = spelled.replace(/^--?/, "");
  const oneDash = !spelled.startsWith("--");
  const exact = names.find((name) =>
    table[name].aliases?.includes(spelled) || (table[name].short === bare && (oneDash || style.singleDash))
  );
  if (exact) return exact;
  if (oneDash && !style.singleDash) return undefined;
  if (style.camelCase) bare = bare.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  if (!style.abbreviations || names.includes(bare)) return bare;
  const completions = names.filter((name) => name.startsWith(bare));
  if (completions.length > 1) throw usageError(`${spelled} could be --${completions.join(" or --")}`);
  return completions[0] ?? bare;
}

// Lays out help pages from a table of flags.
import type { Flag, FlagTable } from "./parse.ts";

/** What `--help` says about a command. */
export interface Manual {
  /** One line: what the command does. */
  summary: string;
  /** What follows the command's name, such as `[PATH...]`. */
  usage: string;
  flags: FlagTable;
}

/** Two aligned columns, indented. */
export function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`.trimEnd() + "\n").join("");
}

export function describeFlags(flags: FlagTable): string {
  return columns(Object.entries(flags).map(([name, flag]) => [spellFlag(name, flag), flag.help]));
}

/** The help page of `command`, such as `docsnip check`. */
export function helpPage(command: string, manual: Manual): string {
  const flags = Object.keys(manual.flags).length > 0 ? `\nFlags:\n${describeFlags(manual.flags)}` : "";
  return `${manual.summary}\n\nUsage: ${command} ${manual.usage}\n${flags}`;
}

function spellFlag(name: string, flag: Flag): string {
  const names = [...(flag.short ? [`-${flag.short}`] : []), ...(flag.aliases ?? []), `--${name}`].join(", ");
  const value = flag.value ? ` ${flag.choices?.join("|") ?? flag.value}${flag.greedy ? "..." : ""}` : "";
  return (names.startsWith("--") ? "    " : "") + names + value;
}

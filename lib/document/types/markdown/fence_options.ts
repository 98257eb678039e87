// The option lines at the top of a fence: MyST's `:key:` lines and `---` block, and Quarto's `#|` lines.
//
// They are the author's, and outlast a refresh. But a source may start with such lines too, and those must be written
// once, and follow their source.
import { isBlank, splitLines } from "../../../text/lines.ts";

/** Only a directive or an executable cell has options. `{.python}` is a list of attributes. */
const TAKES_OPTIONS = /^\s*\{[a-z]/i;
const FIELD = /^\s*:[\w-]+:(?:\s|$)/;
const CELL_OPTION = /^\s*(?:#|\/\/|%%|--) ?\|(?:\s|$)/;
/** Captures the key of an option's first line, in any of the three spellings. */
const KEY = /^(?:\s*:|\s*(?:#|\/\/|%%|--) ?\| ?)?([\w.-]+) *[:=]/;

/** How many of a fence's lines are options, with a blank line after them. */
export function countOptionLines(info: string, lines: readonly string[]): number {
  if (!TAKES_OPTIONS.test(info)) return 0;
  const count = optionsAt(lines).length;
  return count < lines.length && isBlank(lines[count]) ? count + 1 : count;
}

function optionsAt(lines: readonly string[]): readonly string[] {
  const [first = ""] = lines;
  if (isRule(first)) return lines.slice(0, lines.findIndex((line, index) => index > 0 && isRule(line)) + 1);
  const pattern = FIELD.test(first) ? FIELD : CELL_OPTION;
  // A field's value may go on in lines that are indented behind a colon.
  const end = lines.findIndex((line) => !pattern.test(line) && !(pattern === FIELD && /^\s*: +\S/.test(line)));
  return end < 0 ? lines : lines.slice(0, end);
}

function isRule(line: string): boolean {
  return /^-{3,}\s*$/.test(line);
}

/** The old block's option lines that are the author's, and so are to stand above the new `code`. */
export function keptOptions(options: readonly string[], oldCode: readonly string[], code: string): readonly string[] {
  if (options.length === 0) return options;
  const lines = splitLines(code);
  const own = optionsAt(lines);
  if (own.length === 0) return options;
  const old = [...options, ...oldCode];
  const above = old.length - lines.length;
  const isCurrent = above >= 0 && above <= options.length &&
    lines.every((line, index) => line.trimEnd() === old[above + index].trimEnd());
  if (isCurrent) return options.slice(0, above);
  if (optionsAt(oldCode).length > 0) return options;

  // The old options run into the source's own, which are known by their keys.
  const ownKeys = new Set(own.map((line) => KEY.exec(line)?.[1]));
  let isOwn = false;
  const kept = options.filter((line) => {
    const key = KEY.exec(line)?.[1];
    if (key !== undefined) isOwn = ownKeys.has(key);
    return !isOwn && !own.includes(line);
  });
  if (options.every((line) => !KEY.test(line) || kept.includes(line))) {
    return isRule(options[0]) ? options : kept;
  }
  return isRule(options[0]) ? [] : kept.filter((line) => !isBlank(line));
}

// Measures, removes and adds indentation.
import { isBlank } from "./lines.ts";

/** The spaces and tabs that `line` starts with. */
export function indentOf(line: string): string {
  return /^[ \t]*/.exec(line)![0];
}

function sharedStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}

/** The longest indentation that all non-blank lines start with. A tab never equals spaces. */
export function commonIndent(lines: readonly string[]): string {
  let common: string | undefined;
  for (const line of lines) {
    if (!isBlank(line)) common = sharedStart(common ?? indentOf(line), line);
  }
  return common ?? "";
}

/** Removes the common indentation from text with LF line ends. */
export function dedent(text: string): string {
  if (/^[^ \t\n]/.test(text)) return text;
  let common: string | undefined;
  for (const [indent] of text.matchAll(/(?<![^\n])[ \t]*(?=[^ \t\n])/g)) {
    common = sharedStart(common ?? indent, indent);
    if (common === "") return text;
  }
  return common === undefined ? text : text.replace(new RegExp(`(?<![^\\n])[ \\t]{1,${common.length}}`, "g"), "");
}

/** Puts `prefix` before each line of text with LF line ends. An empty line gets it trimmed on the right. */
export function prefixLines(text: string, prefix: string): string {
  if (prefix === "") return text;
  const trimmed = prefix.trimEnd();
  return text.replace(/[^\n]*\n/g, (line) => (line === "\n" ? trimmed : prefix) + line);
}

/** Replaces the tabs of one line by spaces, to stops of four. */
export function expandTabs(line: string): string {
  let added = 0;
  return line.replace(/\t/g, (_tab, offset: number) => {
    const width = 4 - ((offset + added) % 4);
    added += width - 1;
    return " ".repeat(width);
  });
}

// The stand-in for the Ruby gem codeblock: prints the lines between two that are named in `##` comments.
import { DocsnipError, inputErrorOrThrow, quote } from "../diagnostics/mod.ts";
import { checkExpansion } from "../text/limits.ts";
import { suggest } from "../diagnostics/suggest.ts";
import type { Dialect } from "./dialect.ts";
import { withLineFeeds } from "./kit/text.ts";

const ATTRIBUTE = /(?<!\S)([^\s=]+)=(?:"([^"]*)"|'([^']*)'|(\S*))/g;

/** A line of code, and what its `##` comment says of it. */
export interface Line {
  text: string;
  name?: string;
  notes?: string;
  isSkipped: boolean;
}

/** The names of the first and last line to take, and what to keep of them. */
export interface Choice {
  start?: string;
  end?: string;
  keepsMeta?: boolean;
  keepsBlankRuns?: boolean;
  keepsSkipped?: boolean;
}

export interface Layout {
  isNumbered?: boolean;
  indent?: string;
  tab?: string;
}

export const dialect: Dialect = {
  summary: "Prints the lines of a file, chosen by the ## name=NAME and ## skip=true at their ends.",
  usage: "FILE [FLAGS]",
  flags: {
    "start": { value: "NAME", help: "The first line (default: the top)" },
    "end": { value: "NAME", help: "The last line (default: the bottom)" },
    "se": { help: "Short for --start start --end end" },
    "line-nums": { help: "Number the lines" },
    "indent": { value: "TEXT", help: "Put TEXT before every line" },
    "tab": { value: "TEXT", help: "What replaces a tab (default: four spaces)" },
    "keep-meta": { help: "Keep ## and what follows it" },
    "no-collapse": { help: "Keep runs of blank lines" },
    "keep-skipped": { help: "Keep the lines marked skip=true" },
    "print": { value: "WHAT", choices: ["code", "numbers", "notes", "named"], help: "What to print (default: code)" },
  },

  run({ args, files, print }): void {
    const [path] = args.expectOperands("FILE");
    files.allow(path);
    const text = files.readShownText(path);
    let lines: Line[];
    try {
      lines = chooseLines(text, {
        start: args.has("se") ? "start" : args.text("start"),
        end: args.has("se") ? "end" : args.text("end"),
        keepsMeta: args.has("keep-meta"),
        keepsBlankRuns: args.has("no-collapse"),
        keepsSkipped: args.has("keep-skipped"),
      });
    } catch (caught) {
      throw inputErrorOrThrow(caught).with({ place: { file: files.nameOf(path) } });
    }
    const views: Record<string, () => string> = {
      code: () =>
        codeOf(lines, { isNumbered: args.has("line-nums"), indent: args.text("indent"), tab: args.text("tab") }),
      numbers: () => numbersOf(lines).join("\n"),
      notes: () => lines.map(({ notes }) => notes ?? "").join("\n"),
      named: () => JSON.stringify(Object.fromEntries(numbersByName(lines))),
    };
    const view = views[args.text("print") ?? "code"]();
    print(view.endsWith("\n") ? view : `${view}\n`);
  },
};

export function chooseLines(text: string, choice: Choice): Line[] {
  const all = withLineFeeds(text).split("\n").map((line) => parseLine(line, choice.keepsMeta));
  const first = choice.start === undefined ? 0 : indexOfName(all, choice.start);
  const last = choice.end === undefined ? all.length - 1 : indexOfName(all, choice.end);
  if (last < first) {
    throw new DocsnipError(`the line ${quote(choice.end!)} comes before ${quote(choice.start!)}`, {
      code: "no-selection",
    });
  }
  const shown = all.slice(first, last + 1).filter(({ isSkipped }) => choice.keepsSkipped || !isSkipped);
  const hasText = (line: Line): boolean => line.text !== "";
  const lines = shown.slice(shown.findIndex(hasText), shown.findLastIndex(hasText) + 1)
    .filter((line, index, trimmed) => choice.keepsBlankRuns || hasText(line) || hasText(trimmed[index + 1]));
  // This call refuses a name that stands twice.
  numbersByName(lines);
  return lines;
}

/** The number of each named line, from 1. A name that stands twice is an error. */
export function numbersByName(lines: readonly Line[]): Map<string, number> {
  const numbers = new Map<string, number>();
  for (const [index, { name }] of lines.entries()) {
    if (name === undefined) continue;
    if (numbers.has(name)) throw new DocsnipError(`two lines are named ${quote(name)}`, { code: "bad-marker" });
    numbers.set(name, index + 1);
  }
  return numbers;
}

export function numbersOf(lines: readonly Line[]): string[] {
  const width = String(lines.length).length;
  return lines.map((_, index) => `${String(index + 1).padStart(width)}.`);
}

export function codeOf(lines: readonly Line[], { isNumbered, indent = "", tab = "    " }: Layout): string {
  const numbers = isNumbered ? numbersOf(lines) : undefined;
  let added = lines.length * indent.length;
  return lines.map(({ text }, index) => {
    const parts = text.split("\t");
    checkExpansion(added += (parts.length - 1) * tab.length);
    return indent + (numbers ? `${numbers[index]} ` : "") + parts.join(tab);
  }).join("\n");
}

function parseLine(line: string, keepsMeta = false): Line {
  const metaAt = line.indexOf("##");
  if (metaAt < 0) return { text: line.trimEnd(), isSkipped: false };
  const attributes = new Map(
    Array.from(line.slice(line.lastIndexOf("##") + 2).matchAll(ATTRIBUTE), ([, key, double, single, bare]) => [
      key,
      double ?? single ?? bare,
    ]),
  );
  return {
    text: (keepsMeta ? line : line.slice(0, metaAt)).trimEnd(),
    name: attributes.get("name"),
    notes: attributes.get("notes"),
    isSkipped: attributes.get("skip") === "true",
  };
}

function indexOfName(lines: readonly Line[], wanted: string): number {
  const index = lines.findIndex(({ name }) => name?.normalize() === wanted.normalize());
  if (index >= 0) return index;
  const hint = suggest(wanted, lines.flatMap(({ name }) => name ?? []), "it has");
  throw new DocsnipError(`no line is named ${quote(wanted)}`, { code: "no-selection", hint });
}

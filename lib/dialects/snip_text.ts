// The stand-in for snip-text: gives the parts of a text that stand between `--- snip` marks.
import { usageError } from "../diagnostics/mod.ts";
import { checkExpansion } from "../text/limits.ts";
import { isBlank } from "../text/lines.ts";
import type { Dialect } from "./dialect.ts";
import { leastIndent, withLineFeeds } from "./kit/text.ts";

/** How {@link snip} finds snippets and lays them out. */
export interface SnipOptions {
  /** Remove each snippet's common indentation. */
  unindent?: boolean;
  /** The spaces for a leading tab when unindenting: 4 unless given. */
  tabSize?: number;
  /** What stands between lines: LF unless given. */
  joiner?: string;
  /** Gives a name for a line that opens a snippet, true for one that toggles it, and false for any other. */
  matcher?: (line: string) => boolean | string | null | undefined;
}

export const dialect: Dialect = {
  summary: "Prints the parts between --- snippet: NAME and --- snip marks as one JSON object.",
  usage: "FILE [FLAGS]",
  flags: {
    "unindent": { help: "Remove each snippet's common indentation" },
    "tab-size": { value: "N", help: "Spaces for a leading tab when unindenting (default: 4)" },
    "joiner": { value: "TEXT", help: "What stands between lines (default: a line feed)" },
  },

  run({ args, files, print }): void {
    const [path] = args.expectOperands("FILE");
    const options = { unindent: args.has("unindent"), tabSize: args.integer("tab-size"), joiner: args.text("joiner") };
    if ((options.tabSize ?? 0) < 0) throw usageError("--tab-size cannot be negative");
    files.allow(path);
    print(`${JSON.stringify(snip(files.readShownText(path), options), null, 2)}\n`);
  },
};

/**
 * The snippets of a text by name, as the `snip-text` package finds them.
 *
 * @example
 * ```ts
 * import { snip } from "@docsnip/docsnip/compat";
 * import assert from "node:assert/strict";
 *
 * assert.deepEqual(snip("// --- snippet: sum\n  1 + 1\n// --- snip\n", { unindent: true }), { sum: "1 + 1" });
 * ```
 */
export function snip(text: string, options: SnipOptions = {}): Record<string, string> {
  const matcher = options.matcher ?? markIn;
  const snippets = new Map<string, string[]>();
  let name = " ";
  let collected: string[] | undefined;
  for (const line of withLineFeeds(text).split(/\r?\n/)) {
    const mark = matcher(line);
    if (!mark) collected?.push(line);
    else if (typeof mark !== "string" && collected) collected = undefined;
    else {
      if (typeof mark === "string") name = mark;
      snippets.set(name, collected = snippets.get(name) ?? []);
    }
  }
  return Object.fromEntries(Array.from(snippets, ([name, lines]) => {
    const joiner = options.joiner || "\n";
    checkExpansion(lines.length * joiner.length);
    return [name, (options.unindent ? unindent(lines, options.tabSize || 4) : lines).join(joiner)];
  }));
}

function markIn(line: string): boolean | string {
  const wordsAt = line.search(/\w/);
  if (wordsAt < 0 || !line.slice(0, wordsAt).trimEnd().endsWith("---")) return false;
  const words = line.slice(wordsAt);
  return /^snippet:?([^-]*)/i.exec(words)?.[1].trim() ?? words.startsWith("snip");
}

function unindent(lines: readonly string[], tabSize: number): string[] {
  let added = 0;
  const spaced = lines.map((line) =>
    isBlank(line) ? line : line.replace(/^\t+/, ({ length }) => {
      checkExpansion(added += length * tabSize);
      return " ".repeat(length * tabSize);
    })
  );
  const least = leastIndent(spaced);
  return spaced.map((line) => line.slice(least));
}

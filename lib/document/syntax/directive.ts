import type { Syntax } from "../types/mod.ts";

/** A directive line's comment, in parts that join to the line: `lead` `opener` `gap` `#word` words `closer`. */
export interface Comment {
  /** Indentation and `>` marks. */
  lead: string;
  opener: string;
  gap: string;
  /** With the spaces before it; "" for a line comment. */
  closer: string;
}

/** What a line says to docsnip. `words` is what follows `#pin` or `#endpin`, and starts at `wordsAt` in the line. */
export type Directive =
  | { kind: "one-shot"; lead: string; words: string }
  | { kind: "escaped"; lead: string }
  | { kind: "kept"; comment: Comment; words: string; wordsAt: number; fault?: string }
  | { kind: "end"; comment: Comment; words: string; wordsAt: number }
  | { kind: "off" | "on" }
  /** Ordinary text that looks like a slip. With `path`, it is one only if that file exists. */
  | { kind: "slip"; isComment: boolean; problem: string; hint: string; path?: string };

const MARKUP = String.raw`<!--|\{\s*/\*+`;
const CODE = String.raw`${MARKUP}|/\*+!?|//+!?|#+'?|--+|;+|%+|\*`;
const OPENERS: Record<Syntax, string> = {
  markdown: MARKUP,
  rst: String.raw`\.\.`,
  asciidoc: "//",
  html: "<!--",
  python: String.raw`\.\.|${CODE}`,
  source: CODE,
};
const COMMENT_STARTS = Object.fromEntries(
  Object.entries(OPENERS).map((
    [syntax, openers],
  ) => [syntax, new RegExp(`^(${openers})(\\s*)#(pin|endpin)(?!\\w|-(?!->))`)]),
);

/** Matches up to the end of the comment's last closing sign, and captures that sign. */
function closerOf(opener: string): RegExp | undefined {
  if (opener === "<!--") return /^.*(-->)/s;
  if (opener.startsWith("{")) return /^.*(\*\/\s*\})/s;
  return opener.startsWith("/*") ? /^.*(\*\/)/s : undefined;
}

/** Reads one line, without its line end. Undefined for ordinary text. */
export function parseDirective(line: string, syntax: Syntax): Directive | undefined {
  const lead = /^[ \t\u00a0>]*/.exec(line)![0];
  const rest = line.slice(lead.length);
  const bare = /^(\\*)#pin(?![\w-])/.exec(rest);
  if (bare) {
    if (bare[1]) return { kind: "escaped", lead };
    const words = rest.slice(bare[0].length).trim();
    return words.startsWith('"') ? { kind: "one-shot", lead, words } : slipIn(words, false);
  }

  const start = COMMENT_STARTS[syntax].exec(rest);
  if (!start || (syntax !== "markdown" && lead.includes(">"))) return undefined;
  const [head, opener, gap, keyword] = start;
  const tail = rest.slice(head.length).trimEnd();
  const closing = closerOf(opener);
  const lastCloser = closing?.exec(tail);
  const inside = (lastCloser ? lastCloser[0].slice(0, -lastCloser[1].length) : tail).trimEnd();
  const words = inside.trimStart();
  const comment = { lead, opener, gap, closer: tail.slice(inside.length) };
  const wordsAt = lead.length + head.length + inside.length - words.length;
  const isAlone = !lastCloser || lastCloser[0].length === tail.length;
  const isUnclosed = closing !== undefined && !lastCloser;

  if (keyword === "endpin") {
    return isAlone && !isUnclosed && /^(?:$|lines=|")/.test(words)
      ? { kind: "end", comment, words, wordsAt }
      : undefined;
  }
  if (words === "off" || words === "on") return isAlone ? { kind: words } : undefined;
  if (!words.startsWith('"')) return slipIn(words, true);
  if (!isAlone) {
    return {
      kind: "slip",
      isComment: true,
      problem: "text follows its comment",
      hint: "put the pin alone on its line",
    };
  }
  const fault = isUnclosed ? "the pin's comment does not close on its line" : undefined;
  return { kind: "kept", comment, words, wordsAt, fault };
}

function slipIn(words: string, isComment: boolean): Directive | undefined {
  if (/^[“”„«‘’']/.test(words)) {
    return { kind: "slip", isComment, problem: "it has curly or single quotes", hint: 'use straight double quotes: "' };
  }
  const [path] = words.split(/\s/, 1);
  if (path === "") return undefined;
  return {
    kind: "slip",
    isComment,
    problem: "its path has no quotes",
    hint: `write #pin ${JSON.stringify(path)}`,
    path,
  };
}

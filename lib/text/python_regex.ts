import { DocsnipError, messageOf, quote } from "../diagnostics/mod.ts";

const WORD = String.raw`\p{L}\p{N}_`;
const ESCAPES: Record<string, string> = {
  w: `[${WORD}]`,
  W: `[^${WORD}]`,
  d: String.raw`\p{Nd}`,
  D: String.raw`\P{Nd}`,
  b: `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`,
  B: `(?:(?<=[${WORD}])(?=[${WORD}])|(?<![${WORD}])(?![${WORD}]))`,
  A: "(?<![^])",
  Z: "(?![^])",
  a: "\\x07",
};
const ESCAPES_IN_CLASS: Record<string, string> = { w: WORD, d: ESCAPES.d, D: ESCAPES.D, a: ESCAPES.a };

const PART = /\\U[\da-fA-F]{8}|\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?P=\w+\)|\(\?P<|\(\?#[^)]*\)|\{\d*,\d*\}|\{\d+\}|./gsu;

/**
 * Compiles a pattern in Python's syntax, with its Unicode classes and its `$`. The result backtracks: when the
 * pattern came from a file, match under `loadTimeLimit`.
 */
export function pythonRegex(source: string, flags = ""): RegExp {
  const [prefix, inline = ""] = /^\(\?([imsux]+)\)/.exec(source) ?? [""];
  let inComment = false;
  const translated = source.slice(prefix.length).replace(PART, (part) => {
    if (inline.includes("x")) {
      inComment = part === "#" || (inComment && part !== "\n");
      if (inComment || /^\s$/.test(part)) return "";
    }
    return translatePart(part, inline);
  });
  try {
    return new RegExp(translated, [...new Set(`${flags}u${inline.replace(/[^i]/g, "")}`)].join(""));
  } catch (caught) {
    throw new DocsnipError(`bad regular expression ${quote(source)}: ${messageOf(caught).split(": ").at(-1)}`);
  }
}

function translatePart(part: string, inline: string): string {
  if (part.startsWith("\\")) return translateEscape(part, ESCAPES);
  if (part.startsWith("[") && part.length > 1) {
    const members = part.slice(1, -1).replace(
      /\\U[\da-fA-F]{8}|\\.|\]/gsu,
      (member) => member === "]" ? "\\]" : translateEscape(member, ESCAPES_IN_CLASS),
    );
    return `[${members}]`;
  }
  if (part.startsWith("(?P=")) return `\\k<${part.slice(4, -1)}>`;
  if (part.startsWith("(?#")) return "";
  if (part.startsWith("{,")) return `{0${part.slice(1)}`;
  switch (part) {
    case "(?P<":
      return "(?<";
    case ".":
      return inline.includes("s") ? "[^]" : "[^\\n]";
    case "^":
      return inline.includes("m") ? "(?<![^\\n])" : "^";
    case "$":
      return inline.includes("m") ? "(?![^\\n])" : "(?=\\n?$)";
    case "{":
    case "}":
    case "]":
      return `\\${part}`;
    default:
      return part;
  }
}

function translateEscape(escape: string, table: Record<string, string>): string {
  const letter = escape.slice(1);
  if (letter.length === 9) return `\\u{${letter.slice(1)}}`;
  if (/^[A-Za-z\d]?$/.test(letter)) return table[letter] ?? escape;
  return `\\u{${letter.codePointAt(0)!.toString(16)}}`;
}

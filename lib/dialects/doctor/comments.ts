// Finding a code file's documentation comments, and writing one back with new text.
import { escapeInComment } from "../../document/types/comment_escapes.ts";
import { languageOf } from "../../snippets/languages.ts";
import { DocsnipError } from "../../diagnostics/mod.ts";
import { expandTabs, indentOf } from "../../text/indent.ts";
import { isBlank, lineCounter, splitKeepingEnds, splitLines, withoutEnd } from "../../text/lines.ts";

/** A documentation comment, from the start of its first line to the end of its closing sign. */
export interface Comment {
  /** As it stands in the file. */
  raw: string;
  firstLine: number;
  /** The columns before the opening sign. */
  indent: number;
  /** With a banner's further stars, or the `<` of a comment on the member before it. */
  opening: string;
  closing: string;
  /** One for each line of the file, without signs, leaders or tabs. */
  lines: string[];
}

export interface CodeFile {
  name: string;
  isSwift: boolean;
  lineEnd: string;
}

export const PLAIN_OPENING = "/**";

/** A file's text as comments and the code around them. */
export function splitSource(text: string, file: CodeFile): (string | Comment)[] {
  const parts: (string | Comment)[] = [];
  const lineAt = lineCounter(text);
  const opening = /(?<![^\r\n])[ \t]*\/\*\*(?!\/)/g;
  let copied = 0;
  for (let match; (match = opening.exec(text));) {
    const line = lineAt(match.index);
    const closingAt = text.indexOf("*/", opening.lastIndex);
    const fault = closingAt < 0 ? "is never closed" : damageIn(text.slice(opening.lastIndex, closingAt), file);
    if (fault) {
      throw new DocsnipError(`the comment ${fault}`, { code: "damaged-body", place: { file: file.name, line } });
    }
    if (copied < match.index) parts.push(text.slice(copied, match.index));
    copied = opening.lastIndex = closingAt + 2;
    parts.push(readComment(text.slice(match.index, copied), line, file));
  }
  return copied < text.length ? [...parts, text.slice(copied)] : parts;
}

/** What shows that the inside of a comment is not all prose, and must not be reflowed. */
function damageIn(inside: string, { isSwift }: CodeFile): string | undefined {
  const later = splitLines(inside).slice(1);
  if (later.some((line) => line.startsWith("<<<<<<< ") || line.startsWith(">>>>>>> "))) return "holds a merge conflict";
  // Swift's comments nest, so there only another documentation comment is out of place.
  const opensAnother = isSwift ? /^\s*\/\*\*/ : /^(?!\s*\*)(?:.*\s)?\/\*(?:[\s*!]|$)/;
  return later.some((line) => opensAnother.test(line)) ? "is not closed before the next one opens" : undefined;
}

function readComment(raw: string, firstLine: number, { isSwift }: CodeFile): Comment {
  const lines = splitKeepingEnds(raw).map((line) => expandTabs(withoutEnd(line)));
  // Further stars belong to the closing sign unless they end a word, as those of emphasis do.
  const closing = /(?<= |^)\*+\/$/.exec(lines.at(-1)!)?.[0] ?? "*/";
  lines.push(lines.pop()!.slice(0, -closing.length));
  const indent = indentOf(lines[0]).length;
  const [opening] = /\/\*\*(?:<|\*+(?![^ ]))?/.exec(lines[0])!;
  const [first, ...later] = lines;

  const middle = later.slice(0, -1).map((line) => line.trimStart());
  // Swift comments are written without leaders, so there a star that touches a word is likelier to be emphasis.
  const isLeader = (line: string): boolean => (isSwift ? /^\*(?: |$)/ : /^\*/).test(line);
  const hasLeaders = middle.every((line) => line.startsWith("*")) && (middle.length === 0 || middle.some(isLeader));
  const unlead = (line: string): string =>
    (hasLeaders ? /^ *\* ?(.*)/s.exec(line)?.[1] : undefined) ??
      line.slice(Math.min(indent + 1, indentOf(line).length));
  const text = [first.slice(indent + opening.length).replace(/^ /, ""), ...later.map(unlead)];
  if (later.length > 0 && isBlank(text.at(-1)!)) text[later.length] = "";
  return { raw, firstLine, indent, opening, closing, lines: text };
}

/** What stands before the first line of a comment's text, and before each later one. */
export function leadersOf({ indent, opening }: Comment, { isSwift }: CodeFile): { first: string; later: string } {
  const later = " ".repeat(indent + 1) + (isSwift ? "" : "* ");
  return { first: isSwift || opening.endsWith("***") ? later : `${" ".repeat(indent)}${opening} `, later };
}

/** The comment with `lines` for its text. */
export function writeComment(comment: Comment, lines: readonly string[], file: CodeFile): string {
  const { first, later } = leadersOf(comment, file);
  const margin = " ".repeat(comment.indent);
  // Where the author opened a nested comment or wrote a Unicode escape, it is meant, and only closing signs are broken.
  const language = comment.lines.some((line) => /\/\*|\\u/.test(line)) ? "c" : languageOf(file.name);
  const body = (lines.length > 0 ? lines : [""])
    .map((line, index) => (index === 0 ? first : later) + escapeInComment(line, "*", language));
  const heading = first === later ? [margin + comment.opening] : [];
  return [...heading, ...body, `${margin} ${comment.closing}`].join(file.lineEnd);
}

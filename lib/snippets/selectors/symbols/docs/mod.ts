// `doc=only`: the doc comment of a declaration or of a file, as prose.
import { joinLines, type LineRange, splitLines, trimBlankLines } from "../../../../text/lines.ts";
import { linesOf, shownLines, shownText } from "../shown_text.ts";
import type { Source } from "../../../source.ts";
import type { Selection } from "../../option.ts";
import type { Comments, Declaration, Parsed, Span } from "../language.ts";
import { type Comment, commentsAbove, commentsFrom } from "./comments.ts";
import { proseOfBlockComment, proseOfDocstring, proseOfLineComments } from "./prose.ts";

const DOC_SIGN = /^(?:\/\/[/!](?!\/)|\/\*[*!])/;
const ATTRIBUTE = /^(?:@[\w.]+(?:\(.*\))?|#?\[.*\])$/;
/** What may stand above a file's own comment. */
const PREAMBLE = /^(?:#!|<\?php\s*(?:declare\(.*)?$|declare\(|["']use \w+["'];?$|#\s*(?:pragma|ifndef|define)\b)/;
const LICENCE =
  /^\W*(?:copyright\b|\(c\) |licensed (?:to|under)\b|@license\b|this file is part of\b|(?:the )?MIT licen[cs]e\b)/im;
/** A tag that says that a comment is about its file. */
const FILE_TAG = /^@(?:(?:module|packageDocumentation)\b.*|(?:file|fileoverview|overview)\b ?)/;

/** A declaration's docstring, or else its doc comment. */
export function docOf(source: Source, declaration: Declaration, syntax: Comments): Selection | undefined {
  if (declaration.docstring) return docstringAt(source, declaration.docstring);
  const above = commentsAbove(source, declaration.start, syntax);
  // A doc comment may stand below an attribute too.
  const isDoc = (comment: Comment): boolean => starts(source, comment, syntax.doc ?? DOC_SIGN);
  const docs = [...above, ...commentsFrom(source, declaration, syntax, ATTRIBUTE)].filter(isDoc);
  // Rust joins all of an item's doc comments. Elsewhere only the nearest counts.
  return proseOf(
    source,
    syntax.doc
      ? docs
      : (docs.length > 0 ? docs : above).filter((comment) => proseOf(source, [comment], syntax)).slice(-1),
    syntax,
  );
}

/** The first comment at the head of a file that is neither a licence nor the comment of a function or a type. */
export function fileDocOf(source: Source, syntax: Comments, parse: () => Parsed): Selection | undefined {
  const comments = commentsFrom(source, { start: 0, end: source.lineCount }, syntax, PREAMBLE);
  if (syntax.fileDoc) {
    return proseOf(
      source,
      comments.filter((comment) => starts(source, comment, syntax.fileDoc!)),
      syntax,
    );
  }
  const { declarations, docstring } = parse();
  if (docstring) return docstringAt(source, docstring);
  const first = declarations.find(({ body, isSecondary }) => body && !isSecondary);
  const ownedFrom = first ? commentsAbove(source, first.start, syntax)[0]?.start ?? Infinity : Infinity;
  // The comment on a package clause comes first.
  const onPackage = comments.filter(({ end }) => /^(?:package|library)\b/.test(source.line(end)));
  for (const comment of [...onPackage, ...comments]) {
    const doc = proseOf(source, [comment], syntax);
    if (!doc) continue;
    const lines = splitLines(doc.text!);
    if (lines.some((line) => FILE_TAG.test(line))) {
      const untagged = lines.filter((line) => line === "" || line.replace(FILE_TAG, "") !== "");
      return selectionOf(doc.ranges, untagged.map((line) => line.replace(FILE_TAG, "")));
    }
    if (comment.start < ownedFrom && !LICENCE.test(lines.slice(0, 3).join("\n"))) return doc;
  }
}

function starts(source: Source, { start }: Comment, sign: RegExp): boolean {
  return sign.test(source.line(start).trim());
}

function proseOf(source: Source, comments: readonly Comment[], { toMarkdown }: Comments): Selection | undefined {
  const ranges = comments.map(({ start, end }) => ({ start, end }));
  const shown = ranges.map((range) => shownLines(source, range));
  const lines = comments.some(({ isBlock }) => isBlock)
    ? shown.flatMap((some, index) => (comments[index].isBlock ? proseOfBlockComment : proseOfLineComments)(some))
    : proseOfLineComments(shown.flat());
  return selectionOf(ranges, toMarkdown?.(lines) ?? lines);
}

function docstringAt(source: Source, span: Span): Selection | undefined {
  return selectionOf([linesOf(source, span)], proseOfDocstring(shownText(source, span)));
}

function selectionOf(ranges: LineRange[], lines: readonly string[]): Selection | undefined {
  const text = joinLines(trimBlankLines(lines));
  return text === "" ? undefined : { ranges, text };
}

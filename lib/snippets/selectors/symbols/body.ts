// `body=true`: the inside of a declaration.
import { dedent, indentOf } from "../../../text/indent.ts";
import { isBlank } from "../../../text/lines.ts";
import type { Source } from "../../source.ts";
import type { Selection } from "../option.ts";
import type { Comments, Declaration } from "./language.ts";
import { linesOf, shownText } from "./shown_text.ts";

/** Undefined when there is no body, or nothing in it but a docstring. */
export function bodyOf(source: Source, { body, docstring }: Declaration, syntax: Comments): Selection | undefined {
  if (!body) return undefined;
  const { text } = source;
  const restOfLine = (offset: number): string => text.slice(offset, text.indexOf("\n", offset));
  const holdsNoCode = (rest: string): boolean => isBlank(rest) || syntax.line.test(rest.trim());
  let from = docstring?.to ?? body.from;
  if (docstring && text[from] === ";") from++;
  // A comment beside the opening brace belongs to the head.
  if (holdsNoCode(restOfLine(from))) from += restOfLine(from).length;
  const inside = text.slice(from, body.to);
  if (inside.trim() === "") return undefined;

  const span = { from: from + inside.length - inside.trimStart().length, to: from + inside.trimEnd().length };
  const lines = linesOf(source, span);
  const startsLine = isBlank(text.slice(source.offsetOf(lines.start), span.from));
  if (startsLine && holdsNoCode(restOfLine(span.to))) return { ranges: [lines] };

  // The body shares a line with its head or its closing brace, so it is no range of whole lines.
  const indent = indentOf(source.line(lines.start));
  const [first, ...rest] = shownText(source, span).split("\n");
  const isAligned = rest.length > 0 && indentOf(rest[0]).length === span.from - source.offsetOf(lines.start);
  return {
    ranges: [lines],
    text: dedent(`${[(isAligned ? indentOf(rest[0]) : indent) + first, ...rest].join("\n")}\n`),
  };
}

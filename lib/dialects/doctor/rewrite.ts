// Rewriting every documentation comment of one code file.
import { inputErrorOrThrow } from "../../diagnostics/mod.ts";
import { checkExpansion } from "../../text/limits.ts";
import { type CodeFile, type Comment, leadersOf, PLAIN_OPENING, writeComment } from "./comments.ts";
import { Injector, type InjectorOptions, SCHEME } from "./injector.ts";
import { layOut } from "./layout.ts";

export interface RewriteOptions extends InjectorOptions {
  /** The most columns in a line of a comment; zero or less for no wrapping. */
  width: number;
}

/** A code file's text with its comments tidied and their markers replaced. */
export function rewrite(parts: readonly (string | Comment)[], file: CodeFile, options: RewriteOptions): string {
  const injector = new Injector(file.name, options);
  const { width } = options;
  let growth = 0;
  return parts.map((part) => {
    if (typeof part === "string") return part;
    // A banner, which opens with more than two stars, keeps its layout unless it has a marker to fill.
    if (part.opening !== PLAIN_OPENING && !part.raw.includes(SCHEME)) return part.raw;
    const { first, later } = leadersOf(part, file);
    const room = width > 0 ? { first: width - first.length, later: width - later.length } : undefined;
    try {
      const blocks = injector.expand({ file: file.name, firstLine: part.firstLine, lines: part.lines });
      const lines = layOut(blocks, { isSwift: file.isSwift, room });
      growth += lines.reduce((size, line) => size + later.length + line.length, 0) - part.raw.length;
      checkExpansion(growth);
      return writeComment(part, lines, file);
    } catch (caught) {
      const error = inputErrorOrThrow(caught);
      throw error.with({ place: error.place ?? { file: file.name, line: part.firstLine } });
    }
  }).join("");
}

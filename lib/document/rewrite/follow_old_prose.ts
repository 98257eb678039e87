// Relates the old body of a pin of Markdown to the source's lines, whose links and headings were changed on the way.
import { languageOf } from "../../snippets/languages.ts";
import type { IndexedLines } from "../../snippets/ranges/indexed_lines.ts";
import { isMarkdown } from "../../snippets/selectors/options.ts";
import { indentOf } from "../../text/indent.ts";
import { withOwnLabels } from "../prose/footnotes.ts";
import { fitProse, givesProse } from "../prose/include.ts";
import type { Pin } from "../syntax/pin.ts";
import { markdownAsMdx } from "../types/markdown/prose.ts";
import type { OldCode } from "./follow_old_code.ts";
import type { FollowOptions } from "./follow_range.ts";

/** Whether the pin writes the lines of a Markdown source as prose. */
export function includesMarkdown(pin: Pin): boolean {
  const isText = pin.format ? pin.format === "text" : pin.template === undefined && givesProse(pin, pin.path);
  return isText && isMarkdown(languageOf(pin.path));
}

/** The old code, with an `escape` that also changes a line's links, footnotes and headings as the pin does. */
export function asProse(code: OldCode, pin: Pin, indexed: IndexedLines, { origin, snippets }: FollowOptions): OldCode {
  const from = { source: snippets.source(pin, origin), isPart: true };
  const oldText = code.lines.join("\n");
  const becomesMdx = origin.type.language === "mdx" && languageOf(pin.path) === "markdown";
  const escape = (line: string): string => {
    const labelled = withOwnLabels(`${line.trimStart()}\n`, from.source, (label) => !oldText.includes(`[^${label}]`));
    const text = fitProse(labelled, from, pin, origin, snippets);
    return code.escape(indentOf(line) + (becomesMdx ? markdownAsMdx(text) : text).slice(0, -1));
  };
  return {
    lines: pin.shift ? withUnderlines(code.lines, indexed) : code.lines,
    escape,
  };
}

/** Gives back their two lines to the underlined headings that `shift=` had to write with `#` marks. */
function withUnderlines(lines: readonly string[], source: IndexedLines): string[] {
  return lines.flatMap((line) => {
    const title = /^#{3,6} (.*)/.exec(line)?.[1];
    const underline = source.withText(title ?? "").map((at) => source.lines[at + 1]?.text)
      .find((text) => /^(?:=+|-+)$/.test(text));
    return underline ? [title!, underline] : [line];
  });
}

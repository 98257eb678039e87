// The `section=` selector.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { frontMatterLength } from "../../text/front_matter.ts";
import { countLineFeeds, isBlank, type LineRange, splitLines } from "../../text/lines.ts";
import { markdownBlocksFor } from "../../text/markdown_blocks.ts";
import { listSome, suggest } from "../../diagnostics/suggest.ts";
import { languageOf } from "../languages.ts";
import { addTo } from "../../text/lists.ts";
import { oncePerSource, type Source } from "../source.ts";
import { isMarkdown } from "./options.ts";

/** What stands under a heading. */
interface Section extends LineRange {
  level: number;
  /** The heading's first line. */
  heading: number;
}

/** The lines under a Markdown heading, less the blank ones at both ends. */
export function findSection(source: Source, title: string): LineRange {
  if (!hasSections(source)) {
    throw new DocsnipError(`section= needs a Markdown source, which ${source.name} is not`, {
      hint: "use #snip markers, or after= and before=",
    });
  }
  const { written, plain } = sectionsOf(source);
  const wanted = tidy(title);
  const found = written.get(wanted) ?? plain.get(wanted) ?? [];
  if (found.length === 0) {
    const hint = suggest(wanted, written.keys(), "its headings are");
    throw new DocsnipError(`no heading ${quote(title)} in ${source.name}`, { hint });
  }
  if (found.length > 1) {
    const lines = listSome(found.map(({ heading }) => String(heading + 1)));
    throw new DocsnipError(`the heading ${quote(title)} stands more than once in ${source.name}, on lines ${lines}`, {
      hint: "rename one, or use #snip markers",
    });
  }
  let { start, end } = found[0];
  while (start < end && isBlank(source.line(start))) start++;
  while (start < end && isBlank(source.line(end - 1))) end--;
  return { start, end };
}

/** The titles that `section=` can select in a source. */
export function sectionsIn(source: Source): string[] {
  if (!hasSections(source)) return [];
  return [...sectionsOf(source).written].filter(([title, { length }]) => title !== "" && length === 1).map(([title]) =>
    title
  );
}

function hasSections({ path }: Source): boolean {
  return isMarkdown(languageOf(path)) || languageOf(path) === "text";
}

/** Sections by their headings as written, and as they read without emphasis, code marks and an `{#id}`. */
const sectionsOf = oncePerSource((source) => {
  const written = new Map<string, Section[]>();
  const plain = new Map<string, Section[]>();
  const open: Section[] = [];
  const lines = splitLines(source.text);
  const add = (title: string, level: number, heading: number, start: number): void => {
    while (open.length > 0 && open.at(-1)!.level >= level) open.pop()!.end = heading;
    const section = { level, heading, start, end: lines.length };
    open.push(section);
    addTo(written, title, section);
    addTo(plain, title.replace(/ ?\{#[\w-]+\}$|[`*]|\\(?=\W)/g, ""), section);
  };
  const blocks = markdownBlocksFor(languageOf(source.path));
  let paragraph = countLineFeeds(source.text, 0, frontMatterLength(source.text));
  for (let index = paragraph; index < lines.length; index++) {
    const kind = blocks.read(lines[index]);
    if (blocks.depth === 0 && kind === "heading") {
      const [, marks, title] = /^(#+) ?(.*)$/s.exec(tidy(lines[index]))!;
      add(title.replace(/(?:^| )#+$/, ""), marks.length, index, index + 1);
    } else if (blocks.depth === 0 && kind === "underline") {
      add(tidy(lines.slice(paragraph, index).join(" ")), lines[index].includes("=") ? 1 : 2, paragraph, index + 1);
    }
    if (kind !== "paragraph") paragraph = index + 1;
  }
  return { written, plain };
});

function tidy(title: string): string {
  return title.replace(/\s+/g, " ").trim().normalize();
}

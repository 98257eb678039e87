// pymdownx.snippets, of MkDocs sites: a line `--8<-- "PATH:PART"` is replaced when the site is built.
import { dirname, resolve } from "node:path";
import { parseDocument } from "npm:yaml@2";
import { messageOf } from "../../../diagnostics/mod.ts";
import { oncePerSource, type Source } from "../../../snippets/source.ts";
import { isMapping } from "../../../text/mapping.ts";
import {
  byName,
  byNumbers,
  dedented,
  type Excerpt,
  isMarker,
  lenientSpanOf,
  markersBy,
  wholeFile,
} from "../excerpts.ts";
import { MARKDOWN_FILES, markdownOf } from "../markdown_page.ts";
import type { Page } from "../page.ts";
import { textualInclude } from "../textual_include.ts";
import { type Directive, notConverted, refused, type Tool } from "../tool.ts";

/** With no path, it opens or closes the block form. */
const DIRECTIVE = /^[ \t>]*-+8<-+(?:[ \t]+(?:"(.+)"|'(.+)'))?[ \t]*$/;
const SECTIONS = markersBy(
  /(?<![-;])-+8<-+\s+\[\s*start\s*:\s*([\w-]+)\s*\]/i,
  /(?<![-;])-+8<-+\s+\[\s*end\s*:\s*([\w-]+)\s*\]/i,
);
const CONFIGS = ["mkdocs.yml", "mkdocs.yaml"];

export const pymdownx: Tool = {
  documents: MARKDOWN_FILES,
  directive: DIRECTIVE,
  leftover: "pymdownx.snippets in mkdocs.yml, unless it has auto_append",

  *find(page): Generator<Directive> {
    const markdown = markdownOf(page);
    let isInBlockForm = false;
    for (const [line, text] of page.lines.entries()) {
      const match = DIRECTIVE.exec(text);
      if (!match || markdown.isCommented(line)) continue;
      const written = (match[1] ?? match[2])?.trim();
      if (written === undefined) {
        isInBlockForm = !isInBlockForm;
        if (isInBlockForm) {
          yield refused(line, "it has the block form", 'give each path a --8<-- "PATH" line of its own');
        }
      } else if (!written.startsWith(";")) {
        yield textualInclude({ page, line }, (indent) => {
          const excerpt = select(written, page);
          const lines = excerpt.lines.filter((each) => !isMarker(each, SECTIONS));
          return { ...excerpt, lines: lines.map((each) => indent + each) };
        });
      }
    }
  },
};

function select(written: string, page: Page): Excerpt {
  const [, path, numbers, name] = /^(.*?)(?::([-\d:,]*)|:([a-z][\w-]*))?$/is.exec(written)!;
  const { folders, dedents } = settingsOf(page);
  const source = page.files.source(folders, path);
  if (!numbers && !name) return wholeFile(source);
  if (numbers?.includes("-")) throw notConverted("it counts lines from the end, which a pin cannot");
  const spans = numbers?.split(",").map((range) => range.split(":"))
    .map(([first, last]) => lenientSpanOf(first, last));
  const excerpt = spans ? byNumbers(source, spans) : byName(source, name, { markers: SECTIONS, parts: "first" });
  return dedents ? dedented(excerpt) : excerpt;
}

function settingsOf({ files, folder }: Page): { folders: string[]; dedents: boolean } {
  const site = files.nearestWith(folder, ...CONFIGS) ?? files.root;
  const config = files.config(site, ...CONFIGS);
  const own = config ? valuesOf(config) : {};
  const parent = typeof own.INHERIT === "string" ? files.config(dirname(config!.path), own.INHERIT) : undefined;
  const { markdown_extensions, docs_dir = "docs" } = { ...parent && valuesOf(parent), ...own };
  const extensions = [markdown_extensions].flat().filter(isMapping);
  const options = extensions.map((each) => each["pymdownx.snippets"]).find(isMapping);
  // The tag !relative takes these two variables.
  const folders = [options?.base_path].flat(2).filter((path) => typeof path === "string")
    .map((path) => resolve(site, path.replace("$config_dir", ".").replace("$docs_dir", () => String(docs_dir))));
  const dedents = /^(?:true|yes|on)$/i.test(String(options?.dedent_subsections));
  return { folders: folders.length > 0 ? folders : [site], dedents };
}

/** A value with a tag such as `!!python/name` or `!ENV` reads as if it had none. */
const valuesOf: (config: Source) => Record<string, unknown> = oncePerSource(({ text, name }) => {
  try {
    // MkDocs reads YAML 1.1, but this parser would then take the path `.` for a number.
    const document = parseDocument(text, { logLevel: "silent", uniqueKeys: false, merge: true, prettyErrors: false });
    if (document.errors.length > 0) throw document.errors[0];
    const values: unknown = document.toJS();
    return isMapping(values) ? values : {};
  } catch (caught) {
    throw notConverted(`${name} is not valid YAML: ${messageOf(caught)}`);
  }
});

// `--extract`: moving the text of a code file's comments to a new Markdown file.
import { basename, dirname, extname, join, relative, sep } from "node:path";
import { relativePath } from "../../project/paths.ts";
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { indentOf } from "../../text/indent.ts";
import { joinLines, splitLines } from "../../text/lines.ts";
import type { Run } from "../dialect.ts";
import { type CodeFile, type Comment, PLAIN_OPENING } from "./comments.ts";
import { SCHEME } from "./injector.ts";
import { isSectionBoundary } from "./sections.ts";

/** Where the comments of the code file at `path` go: beside it, or under `folder` less the folders that they share. */
export function extractionTarget(path: string, folder: string | undefined, { files }: Run): string {
  const beside = `${path.slice(0, path.length - extname(path).length)}.md`;
  if (folder === undefined) return beside;
  const unshared = relative(files.absolute(folder), files.absolute(dirname(beside))).split(sep);
  return join(folder, ...unshared.filter((part) => part !== ".."), basename(beside));
}

export interface Extraction {
  /** The code file, with a marker in place of each comment's text. */
  code: string;
  /** The sections that the markers name. */
  sections: string;
}

/** Banners and comments on the member before them stay where they are. */
export function extract(
  parts: readonly (string | Comment)[],
  { file, target }: { file: CodeFile; target: string },
  { files, report }: Run,
): Extraction {
  let path = relativePath(files.absolute(dirname(file.name)), files.absolute(target)).replace(/^(?!\.\.\/)/, "./");
  if (/[#[\]`\r\n]/.test(path)) {
    throw new DocsnipError(`a marker cannot name the path ${quote(path)}`, { code: "unfit-text" });
  }
  let sections = "";
  const code = parts.map((part) => {
    if (typeof part === "string") return part;
    const { raw, lines, firstLine, opening, closing } = part;
    if (opening !== PLAIN_OPENING) return raw;
    const heading = lines.findIndex(isSectionBoundary);
    if (heading >= 0) {
      const message = "this line starts with #, so in the documentation file it ends the comment's section";
      report({
        severity: "warning",
        code: "unfit-text",
        file: file.name,
        line: firstLine + heading,
        message,
        hint: "indent it there",
      });
    }
    const name = `line-${firstLine}-${firstLine + lines.length - 1}`;
    sections += joinLines([`# ${name}`, ...lines], file.lineEnd);
    const [lead] = /^[ \t]*\/\*\*[ \t]?/.exec(raw)!;
    const marker = `[${SCHEME}${path}#${name}]`;
    path = "";
    return lead + marker + (lines.length === 1 ? "*/" : file.lineEnd + indentOf(splitLines(raw).at(-1)!) + closing);
  }).join("");
  return { code, sections };
}

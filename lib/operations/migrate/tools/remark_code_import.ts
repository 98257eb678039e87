// remark-code-import: a fence with `file=PATH` in its info string is filled when the site is built.
import { byNumbers, type Excerpt, spanOf, wholeFile } from "../excerpts.ts";
import { inPlaceOf, MARKDOWN_FILES, markdownOf } from "../markdown_page.ts";
import type { Page } from "../page.ts";
import type { Directive, Tool } from "../tool.ts";

const FILE_WORD = /(?<=\S)[ \t]+file=((?:\\ |\S)+)/;

export const remarkCodeImport: Tool = {
  documents: MARKDOWN_FILES,
  directive: /^[ \t>]*(?:```|~~~).*\sfile=/,
  leftover: "the remark-code-import package, and its line among the remark plugins",

  *find(page): Generator<Directive> {
    const markdown = markdownOf(page);
    for (const fence of markdown.fences) {
      const written = FILE_WORD.exec(fence.info)?.[1];
      if (written === undefined || markdown.isIndentedCode(fence.start)) continue;
      yield {
        line: fence.start,
        // Other site generators take the same word for a block's title.
        mayBeProse: true,
        read: () => ({ ...inPlaceOf(fence, fence.info.replace(FILE_WORD, "")), excerpt: select(written, page) }),
      };
    }
  },
};

function select(written: string, { files, folder }: Page): Excerpt {
  const [, path, first, dash, last] = /^(.*?)(?:#L(\d+)(?:(-)(?:L(\d+))?)?)?$/.exec(written.replaceAll("\\ ", " "))!;
  const buildFolder = (): string => files.nearestWith(folder, "package.json") ?? files.root;
  const source = files.source(folder, path.replace(/^<rootDir>/, buildFolder));
  return first === undefined ? wholeFile(source) : byNumbers(source, [spanOf(first, dash ? last : first)]);
}

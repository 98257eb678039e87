import { documentTypeOf } from "../../document/types/mod.ts";
import { parseDirective } from "../../document/syntax/directive.ts";
import { isBlank, type LineRange, trimBlankLines } from "../../text/lines.ts";
import { MarkdownBlocks } from "../../text/markdown_blocks.ts";

/** A fenced block. Its lines include the two fences. */
export interface Block extends LineRange {
  /** The indentation and `>` marks before the fence. Undefined when a list marker stands there too. */
  lead: string | undefined;
  /** The fence's marks. */
  fence: string;
  info: string;
  /** Without the lead, and without blank lines at both ends. */
  code: string[];
}

/** The closed fences of a Markdown document that no pin fills, outside `#pin off`. */
export function pastedBlocks(lines: readonly string[]): Block[] {
  const structure = new MarkdownBlocks();
  const blocks: Block[] = [];
  let start = 0;
  let isOff = false;
  /** How many blocks there were at the last pin, until its end line. */
  let pinnedFrom: number | undefined;
  for (const [index, line] of lines.entries()) {
    const kind = structure.read(line);
    if (kind === "fence-open") start = index;
    else if (kind === "fence-close" && !isOff) blocks.push(blockAt(lines, { start, end: index + 1 }));
    else if ((kind === "html" || kind === "paragraph") && line.includes("pin")) {
      const word = parseDirective(line, documentTypeOf("page.md"))?.kind;
      if (word === "off" || word === "on") isOff = word === "off";
      else if (word === "kept" && !isOff) pinnedFrom = blocks.length;
      else if (word === "end" && pinnedFrom !== undefined) {
        blocks.length = pinnedFrom;
        pinnedFrom = undefined;
      }
    }
  }
  return blocks;
}

function blockAt(lines: readonly string[], { start, end }: LineRange): Block {
  const [, before, fence, info] = /^([^`~]*)(`+|~+)(.*)$/s.exec(lines[start])!;
  const quotes = before.split(">").length - 1;
  const code = lines.slice(start + 1, end - 1).map((line) => {
    if (line.startsWith(before)) return line.slice(before.length);
    let marks = quotes;
    let cut = 0;
    while (cut < before.length && cut < line.length && (isBlank(line[cut]) || (line[cut] === ">" && marks-- > 0))) {
      cut++;
    }
    return line.slice(cut);
  });
  return { start, end, lead: /^[\s>]*$/.test(before) ? before : undefined, fence, info, code: trimBlankLines(code) };
}

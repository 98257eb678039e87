// Parses Markdown into a tree whose nodes have their places in the text.
import type { Nodes, Root } from "npm:@types/mdast@4";
import { type CompileContext, fromMarkdown, type Token } from "npm:mdast-util-from-markdown@2";
import { gfmFromMarkdown } from "npm:mdast-util-gfm@3";
import { gfm } from "npm:micromark-extension-gfm@3";
import { DocsnipError } from "../../diagnostics/mod.ts";
import type { Span } from "../../text/edits.ts";
import { isCode, type LineKind, markdownBlocksFor } from "../../text/markdown_blocks.ts";

/** The parser's time grows faster than the text, and its memory is some hundred times the text's. */
const MAX_LENGTH = 512 * 1024;
/** Over a hundred quotes or list items opened on one line. */
const TOO_DEEP = /^[ \t]*(?:>[ \t]*|(?:[-+]|\d{1,9}[.)]|\*)[ \t]+){101}/m;

const destinations = new WeakMap<object, Span>();

function noteDestination(this: CompileContext, { start, end }: Token): undefined {
  destinations.set(this.stack.at(-1)!, { start: start.offset, end: end.offset });
}

const SYNTAX = gfm();
// The only transform of GFM makes links of more bare addresses, and loses the places of the text around them.
const TO_TREE = [
  ...gfmFromMarkdown().map((extension) => ({ ...extension, transforms: [] })),
  { enter: { resourceDestination: noteDestination, definitionDestination: noteDestination } },
];

/** Parses CommonMark with GitHub's additions, less the kinds of block in `without`. */
export function parseMarkdown(
  text: string,
  without: readonly ("codeFenced" | "codeIndented" | "htmlFlow")[] = [],
): Root {
  if (text.length > MAX_LENGTH) {
    throw new DocsnipError("the Markdown is over the limit of 512 KiB for prose that has to be parsed", {
      code: "limit",
      hint: "pin a part of a smaller file, or use format=raw",
    });
  }
  if (TOO_DEEP.test(text)) throw tooDeep();
  try {
    return fromMarkdown(text, { extensions: [SYNTAX, { disable: { null: [...without] } }], mdastExtensions: TO_TREE });
  } catch (caught) {
    throw caught instanceof RangeError ? tooDeep() : caught;
  }
}

function tooDeep(): DocsnipError {
  return new DocsnipError("the Markdown is nested too deeply to be parsed", { code: "limit", hint: "use format=raw" });
}

/**
 * Parses what is not code. The scanner's reading of blocks says what code is, because the indented content of an
 * admonition, a tab or a component is code to CommonMark alone.
 */
export function parseProse(text: string, isMdx: boolean, isUnwanted = isCode): Root {
  const prose = blankOut(text, isMdx ? "mdx" : "markdown", isUnwanted);
  return parseMarkdown(prose, ["codeFenced", "codeIndented", ...isMdx ? ["htmlFlow" as const] : []]);
}

/** `text` with spaces for the lines of some kinds. All else keeps its offset, and its quote or list item. */
export function blankOut(text: string, language: string, isUnwanted: (kind: LineKind) => boolean): string {
  const blocks = markdownBlocksFor(language);
  return text.replace(/[^\n]*\n/g, (line) => {
    const kind = blocks.read(line.slice(0, -1));
    if (!isUnwanted(kind)) return line;
    const lead = /^[ \t>]*/.exec(line)![0];
    const marker = kind === "fence-open" ? line.slice(lead.length, line.search(/[`~]/)) : "";
    // A list item that began with nothing would end at once, so it gets a rule.
    return `${(lead + (marker && `${marker}___`)).padEnd(line.length - 1)}\n`;
  });
}

export function spanOf({ position }: Nodes): Span {
  return { start: position!.start.offset!, end: position!.end.offset! };
}

/** Where the address of an inline link, an image or a definition is written, with its angle brackets if it has any. */
export function destinationOf(node: Nodes): Span | undefined {
  return destinations.get(node);
}

/** Each node of a tree in the order of the text, with its parent. The tree may be deeper than the call stack. */
export function* walk(root: Nodes): Generator<[node: Nodes, parent: Nodes | undefined]> {
  for (const pending: [Nodes, Nodes?][] = [[root]]; pending.length > 0;) {
    const [node, parent] = pending.pop()!;
    yield [node, parent];
    if ("children" in node) { for (const child of node.children.toReversed()) pending.push([child, node]); }
  }
}

/** What a further line starts with to stay in the quotes and list items of the block that starts at `offset`. */
export function prefixAt(text: string, offset: number): string {
  return text.slice(offset && text.lastIndexOf("\n", offset - 1) + 1, offset).replace(/[^\t>]/g, " ");
}

// Respells Markdown so that MDX compiles it, and shows what a Markdown renderer would.
import type { Code, Link, Nodes } from "npm:@types/mdast@4";
import { applyEdits, type Edit } from "../../text/edits.ts";
import { isCode, markdownBlocksFor } from "../../text/markdown_blocks.ts";
import { asEntity, fenceFor } from "../../text/markup.ts";
import { htmlToJsx } from "./jsx.ts";
import { blankOut, parseMarkdown, prefixAt, spanOf, walk } from "./tree.ts";

/** `markdown` has LF line ends. It must not be MDX already, whose expressions would become text. */
export function escapeForMdx(markdown: string): string {
  if (!/[{<\t]|^(?:import|export) | {4}/m.test(markdown)) return markdown;
  const fenced = fenceIndentedCode(markdown);
  const text = blankOut(fenced, "markdown", isCode);
  const root = parseMarkdown(text, ["codeIndented"]);
  const edits = htmlToJsx(root, text);
  for (const [node, parent] of walk(root)) {
    const { start, end } = spanOf(node);
    if (node.type === "link" && needsBrackets(node, text)) edits.push(bracket(node));
    else if (node.type === "text" && !needsBrackets(parent!, text)) escapeSigns(text, start, end, edits);
    else if (node.type === "image" || node.type === "imageReference") {
      escapeSigns(text, start, start + /^!\[(?:\\.|[^\]`])*/s.exec(text.slice(start, end))![0].length, edits);
    } else if (node.type === "paragraph" && parent === root && /^(?:import|export) /.test(text.slice(start, end))) {
      // MDX takes such a paragraph for JavaScript, and a letter has no escape but its number.
      edits.push({ start, end: start + 1, text: asEntity(text[start]) });
    }
  }
  return applyEdits(fenced, edits);
}

function escapeSigns(text: string, start: number, end: number, edits: Edit[]): void {
  for (const { 0: sign, index } of text.slice(start, end).matchAll(/\\.|[{<]/gs)) {
    if (sign.length === 1) edits.push({ start: start + index, end: start + index, text: "\\" });
  }
}

/** MDX has no `<https://…>`, and a backslash in a bare address would become a part of it. */
function needsBrackets(node: Nodes, text: string): boolean {
  const { start, end } = spanOf(node);
  return node.type === "link" && text[start] !== "[" && /[{<]/.test(text.slice(start, end));
}

function bracket(link: Link): Edit {
  const label = link.children.map((child) => ("value" in child ? child.value : "")).join("");
  const escaped = label.replace(/[\\[\]{<*`~|]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&");
  return { ...spanOf(link), text: `[${escaped}](${link.url.replace(/[\\()|]|&(?=#?\w+;)/g, "\\$&")})` };
}

/** MDX has no indented code. What the scanner takes for the content of a container is none to begin with. */
function fenceIndentedCode(markdown: string): string {
  const blocks = markdownBlocksFor("markdown");
  const kinds = markdown.split("\n").map((line) => blocks.read(line));
  if (!kinds.includes("indented")) return markdown;
  const edits: Edit[] = [];
  for (const [node] of walk(parseMarkdown(markdown))) {
    if (node.type === "code" && kinds[node.position!.start.line - 1] === "indented") edits.push(fence(node, markdown));
  }
  return applyEdits(markdown, edits);
}

function fence(code: Code, text: string): Edit {
  const { start, end } = spanOf(code);
  const marks = fenceFor(code.value);
  const prefix = prefixAt(text, start);
  const lines = [...code.value.split("\n"), marks].map((line) => (line === "" ? prefix.trimEnd() : prefix + line));
  return { start, end, text: [marks, ...lines].join("\n") };
}

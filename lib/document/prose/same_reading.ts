// Whether a reader could tell two Markdown texts apart. A formatter respells prose, and must not make it stale.
import type { Nodes } from "npm:@types/mdast@4";
import { unlessRefused } from "../../diagnostics/mod.ts";
import { indentOf } from "../../text/indent.ts";
import { parseMarkdown, spanOf, walk } from "./tree.ts";

/** True when the texts differ only in line breaks, table padding, signs, escapes and spaces at the ends of lines. */
export function readsTheSame(a: string, b: string, { isMdx = false } = {}): boolean {
  return a === b || unlessRefused(() => readingOf(a, isMdx) === readingOf(b, isMdx)) === true;
}

/** Deeper text is compared byte for byte. */
const MAX_DEPTH = 200;

function readingOf(text: string, isMdx: boolean): string {
  const root = parseMarkdown(text, isMdx ? ["codeIndented", "htmlFlow"] : []);
  const depths = new Map<Nodes | undefined, number>();
  const unparsed: string[] = [];
  for (const [node, parent] of walk(root)) {
    depths.set(node, (depths.get(parent) ?? 0) + 1);
    if (depths.get(node)! > MAX_DEPTH) return text;
    const { start, end } = spanOf(node);
    if (node.type === "paragraph") unparsed.push(...extensionLines(text.slice(start, end)));
    // In MDX, a backslash decides whether these signs are text.
    if (isMdx && node.type === "text") {
      unparsed.push(...text.slice(start, end).replace(/\\./gs, "").match(/[{<]/g) ?? []);
    }
  }
  return JSON.stringify([describe(root), unparsed]);
}

/**
 * The lines of a paragraph whose breaks matter to a documentation tool though not to CommonMark: the ends of an
 * admonition, a tab or a formula, and an alert's label. The indentation below an admonition or a tab matters too.
 */
function extensionLines(paragraph: string): string[] {
  const lines = paragraph.split("\n");
  return lines.flatMap((line, at) => {
    const words = line.replace(/^[\s>]+/, "").trimEnd();
    if (/^(?:!!!|\?\?\?\+?|===[+!]*) /.test(words)) {
      return [`${words}\n${/^ {4}|\t/.test(indentOf(lines[at + 1] ?? ""))}`];
    }
    return /^(?::::|\/\/\/|\$\$$|\[!\w+\]$)/.test(words) ? [words] : [];
  });
}

function describe(node: Nodes): unknown[] {
  switch (node.type) {
    case "paragraph":
    case "tableCell":
      return describeInline(node.children);
    case "heading":
      return [node.type, node.depth, describeInline(node.children)];
    case "link":
      return [node.type, node.url, collapse(node.title).trim(), describeInline(node.children)];
    case "linkReference":
      return [node.type, node.identifier, describeInline(node.children)];
    case "image":
      return [node.type, node.url, collapse(node.title).trim(), collapse(node.alt)];
    case "imageReference":
      return [node.type, node.identifier, collapse(node.alt)];
    case "definition":
      return [node.type, node.identifier, node.url, collapse(node.title).trim()];
    case "footnoteReference":
      return [node.type, node.identifier];
    case "footnoteDefinition":
      return [node.type, node.identifier, node.children.map(describe)];
    case "code":
      return [node.type, node.lang, node.meta?.trimEnd(), trimLineEnds(node.value)];
    case "inlineCode":
      return [node.type, node.value.replace(/\n[ \t]*/g, " ")];
    case "html":
      return [node.type, trimLineEnds(node.value).trim()];
    case "list": {
      const isLoose = node.spread || node.children.some(({ spread }) => spread);
      return [node.type, node.start, isLoose, node.children.map(describe)];
    }
    case "listItem":
      return [node.type, node.checked, node.children.map(describe)];
    case "table": {
      // A row shows as many cells as the head has.
      const rows = node.children.map((row) =>
        node.align!.map((_, at) => describeInline(row.children[at]?.children ?? []))
      );
      return [node.type, node.align, rows];
    }
    default:
      return [node.type, "children" in node ? node.children.map(describe) : []];
  }
}

/** Runs of text and other nodes, each with its styles. Whether bold is in italic or italic in bold cannot be seen. */
function describeInline(nodes: readonly Nodes[]): unknown[] {
  const runs: { styles: string; content: string | unknown[] }[] = [];
  const add = (node: Nodes, within: readonly string[]): void => {
    const [last, styles] = [runs.at(-1), within.join()];
    if (node.type === "emphasis" || node.type === "strong" || node.type === "delete") {
      for (const child of node.children) add(child, [...within, node.type].sort());
    } else if (node.type === "html") runs.push({ styles, content: [node.type, collapse(node.value)] });
    else if (node.type !== "text") runs.push({ styles, content: describe(node) });
    else if (last?.styles === styles && typeof last.content === "string") last.content += node.value;
    else runs.push({ styles, content: node.value });
  };
  for (const node of nodes) add(node, []);
  return runs.map(({ styles, content }) => [styles, typeof content === "string" ? collapse(content) : content]);
}

function collapse(text: string | null | undefined): string {
  return text?.replace(/[ \t\r\n]+/g, " ") ?? "";
}

function trimLineEnds(text: string): string {
  return text.split("\n").map((line) => line.trimEnd()).join("\n");
}

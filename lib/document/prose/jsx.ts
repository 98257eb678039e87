// Turns the HTML in Markdown into JSX. JSX is the stricter: every tag is closed, in the block where it was opened.
import { decodeHTML } from "npm:entities@6/decode";
import type { Html, Nodes, Root } from "npm:@types/mdast@4";
import type { Edit } from "../../text/edits.ts";
import { asEntity } from "../../text/markup.ts";
import { type Attribute, type HtmlPart, readHtml, type Tag } from "./html.ts";
import { prefixAt, spanOf, walk } from "./tree.ts";

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/i;
/** The elements that prose leaves unclosed by mistake or by right. Any other lone tag is text, such as `<T>`. */
const COMMON =
  /^(?:a|b|center|d[dlt]|details|div|em|font|h[1-6]|i|li|[ou]l|p|span|strong|su[bp]|t[dhr]|table|tbody|thead)$/;

/** A part of an HTML node, with its text. */
type Part = HtmlPart & { written: string; partner?: Part };

export function htmlToJsx(root: Root, text: string): Edit[] {
  const edits: Edit[] = [];
  for (const [parent] of walk(root)) {
    if (!("children" in parent)) continue;
    const nodes = (parent.children as Nodes[]).filter((node) => node.type === "html");
    const parts = nodes.map((node) => partsOf(node, text));
    pairTags(parts.flat());
    const isBlock = ["root", "blockquote", "listItem", "footnoteDefinition"].includes(parent.type);
    for (const [at, node] of nodes.entries()) {
      const span = spanOf(node);
      const lines = isBlock ? linesOf(parts[at]) : [];
      if (parts[at].every(isJsx) && lines.every((line) => strandedTags(line).size === 0 && !startsBlock(line))) {
        continue;
      }
      const indent = /^[ \t]*/.exec(parts[at][0].written)![0];
      const jsx = isBlock
        ? indent + lines.flatMap(spellLine).join(`\n${prefixAt(text, span.start)}${indent}`)
        : parts[at].map(spell).join("");
      edits.push({ ...span, text: jsx });
    }
    if (parent.type === "paragraph") joinLoneTags(parent.children, text, edits);
  }
  return edits;
}

function partsOf(node: Html, text: string): Part[] {
  const { parts, slice } = readHtml(node, text);
  let inPre = false;
  return parts.map((part) => {
    if ("name" in part && part.name === "pre") inPre = part.kind === "open";
    if (!inPre || part.kind !== "text") return { ...part, written: slice(part) };
    // The indentation matters here, so only that of the containers goes.
    const width = prefixAt(text, spanOf(node).start).length;
    const lines = text.slice(part.start, part.end).replace(new RegExp(`\\n[ >]{0,${width}}`, "g"), "\n");
    const isFirst = /<pre\b[^<>]*>$/.test(slice({ start: spanOf(node).start, end: part.start }));
    return { ...part, kind: "verbatim", written: decodeHTML(isFirst ? lines.replace(/^\n/, "") : lines) };
  });
}

function pairTags(parts: readonly Part[]): void {
  const open: (Part & Tag)[] = [];
  for (const part of parts) {
    if (part.kind === "open" && !VOID.test(part.name)) open.push(part);
    if (part.kind !== "close") continue;
    const at = open.findLastIndex(({ name }) => name.toLowerCase() === part.name.toLowerCase());
    if (at < 0) continue;
    const [opening] = open.splice(at);
    [opening.partner, part.partner, part.name] = [part, opening, opening.name];
  }
}

/** Whether a part is right as it is written, so that it can stay byte for byte. */
function isJsx(part: Part): boolean {
  const bare = (text: string): string => text.replace(/\s/g, "").replaceAll("'", '"');
  return bare(spell(part)) === bare(part.written);
}

function linesOf(parts: readonly Part[]): Part[][] {
  const lines: Part[][] = [[]];
  for (const part of parts) {
    if (part.kind !== "text") lines.at(-1)!.push(part);
    else {
      for (const [at, written] of part.written.split("\n").entries()) {
        if (at > 0) lines.push([]);
        lines.at(-1)!.push({ ...part, written });
      }
    }
  }
  return lines;
}

/** A line with text is a paragraph to MDX, so a tag whose partner is on another line cannot stay in it. */
function strandedTags(line: readonly Part[]): Set<Part> {
  const here = new Set(line);
  const hasText = line.some((part) => !/^[<{]|^\s*$/.test(spell(part)));
  return new Set(hasText ? line.filter(({ partner }) => partner && !here.has(partner)) : []);
}

function startsBlock(line: readonly Part[]): boolean {
  const text = line.map(({ written }) => written).join("").trim();
  return escapeLineStart(text) !== text;
}

function spellLine(line: readonly Part[]): string[] {
  const stranded = strandedTags(line);
  return line.map((part) => (stranded.has(part) ? `\n${spell(part)}\n` : spell(part))).join("").split("\n")
    .map((text) => escapeLineStart(text.trim())).filter((text) => text !== "");
}

/** A line of a paragraph that has only tags would end the paragraph, so it is joined to its neighbour. */
function joinLoneTags(children: readonly Nodes[], text: string, edits: Edit[]): void {
  const isBlankOrTag = (node: Nodes): boolean => node.type === "html" || node.type === "text" && !/\S/.test(node.value);
  let hasOnlyTags = true;
  let lastBreak: Edit | undefined;
  const joins = new Set<Edit | undefined>();
  for (const node of children) {
    const { start, end } = spanOf(node);
    const breaks = node.type === "text" ? [...text.slice(start, end).matchAll(/\n[ \t>]*/g)] : [];
    if (breaks.length === 0) hasOnlyTags &&= isBlankOrTag(node);
    for (const [at, { 0: gap, index }] of breaks.entries()) {
      const lineBreak = { start: start + index, end: start + index + gap.length, text: " " };
      if (at === 0 && hasOnlyTags && !/\S/.test(text.slice(start, lineBreak.start))) {
        joins.add(lastBreak).add(lineBreak);
      }
      hasOnlyTags = !/\S/.test(text.slice(lineBreak.end, end));
      lastBreak = lineBreak;
    }
  }
  if (hasOnlyTags) joins.add(lastBreak);
  for (const join of joins) {
    if (join) edits.push({ ...join, end: join.start + /^\n[ \t>]*/.exec(text.slice(join.start))![0].length });
  }
}

function spell(part: Part): string {
  const oneLine = part.written.replace(/\s+/g, " ");
  if (part.kind === "verbatim") return `{${JSON.stringify(part.written)}}`;
  if (part.kind === "comment") return `{/*${oneLine.replace(/^<[!?]-*|-*>$/g, "").replaceAll("*/", "* /")}*/}`;
  if (!("name" in part)) return escapeText(oneLine);
  const isKnown = VOID.test(part.name) || COMMON.test(part.name);
  if (!part.partner && part.kind !== "empty" && !isKnown) return escapeText(oneLine);
  // JSX takes a name with a capital for a component.
  const name = /^[A-Z\d]+$/.test(part.name) ? part.name.toLowerCase() : part.name;
  if (part.kind === "close") return part.partner ? `</${name}>` : name === "br" ? "<br />" : "";
  return `<${name}${part.attributes.map(spellAttribute).join("")}${part.partner ? "" : " /"}>`;
}

function spellAttribute({ name, value }: Attribute): string {
  if (!/^[a-z_][\w-]*(?::[a-z][\w-]*)?$/i.test(name)) return "";
  if (value === undefined) return ` ${name}`;
  if (name !== "style") return ` ${name}="${value.replace(/\s*\n\s*/g, " ").replaceAll('"', "&quot;")}"`;
  // React refuses a style that is a string.
  const rules = [...decodeHTML(value).matchAll(/([\w-]+)\s*:((?:\([^()]*\)|[^;])*)/g)].map(([, property, setting]) => [
    property.startsWith("--") ? property : property.replace(/-(\w)/g, (_, letter) => letter.toUpperCase()),
    setting.trim(),
  ]);
  return ` style={${JSON.stringify(Object.fromEntries(rules))}}`;
}

/** Between tags, MDX reads Markdown where HTML has plain text. */
function escapeText(text: string): string {
  return text.replace(/[\\{<*`[~]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&");
}

function escapeLineStart(line: string): string {
  return line.replace(/^(?:[-+#>=|:]|\d+[.)])/, (start) => `${start.slice(0, -1)}\\${start.at(-1)}`)
    .replace(/^(?=import |export )./, asEntity);
}

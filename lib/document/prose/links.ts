// Finds the links and images of some Markdown, and rewrites their addresses. All else stays byte for byte.
import { decodeHTMLAttribute } from "npm:entities@6/decode";
import type { Definition, Html, ImageReference, LinkReference, Root } from "npm:@types/mdast@4";
import { BoundedCache } from "../../snippets/bounded_cache.ts";
import { languageOf } from "../../snippets/languages.ts";
import { oncePerSource, type Source } from "../../snippets/source.ts";
import { applyEdits, type Span } from "../../text/edits.ts";
import { frontMatterLength } from "../../text/front_matter.ts";
import { splitLines } from "../../text/lines.ts";
import { markdownBlocksFor } from "../../text/markdown_blocks.ts";
import type { Move } from "./addresses.ts";
import { readHtml } from "./html.ts";
import { destinationOf, parseMarkdown, parseProse, spanOf, walk } from "./tree.ts";

/** An address, and the span that it takes up or is going to. */
interface Link extends Span {
  written: string;
  /** With its escapes undone. */
  address: string;
  /** What is to stand on each side of it, where it replaces a reference. */
  around?: readonly [string, string];
}

/** What a definition gives to the references that are left without it. */
type Target = Pick<Link, "written" | "address" | "around">;

const LINKING_TAGS = /^(?:a|area|audio|embed|iframe|img|source|track|video)$/i;

/** One text often goes into many documents. */
const known = new BoundedCache<{ whole: Source | undefined; isMdx: boolean; links: Link[] }>(8 * 1024 * 1024);

/** With `whole`, the source that `text` is a part of, a reference whose definition was left there becomes a link. */
export function moveLinks(text: string, move: Move, { isMdx, whole }: { isMdx: boolean; whole?: Source }): string {
  let entry = known.get(text);
  if (!entry || entry.whole !== whole || entry.isMdx !== isMdx) {
    const links = findLinks(text, isMdx, whole ? definitionsOf(whole) : new Map());
    entry = known.set(text, { whole, isMdx, links }, links.length * 100 + (whole?.text.length ?? 0));
  }
  return applyEdits(
    text,
    entry.links.map(({ start, end, written, address, around: [before, after] = ["", ""] }) => (
      { start, end, text: before + move.rewrite(written, address) + after }
    )),
  );
}

/** Only the paragraphs that may hold one are parsed, since the source may be a change log of any length. */
const definitionsOf = oncePerSource((source) => {
  const blocks = markdownBlocksFor(languageOf(source.path));
  const paragraphs = splitLines(source.text.slice(frontMatterLength(source.text)))
    .map((line) => (blocks.read(line) === "paragraph" ? line : "")).join("\n").split("\n\n");
  const targets = new Map<string, Target>();
  for (const text of paragraphs.filter((paragraph) => paragraph.includes("]:"))) {
    for (const [node] of walk(parseMarkdown(text, ["codeIndented"]))) {
      if (node.type === "definition" && !targets.has(node.identifier)) {
        targets.set(node.identifier, targetOf(node, text));
      }
    }
  }
  return targets;
});

/** The link may come to stand in a table, where a bare `|` would end its cell. */
function targetOf(definition: Definition, text: string): Target {
  const { start, end } = destinationOf(definition)!;
  const [open, close] = text[start] === "<" ? "<>" : ["", ""];
  const title = definition.title
    ? ` "${definition.title.replace(/["\\|]|&(?=#?\w+;)/g, "\\$&").replaceAll("\n", " ")}"`
    : "";
  const written = text.slice(start + open.length, end - close.length).replace(/\\?\|/g, "%7C");
  return { written, address: definition.url, around: [`(${open}`, `${close}${title})`] };
}

function findLinks(part: string, isMdx: boolean, targets: ReadonlyMap<string, Target>): Link[] {
  // The parser knows a reference only by its definition, so stand-ins go above the text. A rule (`___`) follows them, or
  // the last could take the text's first line for its title.
  const labels = new Set([...part.matchAll(/\[((?:\\.|[^\\[\]])+)\]/gs)].map(([, label]) => identifierOf(label)));
  const head = [...labels].filter((label) => targets.has(label)).map((label) => `[${label}]: #\n`).join("") + "___\n";
  const text = head + part;
  const root = parseProse(text, isMdx);
  const own = new Set<string>();
  for (const [node] of walk(root)) {
    if (node.type === "definition" && spanOf(node).start >= head.length) own.add(node.identifier);
  }
  const links = linksIn(root, text, (identifier) => (own.has(identifier) ? undefined : targets.get(identifier)));
  return moved(links.filter(({ start }) => start >= head.length), -head.length);
}

function linksIn(root: Root, text: string, leftBehind: (identifier: string) => Target | undefined): Link[] {
  const links: Link[] = [];
  for (const [node, parent] of walk(root)) {
    const destination = destinationOf(node);
    if (destination && "url" in node) {
      const bracket = Number(text[destination.start] === "<");
      const [start, end] = [destination.start + bracket, destination.end - bracket];
      links.push({ start, end, written: text.slice(start, end), address: node.url });
    } else if (node.type === "linkReference" || node.type === "imageReference") {
      const target = leftBehind(node.identifier);
      if (target) links.push({ ...labelOf(node, text), ...target });
    } else if (node.type === "html") {
      const { start, end } = spanOf(node);
      // Python-Markdown reads Markdown in a block whose tag asks for it, as MDX does in any.
      const holdsMarkdown = parent!.type !== "paragraph" && /^<[^<>]*\smarkdown\b[^<>]*>\s*\S/.test(node.value.trim());
      const inner = holdsMarkdown && `${text.slice(start, end)}\n`;
      const found = inner ? moved(linksIn(parseProse(inner, true), inner, leftBehind), start) : htmlLinks(node, text);
      for (const link of found) links.push(link);
    }
  }
  return links;
}

function moved(links: readonly Link[], by: number): Link[] {
  return links.map((link) => ({ ...link, start: link.start + by, end: link.end + by }));
}

/** A label as CommonMark compares it. */
function identifierOf(label: string): string {
  return label.replace(/\n[ \t>]*/g, " ").replace(/[ \t]+/g, " ").trim().toLowerCase().toUpperCase().toLowerCase();
}

/** The brackets that follow a reference's text: `[label]`, `[]` or none. */
function labelOf(reference: LinkReference | ImageReference, text: string): Span {
  const { start, end } = spanOf(reference);
  const length = reference.referenceType === "shortcut"
    ? 0
    : /\[(?:\\.|[^\\[\]])*\]$/s.exec(text.slice(start, end))![0].length;
  return { start: end - length, end };
}

function htmlLinks(node: Html, text: string): Link[] {
  const attributes = readHtml(node, text).parts
    .flatMap((part) => ("name" in part && LINKING_TAGS.test(part.name) ? part.attributes : []));
  return attributes.flatMap(({ name, value = "", start }) => {
    const addresses = /^srcset$/i.test(name)
      ? value.matchAll(/(?<=^\s*|,\s*)[^\s,](?:\S*[^\s,])?/g)
      : /^(?:href|src|poster)$/i.test(name)
      ? value.matchAll(/\S(?:.*\S)?/gs)
      : [];
    return [...addresses].map(({ 0: written, index }) => (
      { start: start + index, end: start + index + written.length, written, address: decodeHTMLAttribute(written) }
    ));
  });
}

// The tags and comments in the HTML that Markdown holds, with their places.
import type { Html } from "npm:@types/mdast@4";
import type { Span } from "../../text/edits.ts";
import { spanOf } from "./tree.ts";

export interface Attribute extends Span {
  name: string;
  /** As written, less its quotes. The span is that of the value. */
  value: string | undefined;
  quote: string;
}

/** A part of some HTML. `verbatim` is what stands in a script, a style sheet or a text area. */
export type HtmlPart = Span & ({ kind: "text" | "verbatim" | "comment" } | Tag);

export interface Tag extends Span {
  kind: "open" | "close" | "empty";
  name: string;
  attributes: Attribute[];
}

const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*(?:(["'])([^]*?)\2|([^\s"'<>`]+?(?=\s|\/?>))))?/g;
const MARKUP =
  /<!--(?:-?>|[^]*?(?:-->|$))|<[!?][^<>]*>|<(\/?)([a-z][\w.-]*)(?=[\s/>])((?:"[^"]*"|'[^']*'|[^"'<>])*)>/gi;

/** The parts of a node of the tree of `text`, and the node's own text with spaces for the marks of quotes around it. */
export function readHtml(node: Html, text: string): { parts: HtmlPart[]; slice(span: Span): string } {
  const { start: base, end } = spanOf(node);
  const values = node.value.split("\n");
  const html = text.slice(base, end).split("\n")
    .map((line, at) => (at === 0 ? line : values[at].trimStart().padStart(line.length))).join("\n");
  const parts: HtmlPart[] = [];
  let done = 0;
  const addUpTo = (offset: number, kind: "text" | "verbatim" | "comment"): void => {
    if (offset > done) parts.push({ kind, start: base + done, end: base + offset });
    done = offset;
  };
  for (let match; (MARKUP.lastIndex = done, match = MARKUP.exec(html));) {
    const [whole, slash, name, inside] = match;
    addUpTo(match.index, "text");
    if (name === undefined) {
      addUpTo(done + whole.length, "comment");
      continue;
    }
    const kind = slash ? "close" : inside.endsWith("/") ? "empty" : "open";
    const attributes = attributesIn(`${inside}>`, base + done + 1 + slash.length + name.length);
    parts.push({ kind, name, attributes, start: base + done, end: base + (done += whole.length) });
    if (kind === "open" && /^(?:script|style|textarea)$/.test(name)) {
      const length = html.slice(done).search(new RegExp(`</${name}`, "i"));
      addUpTo(length < 0 ? html.length : done + length, "verbatim");
    }
  }
  addUpTo(html.length, "text");
  return { parts, slice: ({ start, end }) => html.slice(start - base, end - base) };
}

function attributesIn(inside: string, base: number): Attribute[] {
  return [...inside.matchAll(ATTRIBUTE)].map(({ 0: whole, 1: name, 2: quote = "", 3: quoted, 4: bare, index }) => {
    const value: string | undefined = quoted ?? bare;
    const end = base + index + whole.length - quote.length;
    return { name, value, quote, start: end - (value?.length ?? 0), end };
  });
}

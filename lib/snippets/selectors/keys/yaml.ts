// Reads YAML, with its aliases, merge keys and several documents.
import { type CST, isAlias, isMap, isScalar, type Pair, parseAllDocuments, type ParsedNode } from "npm:yaml@2";
import { quote } from "../../../diagnostics/mod.ts";
import type { Span } from "../../../text/edits.ts";
import type { Source } from "../../source.ts";
import { collection, type Data, type DataFormat, invalid } from "./data.ts";

type Entry = Pair<ParsedNode, ParsedNode | null>;

export const format: DataFormat = {
  maxMebibytes: 2,
  parse(source: Source): Data {
    // The failsafe schema leaves numbers as they are written. The parser's own test for equal keys is quadratic.
    const documents = parseAllDocuments(source.text, {
      schema: "failsafe",
      uniqueKeys: false,
      keepSourceTokens: true,
      prettyErrors: false,
    });
    const [error] = documents.flatMap(({ errors }) => errors);
    if (error?.code === "RESOURCE_EXHAUSTION") throw new RangeError(error.message);
    if (error) throw invalid(source, "YAML", error.pos[0], error.message);
    const roots = documents.flatMap(({ contents }) =>
      !contents || (isScalar(contents) && !contents.source)
        ? []
        : new DocumentReader(source).read(contents, contents.range[0])
    );
    if (roots.length === 1) return roots[0];
    return collection(roots.length > 0 ? "documents" : "map", { start: 0, end: source.text.length }, indexed(roots));
  },
};

function indexed(items: readonly Data[]): (children: Map<string, Data>) => void {
  return (children) => items.forEach((item, index) => children.set(String(index), item));
}

/** Reads one document from top to bottom, since an alias means the last anchor of its name above it. */
class DocumentReader {
  readonly #source: Source;
  readonly #anchors = new Map<string, Data>();

  constructor(source: Source) {
    this.#source = source;
  }

  /** `start` is that of the node's key or dash. */
  read(node: ParsedNode, start: number): Data {
    const span = { start, end: node.range[1] };
    // A block's range runs on to the next token.
    while (span.end > start && /\s/.test(this.#source.text[span.end - 1])) span.end--;
    if (isAlias(node)) {
      const anchored = this.#anchors.get(node.source);
      if (anchored) return { ...anchored, spans: [span] };
      throw invalid(this.#source, "YAML", node.range[0], `no anchor ${quote(node.source)} stands above its alias`);
    }
    if (isScalar(node)) return this.#anchor(node, { kind: "scalar", text: node.source, spans: [span] });
    return isMap(node) ? this.#readMap(node, node.items as Entry[], span) : this.#readList(node, span);
  }

  #anchor(node: ParsedNode, data: Data): Data {
    if (node.anchor) this.#anchors.set(node.anchor, data);
    return data;
  }

  #readList(node: ParsedNode & { items: unknown[] }, span: Span): Data {
    const items: Data[] = [];
    const list = this.#anchor(node, collection("list", span, indexed(items)));
    const isBlock = node.srcToken?.type === "block-seq";
    const dashes = isBlock
      ? (node.srcToken as CST.BlockSequence).items.flatMap(({ start }) =>
        start.filter(({ type }) => type === "seq-item-ind")
      )
      : [];
    for (const item of node.items as ParsedNode[]) {
      items.push(this.read(item, dashes[items.length]?.offset ?? item.range[0]));
    }
    if (isBlock) span.end = items.at(-1)!.spans[0].end;
    return list;
  }

  #readMap(node: ParsedNode, entries: readonly Entry[], span: Span): Data {
    const own = new Map<string, Data>();
    const merged: Data[] = [];
    const map = this.#anchor(
      node,
      collection("map", span, (children) => {
        for (const [key, data] of own) children.set(key, data);
        for (const base of merged.flatMap((data) => (data.kind === "list" ? [...data.children().values()] : data))) {
          if (base.kind !== "map") continue;
          for (const [key, data] of base.children()) if (!children.has(key)) children.set(key, data);
        }
      }),
    );
    for (const { key, value } of entries) {
      const [start, end] = key.range;
      const name = this.read(key, start);
      const data: Data = value ? this.read(value, start) : { kind: "scalar", text: "", spans: [{ start, end }] };
      // The comments below a block's last entry are about what follows it.
      if (node.srcToken?.type === "block-map") span.end = data.spans[0].end;
      if (name.kind !== "scalar") continue;
      if (name.text === "<<" && isScalar(key) && key.type === "PLAIN") merged.push(data);
      else if (!own.has(name.text)) own.set(name.text, data);
      else throw invalid(this.#source, "YAML", start, `the key ${quote(name.text)} stands twice`);
    }
    return map;
  }
}

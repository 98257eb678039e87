// Reads TOML, in which a table is the sum of every header and dotted key that names it.
import { type AST, ParseError, parseTOML } from "npm:toml-eslint-parser@0.10";
import type { Span } from "../../../text/edits.ts";
import type { Source } from "../../source.ts";
import { type Collection, type Data, type DataFormat, invalid } from "./data.ts";

interface Table extends Collection {
  children(): Map<string, Data>;
}

export const format: DataFormat = {
  maxMebibytes: 2,
  parse(source: Source): Data {
    const root = emptyTable("map");
    for (const node of parse(source).body[0].body) {
      if (node.type === "TOMLKeyValue") addPair(root, node, source.text);
      else {
        const table = descend(root, node.resolvedKey, spanOf(node));
        for (const pair of node.body) addPair(table, pair, source.text);
      }
    }
    return root;
  },
};

function parse(source: Source): AST.TOMLProgram {
  try {
    return parseTOML(source.text, { tomlVersion: "1.1" });
  } catch (caught) {
    throw caught instanceof ParseError ? invalid(source, "TOML", caught.index, caught.message) : caught;
  }
}

function emptyTable(kind: "map" | "list"): Table {
  const children = new Map<string, Data>();
  return { kind, spans: [], children: () => children };
}

function spanOf({ range: [start, end] }: AST.TOMLNode): Span {
  return { start, end };
}

/** The table at `path`. It and the tables on the way are made if need be, and are all written at `span`. */
function descend(table: Table, path: readonly (string | number)[], span: Span): Table {
  for (const [at, step] of path.entries()) {
    const children = table.children();
    if (!children.has(String(step))) {
      children.set(String(step), emptyTable(typeof path[at + 1] === "number" ? "list" : "map"));
    }
    table = children.get(String(step)) as Table;
    table.spans.push(span);
  }
  return table;
}

function addPair(table: Table, pair: AST.TOMLKeyValue, text: string): void {
  const path = pair.key.keys.map((key) => (key.type === "TOMLBare" ? key.name : key.value));
  descend(table, path.slice(0, -1), spanOf(pair)).children().set(path.at(-1)!, dataOf(pair.value, spanOf(pair), text));
}

function dataOf(node: AST.TOMLContentNode, span: Span, text: string): Data {
  if (node.type === "TOMLValue") {
    return { kind: "scalar", text: node.kind === "string" ? node.value : text.slice(...node.range), spans: [span] };
  }
  const table = emptyTable(node.type === "TOMLArray" ? "list" : "map");
  table.spans.push(span);
  if (node.type === "TOMLInlineTable") { for (const pair of node.body) addPair(table, pair, text); }
  else node.elements.forEach((item, index) => table.children().set(String(index), dataOf(item, spanOf(item), text)));
  return table;
}

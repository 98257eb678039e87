// Reads JSON, with comments and trailing commas.
import { type Node, type ParseError, parseTree, printParseErrorCode } from "npm:jsonc-parser@3";
import type { Source } from "../../source.ts";
import { collection, type Data, type DataFormat, invalid } from "./data.ts";

export const format: DataFormat = {
  maxMebibytes: 8,
  parse(source: Source): Data {
    const errors: ParseError[] = [];
    const root = parseTree(source.text, errors, { allowTrailingComma: true });
    if (errors.length === 0) return dataOf(root!, root!.offset, source.text);
    const cause = printParseErrorCode(errors[0].error).replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
    throw invalid(source, "JSON", errors[0].offset, cause);
  },
};

function dataOf(node: Node, start: number, text: string): Data {
  const span = { start, end: node.offset + node.length };
  if (node.type === "array") {
    return collection("list", span, (items) => {
      for (const item of node.children!) items.set(String(items.size), dataOf(item, item.offset, text));
    });
  }
  if (node.type === "object") {
    // Of two equal keys the last counts, as it does for `JSON.parse`.
    return collection("map", span, (members) => {
      for (const [key, value] of node.children!.map(({ children }) => children!)) {
        members.set(key.value, dataOf(value, key.offset, text));
      }
    });
  }
  return {
    kind: "scalar",
    text: node.type === "string" ? node.value : text.slice(node.offset, span.end),
    spans: [span],
  };
}

// Lists a file's pins and marked snippets.
import { type DocumentSymbol, SymbolKind } from "npm:vscode-languageserver@11";
import { definitionsIn } from "../operations/file_snippets.ts";
import { pinsIn } from "../operations/inventory.ts";
import { type FileRequest, spanOfLine, spanOfPin } from "./request.ts";

export function outline({ files, source }: FileRequest): DocumentSymbol[] {
  const pins = pinsIn(source, false).map((site) => {
    const range = files.rangeOf(source.path, spanOfPin(site));
    return { name: `#pin ${site.words}`, kind: SymbolKind.File, range, selectionRange: range };
  });
  const snippets = definitionsIn(source, () => {}).flatMap(({ name, parts }) =>
    parts.map(({ start, end }) => {
      const [first, last] = [start, Math.min(end + 1, source.lineCount)].map((line) => spanOfLine(source, line));
      return {
        // Editors refuse a name that is blank.
        name: name.trim() || JSON.stringify(name),
        detail: "snippet",
        kind: SymbolKind.Namespace,
        range: files.rangeOf(source.path, { ...first, end: last.end }, last.line),
        selectionRange: files.rangeOf(source.path, first),
      };
    })
  );
  return [...pins, ...snippets].sort((a, b) => a.range.start.line - b.range.start.line);
}

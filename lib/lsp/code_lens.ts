// Says, above each part of a source, how many pins show it.
import type { CodeLens } from "npm:vscode-languageserver@11";
import { markersOf } from "../snippets/markers/markers.ts";
import { pinnedPartsOf } from "./pinned_parts.ts";
import { type FileRequest, spanOfLine } from "./request.ts";

export async function codeLenses(request: FileRequest): Promise<CodeLens[]> {
  const { files, source } = request;
  // A `#snip` marker is there to be pinned, but a `#region` may be there only for folding.
  const parts = (await pinnedPartsOf(source, request))
    .filter(({ name, uses }) => uses.length > 0 || markersOf(source).named.has(name!));
  return parts.map(({ line, uses: { length }, isWholeFile }) => ({
    range: files.rangeOf(source.path, spanOfLine(source, line)),
    // The protocol has no command that lists places, so the lens is only a label.
    command: { title: `${length} pin${length === 1 ? "" : "s"}${isWholeFile ? " of this file" : ""}`, command: "" },
  }));
}

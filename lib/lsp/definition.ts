// Leads from a pin to its source.
import type { Location } from "npm:vscode-languageserver@11";
import { resolvePinPath } from "../document/resolve/locator.ts";
import type { Span } from "./files.ts";
import { type FileRequest, pinAt, snippetOf, unlessFaulty, wordAt } from "./request.ts";

/** The first line of the snippet. When the file has no such snippet, or the cursor is on `template=`: a file's top. */
export async function definition(request: FileRequest, cursor: Span): Promise<Location | null> {
  const { files, snapshot } = request;
  const use = await pinAt(request, cursor);
  if (!use) return null;
  const isOnTemplate = wordAt(use.site, cursor)?.key === "template";
  const snippet = isOnTemplate ? undefined : await snippetOf(snapshot, use);
  const path = snippet?.path ?? await unlessFaulty(() => {
    const origin = snapshot.resolver.documentOrigin(use.document);
    const wanted = isOnTemplate ? resolvePinPath(use.pin.template!, origin) : use.target;
    return wanted && snapshot.project.reader.locate(wanted);
  });
  return path ? files.locationOf(path, { line: snippet?.firstLine ?? 1, start: 0, end: 0 }) : null;
}

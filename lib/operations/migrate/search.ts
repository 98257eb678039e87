// Finding the pages that a tool reads, and the directives in them.
import { inputErrorOrThrow } from "../../diagnostics/mod.ts";
import { findDocuments } from "../../project/documents.ts";
import { decodeEditable, type EditableText } from "../../text/editable_text.ts";
import { isBinary } from "../../text/encoding.ts";
import type { Context } from "../context.ts";
import { type Page, pageOf, type ProjectFiles } from "./page.ts";
import { keptPinsIn, overlaps } from "./pin_lines.ts";
import type { Directive, Tool } from "./tool.ts";

/** The documents below `paths` that one of the tools would read. */
export async function* pagesOf(
  { project, findings: { addError: onError }, monitor }: Context,
  paths: readonly string[],
  { files, tools, writes }: { files: ProjectFiles; tools: readonly Tool[]; writes: boolean },
): AsyncGenerator<{ page: Page; before: Uint8Array; document: EditableText }> {
  const found = await findDocuments(project, paths, { access: writes ? "write" : "read", onError });
  const documents = [...found.keys()].filter((path) => tools.some((tool) => tool.documents.test(path)));
  for (const [done, path] of documents.entries()) {
    monitor?.progress(done, documents.length);
    await monitor?.pause();
    let before: Uint8Array;
    try {
      before = project.reader.read(path);
    } catch (caught) {
      onError(inputErrorOrThrow(caught));
      continue;
    }
    // `update` does not search a binary file for pins.
    if (isBinary(before)) continue;
    const document = decodeEditable(before);
    yield { page: pageOf(path, document.text, files), before, document };
  }
}

/** The directives outside pins: what a pin has written is its source's text, whatever it looks like. */
export function directivesIn(page: Page, tool: Tool): Directive[] {
  const pinned = keptPinsIn(page.lines);
  return [...tool.find(page)].filter(({ line }) => !overlaps(pinned, { start: line, end: line + 1 }));
}

// Cuts what `update` would do to a document into one edit for each pin.
//
// An update adds and removes no pin, so both texts can be cut at their pins, and their pieces belong together in order.
import type { TextEdit } from "npm:vscode-languageserver@11";
import { TextDocument } from "npm:vscode-languageserver-textdocument@1";
import type { Doctitles } from "../document/doctitles/doctitles.ts";
import { parseAll } from "../document/syntax/parser.ts";
import { pinSitesIn } from "../document/syntax/pin_sites.ts";
import { documentTypeOf } from "../document/types/mod.ts";
import type { StaleDocument } from "../operations/plan_update.ts";
import { fromUtf8, toUtf8 } from "../text/bytes.ts";

export interface RefreshEdits {
  all: TextEdit[];
  /** `index` counts in the document's changes. */
  single: { index: number; title: string; edit: TextEdit }[];
}

/** Where a pin or a doctitle starts. */
interface Cut {
  line: number;
  /** From 0, and set for an inline pin only. */
  column?: number;
  offset: number;
  title: string;
}

export function refreshEdits(
  document: TextDocument,
  stale: StaleDocument,
  doctitles: Doctitles | undefined,
): RefreshEdits {
  const [before, after] = [stale.before, stale.after].map(fromUtf8);
  const [oldCuts, newCuts] = [before, after].map((text) => cutsIn(text, stale.path, doctitles));
  if (oldCuts.length !== newCuts.length) return { all: [editBetween(document, 0, before, after)], single: [] };
  const edits: RefreshEdits = { all: [], single: [] };
  const indexes = new Map(
    stale.changes.flatMap(({ line, column }, index) => [[`${line}`, index], [`${line}:${column - 1}`, index]]),
  );
  for (const [at, { line, column, offset, title }] of oldCuts.entries()) {
    const oldText = before.slice(offset, oldCuts[at + 1]?.offset);
    const newText = after.slice(newCuts[at].offset, newCuts[at + 1]?.offset);
    if (oldText === newText) continue;
    const edit = editBetween(document, offset, oldText, newText);
    const index = indexes.get(column === undefined ? `${line}` : `${line}:${column}`);
    edits.all.push(edit);
    if (index !== undefined) edits.single.push({ index, title, edit });
  }
  return edits;
}

function cutsIn(text: string, path: string, doctitles: Doctitles | undefined): Cut[] {
  const markLength = text.startsWith("\ufeff") ? 1 : 0;
  const lines = TextDocument.create("", "", 0, text.slice(markLength));
  const cut = (title: string, line: number, column?: number): Cut => {
    return { line, column, title, offset: markLength + lines.offsetAt({ line: line - 1, character: column ?? 0 }) };
  };
  return parseAll(toUtf8(lines.getText()), { type: documentTypeOf(path), doctitles }).flatMap((item) =>
    item.kind === "doctitle"
      ? [cut("Refresh the text below this title", item.number)]
      : pinSitesIn(item).filter(({ kind }) => kind !== "one-shot")
        .map(({ number, span }) => cut("Refresh this pin", number, span?.start))
  );
}

/** Replaces `oldText`, which stands at `offset`, leaving the lines that are the same at both ends. */
function editBetween(document: TextDocument, offset: number, oldText: string, newText: string): TextEdit {
  const [oldLines, newLines] = [oldText, newText].map((text) => text.split(/(?<=\n|\r(?!\n))/));
  const most = Math.min(oldLines.length, newLines.length);
  let head = 0;
  let tail = 0;
  while (head < most && oldLines[head] === newLines[head]) head++;
  while (head + tail < most && oldLines.at(-1 - tail) === newLines.at(-1 - tail)) tail++;
  const start = offset + oldLines.slice(0, head).join("").length;
  const end = offset + oldLines.slice(0, oldLines.length - tail).join("").length;
  return {
    range: { start: document.positionAt(start), end: document.positionAt(end) },
    newText: newLines.slice(head, newLines.length - tail).join(""),
  };
}

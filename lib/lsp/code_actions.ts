// Offers edits: a pin's fresh text, that of the whole document, and what a hint proposes in place of a word.
import { type CodeAction, CodeActionKind, type CodeActionParams, type TextEdit } from "npm:vscode-languageserver@11";
import type { Diagnostic } from "../diagnostics/mod.ts";
import { staleDiagnostics } from "../operations/check.ts";
import { forEditor, spanOfDiagnostic } from "./diagnostics.ts";
import { refreshEdits } from "./refresh_edits.ts";
import { type FileRequest, touches } from "./request.ts";

/** Editors can run an action of this kind on every save. */
const REFRESH_ALL = `${CodeActionKind.SourceFixAll}.docsnip`;

/** The problems that a moved file may explain. */
const MISSING_CODES: readonly Diagnostic["code"][] = ["no-source", "no-selection"];

export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, REFRESH_ALL];

export async function codeActions(request: FileRequest, { range, context }: CodeActionParams): Promise<CodeAction[]> {
  const { files, check, snapshot, document, source: { path } } = request;
  if (!document || !check.isDocument(path)) return [];
  const isInRange = (first: number, last: number): boolean => first <= range.end.line && range.start.line <= last;
  const isAtCursor = ({ line = 0 }: Diagnostic): boolean => isInRange(line - 1, line - 1);
  let { stale, diagnostics } = await snapshot.refresh(path, { searchesForMoves: false });
  if (diagnostics.some((diagnostic) => isAtCursor(diagnostic) && MISSING_CODES.includes(diagnostic.code))) {
    ({ stale, diagnostics } = await snapshot.refresh(path, { searchesForMoves: true }));
  }
  const actions: CodeAction[] = [];
  const offer = (title: string, kind: string, edits: TextEdit[], mended: Diagnostic[]): void => {
    const diagnostics = mended.map((diagnostic) => forEditor(diagnostic, path, [], files));
    actions.push({ title, kind, diagnostics, edit: { changes: { [document.uri]: edits } } });
  };

  for (const diagnostic of diagnostics.filter(isAtCursor)) {
    const { replacement: newText, endLine } = diagnostic;
    if (newText === undefined) continue;
    const edit = { range: files.rangeOf(path, spanOfDiagnostic(diagnostic), endLine), newText };
    offer(`Change to ${newText}`, CodeActionKind.QuickFix, [edit], [diagnostic]);
  }
  if (stale) {
    const { all, single } = refreshEdits(document, stale, snapshot.doctitles.get(path));
    const mended = staleDiagnostics(stale);
    const near = single.filter(({ index, edit: { range: { end } } }) => {
      const line = mended[index].line! - 1;
      return isInRange(line, Math.max(line, end.line - (end.character === 0 ? 1 : 0)));
    });
    // Of several pins on a line, the one under the cursor is meant.
    const cursor = files.cursorAt(path, range.start);
    const under = near.filter(({ index }) => touches(spanOfDiagnostic(mended[index]), cursor));
    for (const { index, title, edit } of under.length > 0 && range.start.line === range.end.line ? under : near) {
      offer(title, CodeActionKind.QuickFix, [edit], [mended[index]]);
    }
    // Editors leave the other kind out of the menu of fixes.
    const wantsFixAll = context?.only?.some((kind) => isOfKind(REFRESH_ALL, kind));
    offer("Refresh all pins in this document", wantsFixAll ? REFRESH_ALL : CodeActionKind.QuickFix, all, []);
  }
  return actions.filter(({ kind }) => context?.only?.some((wanted) => isOfKind(kind!, wanted)) ?? true);
}

function isOfKind(kind: string, wanted: string): boolean {
  return `${kind}.`.startsWith(`${wanted}.`);
}

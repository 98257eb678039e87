// Shows what `check` finds, on the word at fault.
import { type Connection, type Diagnostic as EditorDiagnostic, DiagnosticSeverity } from "npm:vscode-languageserver@11";
import type { Diagnostic } from "../diagnostics/mod.ts";
import type { DocumentReport, PinUse } from "../operations/live/snapshot.ts";
import { isUrl } from "../snippets/reader.ts";
import type { Files, Span } from "./files.ts";
import { spanOfPin, touches } from "./request.ts";

type Report = Pick<DocumentReport, "diagnostics" | "uses">;

/** The protocol cuts a position back to the end of its line. */
const LINE_END = 2 ** 31 - 2;

export class Publisher {
  readonly #connection: Connection;
  readonly #files: Files;
  /** The URI under which each file's problems were last shown. */
  readonly #shown = new Map<string, string>();

  constructor(connection: Connection, files: Files) {
    this.#connection = connection;
    this.#files = files;
  }

  /** An open document always hears, even that nothing is wrong. Any other file hears only if it has or had a problem. */
  publish(path: string, report: Report): void {
    const document = this.#files.documentAt(path);
    const shownAt = this.#shown.get(path);
    if (!document && shownAt === undefined && report.diagnostics.length === 0) return;
    const uri = this.#files.uriOf(path);
    if (shownAt !== undefined && shownAt !== uri) this.#connection.sendDiagnostics({ uri: shownAt, diagnostics: [] });
    const diagnostics = report.diagnostics.map((diagnostic) => forEditor(diagnostic, path, report.uses, this.#files));
    if (diagnostics.length > 0) this.#shown.set(path, uri);
    else this.#shown.delete(path);
    this.#connection.sendDiagnostics({ uri, version: document?.version, diagnostics });
  }

  clear(): void {
    for (const path of this.#shown.keys()) this.publish(path, { diagnostics: [], uses: [] });
  }
}

export function spanOfDiagnostic({ line = 1, column = 1, endColumn = LINE_END }: Diagnostic): Span {
  return { line, start: column - 1, end: endColumn - 1 };
}

export function forEditor(
  diagnostic: Diagnostic,
  path: string,
  uses: readonly PinUse[],
  files: Files,
): EditorDiagnostic {
  const { severity, code, message, hint, endLine } = diagnostic;
  const span = spanOfDiagnostic(diagnostic);
  const placed = { range: files.rangeOf(path, span, endLine), code, source: "docsnip" };
  const isUnfetched = (code === "not-allowed" || code === "no-source") &&
    uses.some(({ pin, site }) => isUrl(pin.path) && touches(spanOfPin(site), span));
  if (isUnfetched) {
    const message = "this pin is not checked here, as the language server never uses the network";
    return { ...placed, severity: DiagnosticSeverity.Information, message };
  }
  return {
    ...placed,
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    message: hint ? `${message}\nhint: ${hint}` : message,
  };
}

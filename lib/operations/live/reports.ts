import { dirname } from "node:path";
import type { DiagnosticCode } from "../../diagnostics/mod.ts";
import { isInside } from "../../project/paths.ts";
import type { DocumentReport, PinUse } from "./snapshot.ts";

/** The latest report of each document that has a pin or a problem, and the way back from a source to its documents. */
export class Reports {
  readonly #byDocument = new Map<string, DocumentReport>();
  readonly #dependents = new Map<string, Set<string>>();

  get documents(): string[] {
    return [...this.#byDocument.keys()];
  }

  documentsWith(code: DiagnosticCode): string[] {
    return this.documents.filter((document) => this.get(document)!.diagnostics.some((found) => found.code === code));
  }

  get(document: string): DocumentReport | undefined {
    return this.#byDocument.get(document);
  }

  set(document: string, report: DocumentReport): void {
    for (const path of this.get(document)?.dependencies ?? []) {
      const dependents = this.#dependents.get(path)!;
      if (dependents.delete(document) && dependents.size === 0) this.#dependents.delete(path);
    }
    for (const path of report.dependencies) {
      this.#dependents.set(path, (this.#dependents.get(path) ?? new Set<string>()).add(document));
    }
    if (report.diagnostics.length + report.uses.length + report.dependencies.size > 0) {
      this.#byDocument.set(document, report);
    } else this.#byDocument.delete(document);
  }

  /** The pins of a source, in the order of their documents' paths. */
  usesOf(source: string): PinUse[] {
    return [...this.#dependents.get(source) ?? []].sort()
      .flatMap((document) => this.get(document)!.uses.filter(({ target }) => target === source));
  }

  /** `paths`, and the documents that show them, at first hand or through others. */
  affectedBy(paths: Iterable<string>): Set<string> {
    const affected = new Set(paths);
    for (const path of affected) {
      for (let at = path, below; at !== below; below = at, at = dirname(at)) {
        for (const document of this.#dependents.get(at) ?? []) affected.add(document);
      }
    }
    return affected;
  }

  /** The files and folders at or below `folder` that some pin reads. */
  dependenciesIn(folder: string): string[] {
    return [...this.#dependents.keys()].filter((path) => isInside(folder, path));
  }
}

import type { Diagnostic, DocsnipError } from "./mod.ts";

/** The problems of one run, in the order in which they were met, and the exit code that they call for. */
export class Findings {
  readonly diagnostics: Diagnostic[] = [];
  exitCode = 0;

  readonly add = (diagnostic: Diagnostic): void => {
    this.diagnostics.push(diagnostic);
    if (diagnostic.severity === "error") this.exitCode ||= 1;
  };

  readonly addError = (error: DocsnipError): void => {
    this.add(error.toDiagnostic());
    this.exitCode = Math.max(this.exitCode, error.exitCode);
  };
}

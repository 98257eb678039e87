import type { Diagnostic, DocsnipError } from "./mod.ts";

/** Passes on the problems of one run as they are met, and works out the exit code that they call for. */
export class Findings {
  exitCode = 0;
  errorCount = 0;
  readonly #onDiagnostic: (diagnostic: Diagnostic) => void;

  constructor(onDiagnostic: (diagnostic: Diagnostic) => void) {
    this.#onDiagnostic = onDiagnostic;
  }

  readonly add = (diagnostic: Diagnostic): void => {
    if (diagnostic.severity === "error") {
      this.errorCount++;
      this.raiseExitCode(1);
    }
    this.#onDiagnostic(diagnostic);
  };

  readonly addError = (error: DocsnipError): void => {
    this.add(error.toDiagnostic());
    this.raiseExitCode(error.exitCode);
  };

  /** Fails the run for a reason that has been told some other way. */
  raiseExitCode(exitCode: number): void {
    this.exitCode = Math.max(this.exitCode, exitCode);
  }
}

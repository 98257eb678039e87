// The one error for bad input, and the helpers that tell it from a bug.
import type { DiagnosticCode } from "./codes.ts";
import type { Diagnostic, Place } from "./diagnostic.ts";

/** What to do about a problem: a sentence, or a sentence and the value that it proposes. */
export type Hint = string | {
  /** The sentence. */
  text: string;
  /** The value to write in place of the faulty one. */
  value: string;
};

/** What a {@link DocsnipError} knows besides its message. */
export interface DocsnipErrorOptions {
  /** By default `usage` for exit code 2, and else `other`. */
  code?: DiagnosticCode;
  /** What to do about it. */
  hint?: Hint;
  /** Where it is. */
  place?: Place;
  /** The word of the pin that is at fault: `path`, `name`, an option's key, or offsets in the text after `#pin`. */
  word?: string | { start: number; end: number };
  /** The exit code when this error ends a run: 1 unless given. */
  exitCode?: number;
}

/**
 * A failure that is the input's fault rather than the program's. A library call rejects with one for bad options or a
 * bad config.
 *
 * @example
 * ```ts
 * import { check, DocsnipError } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * await assert.rejects(check([], { root: "missing" }), (error) => error instanceof DocsnipError && error.code === "usage");
 * ```
 */
export class DocsnipError extends Error {
  /** Always `DocsnipError`. */
  override readonly name = "DocsnipError";
  /** The kind of problem. */
  readonly code: DiagnosticCode;
  /** What to do about it. */
  readonly hint?: string;
  /** @internal Where it is. */
  readonly place?: Place;
  /** The exit code of a command that it ends. */
  readonly exitCode: number;
  /** @internal The details as they were given. */
  readonly details: DocsnipErrorOptions;

  /** `message` gives the cause. */
  constructor(message: string, details: DocsnipErrorOptions = {}) {
    super(message);
    this.exitCode = details.exitCode ?? 1;
    this.code = details.code ?? (this.exitCode === 2 ? "usage" : "other");
    this.hint = hintText(details.hint);
    this.place = details.place;
    this.details = details;
  }

  /** @internal The same failure with some details replaced. */
  with(details: DocsnipErrorOptions): DocsnipError {
    return new DocsnipError(this.message, { ...this.details, ...details });
  }

  /** @internal `place` stands in when the error has none of its own. */
  toDiagnostic(place?: Place): Diagnostic {
    return {
      severity: "error",
      code: this.code,
      ...(this.place ?? place),
      message: this.message,
      ...(this.hint && { hint: this.hint }),
    };
  }
}

export function hintText(hint: Hint | undefined): string | undefined {
  return typeof hint === "object" ? hint.text : hint;
}

/** Narrows a caught value. Anything else is thrown on, so that a bug is never reported as bad input. */
export function inputErrorOrThrow(caught: unknown): DocsnipError {
  if (caught instanceof DocsnipError) return caught;
  throw caught;
}

/** The result of `attempt`, or undefined when its input is at fault. */
export function unlessRefused<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (caught) {
    inputErrorOrThrow(caught);
    return undefined;
  }
}

/** The result of `work`. An error in it gets those of `details` that it does not have itself. */
export function withErrorDetails<T>(details: DocsnipErrorOptions, work: () => T): T {
  try {
    return work();
  } catch (caught) {
    const error = inputErrorOrThrow(caught);
    throw new DocsnipError(error.message, { ...details, ...error.details });
  }
}

/** A failure of usage, of config, or to open an input or output: exit code 2. */
export function usageError(message: string, hint?: Hint): DocsnipError {
  return new DocsnipError(message, { hint, exitCode: 2 });
}

/** The message of whatever a library threw. */
export function messageOf(caught: unknown): string {
  return caught instanceof Error ? caught.message : String(caught);
}

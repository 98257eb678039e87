/** A position in a file. Lines and columns count from 1. */
export interface Place {
  /** The file, relative to the working folder, or `<stdin>`. */
  file: string;
  /** Absent when the whole file is meant. */
  line?: number;
  /** Absent when the whole line is meant. */
  column?: number;
}

/**
 * One problem, with its place when it has one.
 *
 * @example
 * ```ts
 * import { type Diagnostic, expand } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const problem: Diagnostic = (await expand('#pin "missing.ts"\n')).diagnostics[0];
 * assert.equal(problem.line, 1);
 * ```
 */
export interface Diagnostic {
  /** An error fails the run; a warning does not. */
  severity: "error" | "warning";
  /** The cause. */
  message: string;
  /** What to do about it. */
  hint?: string;
  /** The file, relative to the working folder, or `<stdin>`. */
  file?: string;
  /** The line, from 1. */
  line?: number;
  /** The column, from 1. */
  column?: number;
}

export interface DocsnipErrorOptions {
  hint?: string;
  place?: Place;
  /** The exit code when this error ends a run: 1 unless given. */
  exitCode?: number;
}

/** Every failure that is the input's fault rather than the program's. */
export class DocsnipError extends Error {
  override readonly name = "DocsnipError";
  readonly hint?: string;
  readonly place?: Place;
  readonly exitCode: number;

  constructor(message: string, options: DocsnipErrorOptions = {}) {
    super(message);
    this.hint = options.hint;
    this.place = options.place;
    this.exitCode = options.exitCode ?? 1;
  }

  /** The same failure with some details replaced. */
  with(options: DocsnipErrorOptions): DocsnipError {
    return new DocsnipError(this.message, { hint: this.hint, place: this.place, exitCode: this.exitCode, ...options });
  }

  /** `place` stands in when the error has none of its own. */
  toDiagnostic(place?: Place): Diagnostic {
    return {
      severity: "error",
      ...(this.place ?? place),
      message: this.message,
      ...(this.hint && { hint: this.hint }),
    };
  }
}

/** Narrows a caught value. A fault of the program is thrown on, so that it is never reported as bad input. */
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

/** A failure of usage, of config, or to open an input or output: exit code 2. */
export function usageError(message: string, hint?: string): DocsnipError {
  return new DocsnipError(message, { hint, exitCode: 2 });
}

/** The message of whatever a library threw. */
export function messageOf(caught: unknown): string {
  return caught instanceof Error ? caught.message : String(caught);
}

/** A diagnostic as one line of plain text, for a program that has no use for its parts. */
export function spellDiagnostic({ file, line, message, hint }: Diagnostic): string {
  const place = file === undefined ? "" : `${file}${line === undefined ? "" : `:${line}`}: `;
  return escapeControls(place + message + (hint ? ` (${hint})` : ""));
}

/** Quotes a name or path for a message, cut short when it is huge. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text);
}

// deno-lint-ignore no-control-regex
const CONTROLS = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Spells out the characters that could drive a terminal, start a new log line or reorder text. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

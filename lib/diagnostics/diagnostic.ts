// A problem as data: what the library returns, and what every report is made from.
import type { DiagnosticCode } from "./codes.ts";
import { escapeControls } from "./quote.ts";

/** A position in a file. Lines and columns count from 1. */
export interface Place {
  /** The file, relative to the working folder, or `<stdin>`. */
  file: string;
  /** Absent when the whole file is meant. */
  line?: number;
  /** Absent when the whole line is meant. */
  column?: number;
  /** The line on which the faulty text ends. */
  endLine?: number;
  /** The column just past the faulty text. */
  endColumn?: number;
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
  /** The kind of problem. Only the messages of the stand-ins for older tools may lack it. */
  code?: DiagnosticCode;
  /** The cause. */
  message: string;
  /** What to do about it. */
  hint?: string;
  /** The file, relative to the working folder, or `<stdin>`. */
  file?: string;
  /** The line, from 1. */
  line?: number;
  /** The column, from 1, in UTF-16 code units. */
  column?: number;
  /** The line on which the faulty text ends. */
  endLine?: number;
  /** The column just past the faulty text. */
  endColumn?: number;
  /** What the hint proposes to write in place of the faulty text. */
  replacement?: string;
}

/** A diagnostic as one line of plain text, for a program that has no use for its parts. */
export function spellDiagnostic({ file, line, message, hint }: Diagnostic): string {
  const place = file === undefined ? "" : `${file}${line === undefined ? "" : `:${line}`}: `;
  return escapeControls(place + message + (hint ? ` (${hint})` : ""));
}

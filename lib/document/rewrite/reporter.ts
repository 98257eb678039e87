// Reports a document's problems and changes, each at its place.
import type { Diagnostic, DocsnipError, Place } from "../../diagnostics/mod.ts";
import { redactUrl } from "../../text/urls.ts";
import type { Snippet } from "../resolve/snippet.ts";
import type { NearMissToken } from "../syntax/tokens.ts";
import { diagnosticAt, placeOf, type Spot } from "./places.ts";

/** A pin or doctitle at which the output differs from the document. */
export interface Change extends Required<Place> {
  /** `moved` when the pin's own words are rewritten. */
  kind: "stale" | "moved";
  /** What is out of date there. */
  message: string;
}

export interface ReportOptions {
  /** How messages name the document. */
  name: string;
  onDiagnostic(diagnostic: Diagnostic): void;
  onChange?(change: Change): void;
}

const MEANT = { end: "an end line", on: "a #pin on", docline: "replaced", kept: "a pin", "one-shot": "a pin" };

/** Tells the caller of one document's errors, warnings and changes, each with its place. */
export class Reporter {
  readonly #options: ReportOptions;
  #sourceWarnings: Set<string> | undefined;

  constructor(options: ReportOptions) {
    this.#options = options;
  }

  fail(spot: Spot, error: DocsnipError): void {
    this.#options.onDiagnostic(diagnosticAt(this.#options.name, spot, error));
  }

  warn(spot: Spot, warning: Pick<Diagnostic, "code" | "message" | "hint">): void {
    this.#options.onDiagnostic({ severity: "warning", ...placeOf(this.#options.name, spot), ...warning });
  }

  /** Passes on what was amiss with a snippet's source, once a document. */
  warnOfSource(spot: Spot, snippet: Snippet | undefined): void {
    if (!snippet?.warnings.length) return;
    this.#sourceWarnings ??= new Set();
    for (const message of snippet.warnings) {
      if (!this.#sourceWarnings.has(message)) this.warn(spot, { code: "encoding", message });
      this.#sourceWarnings.add(message);
    }
  }

  warnOfNearMiss({ number, miss, inCode }: NearMissToken): void {
    // A one-shot pin may stand in a code block, but so may a sample of a wrong one, which must not fail `check`.
    this.warn({ number, span: miss }, {
      code: inCode ? "bad-pin" : "near-miss",
      message: `this is not ${MEANT[miss.role]}, as ${miss.problem}`,
      hint: miss.hint,
    });
  }

  change(spot: Spot, kind: Change["kind"], message: string): void {
    this.#options.onChange?.({ ...placeOf(this.#options.name, spot), kind, message });
  }

  /** Says that a part of the pin with these words is out of date. A URL among them loses its password. */
  stale(spot: Spot, part: "body" | "value", words: string): void {
    const subject = part === "body" ? "the text below" : "the value of";
    this.change(spot, "stale", `${subject} #pin ${words.replace(/(?<=^")https?:[^"]*/i, redactUrl)} is stale`);
  }
}

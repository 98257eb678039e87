// Reads the files of a walk for what they hold, without changing them: their text, and their pins.
import { documentTypeOf } from "../document/types/mod.ts";
import { parseAll } from "../document/syntax/parser.ts";
import type { Defaults, Pin } from "../document/syntax/pin.ts";
import { pinSitesIn } from "../document/syntax/pin_sites.ts";
import { Source } from "../snippets/source.ts";
import { toUtf8 } from "../text/bytes.ts";
import { type Diagnostic, inputErrorOrThrow } from "../diagnostics/mod.ts";
import { decodeText } from "../text/encoding.ts";
import type { Project } from "../project/project.ts";

/** A file met in a walk, as a source. Undefined when it cannot be one: it is binary, or over the size limit. */
export function sourceAt(project: Project, path: string): Source | undefined {
  const name = project.guard.nameOf(path);
  const bytes = project.reader.readIfText(path);
  return bytes && new Source({ path, name, ...decodeText(bytes, name) });
}

export interface PinsOptions {
  defaults: Defaults;
  /** Whether the file was named, so that its one-shot pins count even if it is not prose. */
  isNamed: boolean;
  report(diagnostic: Diagnostic): void;
}

/** The pins in a document, each with its line. */
export function pinsIn(document: Source, { defaults, isNamed, report }: PinsOptions): { pin: Pin; line: number }[] {
  if (!document.text.includes("#pin")) return [];
  const type = documentTypeOf(document.path);
  return parseAll(toUtf8(document.text), { type }).flatMap(pinSitesIn).flatMap(({ kind, number: line, parse }) => {
    try {
      return kind !== "one-shot" || type.isProse || isNamed ? [{ pin: parse(defaults), line }] : [];
    } catch (caught) {
      report(inputErrorOrThrow(caught).toDiagnostic({ file: document.name, line }));
      return [];
    }
  });
}

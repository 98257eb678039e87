import { documentTypeOf } from "../document/types/mod.ts";
import { pinSitesIn } from "../document/syntax/pin_sites.ts";
import { firstPlacedFrom, type Layout, layoutOf, roleOfLine } from "../document/resolve/layout.ts";
import type { Defaults, Pin } from "../document/syntax/pin.ts";
import { parseAll } from "../document/syntax/parser.ts";
import { foreignSnippetsOf } from "../snippets/markers/foreign_markers.ts";
import { markersOf } from "../snippets/markers/markers.ts";
import { Source } from "../snippets/source.ts";
import { toUtf8 } from "../text/bytes.ts";
import { type Diagnostic, inputErrorOrThrow } from "../diagnostics/mod.ts";
import { decodeText } from "../text/encoding.ts";
import { MAX_TEXT_BYTES } from "../text/limits.ts";
import { isBinaryFile, readFile } from "../project/disk.ts";
import { ioError } from "../runtime/system_errors.ts";
import type { Project } from "../project/project.ts";

/** A file met in a walk, as a source. Undefined when it cannot be one: it is binary, or over the size limit. */
export function sourceAt(project: Project, path: string): Source | undefined {
  const name = project.guard.nameOf(path);
  try {
    if (isBinaryFile(path)) return undefined;
    const bytes = readFile(path, MAX_TEXT_BYTES);
    return bytes && new Source({ path, name, ...decodeText(bytes, name) });
  } catch (caught) {
    throw ioError(`read ${name}`, caught);
  }
}

/** A named snippet. `line` is that of its first marker, from 1. */
export interface Definition {
  name: string;
  line: number;
}

/** The snippets that a source defines, by line. Markers in a pin's body or under `#pin off` are only on show. */
export function definitionsIn(source: Source, report: (diagnostic: Diagnostic) => void): Definition[] {
  const layout = layoutOf(source);
  const defines = (index: number): boolean => roleOfLine(layout, index) !== "body" && !isOff(layout, index);
  const { named, faults } = markersOf(source);
  for (const { index, error } of faults) {
    if (defines(index)) report(error.toDiagnostic({ file: source.name, line: index + 1 }));
  }
  const own = [...named].filter(([, parts]) => parts.every(({ end }) => !(faults[0]?.index < end)));
  const foreign = [...foreignSnippetsOf(source)].filter(([name, { unclosed }]) =>
    unclosed === undefined && !named.has(name)
  );
  return [...own, ...foreign.map(([name, { parts }]) => [name, parts] as const)]
    .map(([name, parts]) => ({ name, line: parts[0].start }))
    .filter(({ line }) => defines(line - 1))
    .sort((a, b) => a.line - b.line);
}

function isOff(layout: Layout, index: number): boolean {
  const item = layout.placed[firstPlacedFrom(layout, index) - 1]?.item;
  return item?.kind === "directive" && item.directive.kind === "off";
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

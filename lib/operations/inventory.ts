// Reads the files of a walk for what they hold, without changing them: their text, and their pins.
import { documentTypeOf } from "../document/types/mod.ts";
import { parseAll } from "../document/syntax/parser.ts";
import { type PinSite, pinSitesIn } from "../document/syntax/pin_sites.ts";
import { Source } from "../snippets/source.ts";
import { toUtf8 } from "../text/bytes.ts";
import { decodeText } from "../text/encoding.ts";
import type { Project } from "../project/project.ts";

/** A file met in a walk, as a source. Undefined when it cannot be one: it is binary, or over the size limit. */
export function sourceAt(project: Project, path: string): Source | undefined {
  const name = project.guard.nameOf(path);
  const bytes = project.reader.readIfText(path);
  return bytes && new Source({ path, name, ...decodeText(bytes, name) });
}

/** The pins in a document. Outside prose, one-shot pins count only in a file that was named. */
export function pinsIn(document: Source, isNamed: boolean): PinSite[] {
  if (!document.text.includes("#pin")) return [];
  const type = documentTypeOf(document.path);
  return parseAll(toUtf8(document.text), { type }).flatMap(pinSitesIn)
    .filter(({ kind }) => kind !== "one-shot" || type.isProse || isNamed);
}

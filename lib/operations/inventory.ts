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
  return document.text.includes("#pin") ? scan(document, isNamed).pins : [];
}

/** As {@link pinsIn}, with the paths in lines that only look like pins: such a line counts if its file exists. */
export function scan({ path, text }: Source, isNamed: boolean): { pins: PinSite[]; nearMissPaths: string[] } {
  const type = documentTypeOf(path);
  const items = parseAll(toUtf8(text), { type });
  return {
    pins: items.flatMap(pinSitesIn).filter(({ kind }) => kind !== "one-shot" || type.isProse || isNamed),
    nearMissPaths: items.flatMap((item) => item.kind === "near-miss" ? item.miss.path ?? [] : []),
  };
}

// The registry of document types.
import { languageOf } from "../../snippets/languages.ts";
import { asciidoc } from "./asciidoc.ts";
import { html } from "./html.ts";
import { markdown, mdx } from "./markdown/mod.ts";
import { python } from "./python.ts";
import { rst } from "./rst.ts";
import { source } from "./source.ts";
import type { DocumentType, TypeDefinition } from "./type.ts";

export type { DocumentType };

/** A file that none of these names is a `source`. */
const TYPES: readonly TypeDefinition[] = [markdown, mdx, rst, asciidoc, html, python];

const BY_NAME = new Map(TYPES.flatMap((type) => type.names.map((name) => [name, type])));
/** Every file of a language shares one object, so that what is derived from a type is derived once. */
const known = new Map<string, DocumentType>();

export function documentTypeOf(path: string): DocumentType {
  const language = languageOf(path);
  const extension = /\.(\w+)$/.exec(path.slice(-16))?.[1].toLowerCase() ?? "";
  const name = BY_NAME.has(extension) ? extension : language;
  let type = known.get(name);
  if (!type) known.set(name, type = { ...BY_NAME.get(name) ?? source, language });
  return type;
}

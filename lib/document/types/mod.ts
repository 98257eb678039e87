// The registry of document types.
import { extensionOf, languageOf } from "../../snippets/languages.ts";
import { asciidoc } from "./asciidoc/mod.ts";
import { components } from "./components.ts";
import { csharp } from "./csharp.ts";
import { go } from "./go/mod.ts";
import { html, xml } from "./html.ts";
import { java } from "./java.ts";
import { latex } from "./latex.ts";
import { markdown, mdx } from "./markdown/mod.ts";
import { org } from "./org.ts";
import { python } from "./python.ts";
import { quarto } from "./quarto.ts";
import { rst } from "./rst/mod.ts";
import { sourceType } from "./source/mod.ts";
import { typst } from "./typst.ts";
import type { DocumentType, TypeDefinition } from "./type.ts";

export type { DocumentType };

/** A file that none of these names gets the `sourceType` of its language. */
const TYPES: readonly TypeDefinition[] = [
  markdown,
  mdx,
  quarto,
  rst,
  asciidoc,
  html,
  xml,
  components,
  latex,
  typst,
  org,
  python,
  go,
  java,
  csharp,
];

const BY_NAME = new Map(TYPES.flatMap((type) => type.names.map((name) => [name, type])));
/** Every file of a language shares one object, so that what is derived from a type is derived once. */
const known = new Map<string, DocumentType>();

export function documentTypeOf(path: string): DocumentType {
  // A URL may name its file in its query.
  const extension = extensionOf(path);
  const language = BY_NAME.has(extension) ? extension : languageOf(path);
  let type = known.get(language);
  if (!type) known.set(language, type = { ...BY_NAME.get(language) ?? sourceType(language), language });
  return type;
}

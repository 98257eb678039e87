import { isProse, languageOf } from "../../snippets/languages.ts";

/** The comment syntax and the kind of code block that a document has. */
export type Syntax = "markdown" | "rst" | "asciidoc" | "html" | "python" | "source";

export interface DocumentType {
  syntax: Syntax;
  language: string;
  isProse: boolean;
}

const SYNTAXES: Record<string, Syntax> = {
  markdown: "markdown",
  mdx: "markdown",
  rst: "rst",
  asciidoc: "asciidoc",
  html: "html",
  xml: "html",
  python: "python",
};

export function documentTypeOf(path: string): DocumentType {
  const language = languageOf(path);
  return { syntax: SYNTAXES[language] ?? "source", language, isProse: isProse(language) };
}

// The list of stand-ins.
import type { Dialect } from "./dialect.ts";

interface Listing {
  /** One line for `docsnip as`. */
  about: string;
  load(): Promise<{ dialect: Dialect }>;
}

/** The older tools by name. None is loaded until it is named. */
export const DIALECTS: Readonly<Record<string, Listing>> = {
  "blocktest": { about: "Expands id and src tags into a copy of the documents", load: () => import("./blocktest.ts") },
  "code-snippet-to-doc": {
    about: "Fills marked blocks with line ranges of sources",
    load: () => import("./code_snippet_to_doc/mod.ts"),
  },
  "codeblock": { about: "Prints a file's lines, chosen by their ## names", load: () => import("./codeblock.ts") },
  "doc-snippets": {
    about: "Replaces $snippet: tokens in a copy of the documents",
    load: () => import("./doc_snippets/mod.ts"),
  },
  "doctor": {
    about: "Replaces doc:// markers in comments by Markdown sections",
    load: () => import("./doctor/mod.ts"),
  },
  "include-codeblock": {
    about: "Turns GitBook import links into code blocks",
    load: () => import("./include_codeblock/mod.ts"),
  },
  "mdinject": {
    about: "Fills <snippet> placeholders from >> and << markers",
    load: () => import("./mdinject/nativescript.ts"),
  },
  "pimydoc": {
    about: "Writes each doctitle's text below the lines that mention it",
    load: () => import("./pimydoc.ts"),
  },
  "snex": { about: "Fills snippet: and file: pairs through a Go-style template", load: () => import("./snex/mod.ts") },
  "snex-py": { about: "Writes each :snippet region to a file of its own", load: () => import("./snex_py/mod.ts") },
  "snip-text": { about: "Prints the parts between --- snip marks as JSON", load: () => import("./snip_text.ts") },
  "snippet": { about: "Expands PUT SNIPPET lines in a copy of the templates", load: () => import("./snippet.ts") },
  "snippetysnip": {
    about: "Prints a document with its snippetysnip: blocks refreshed",
    load: () => import("./snippetysnip.ts"),
  },
  "snippin": { about: "Expands #pin lines as a filter", load: () => import("./snippin.ts") },
  "spocktest": { about: "Replaces placeholders by the bodies of test functions", load: () => import("./spocktest.ts") },
  "sytone-mdinject": {
    about: "Fills %%snippet%% placeholders and generates files",
    load: () => import("./mdinject/sytone.ts"),
  },
};

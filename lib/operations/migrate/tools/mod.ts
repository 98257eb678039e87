// The tools that `migrate` reads. To add one, write its reader and list it here.
import type { Tool } from "../tool.ts";
import { asciidoc } from "./asciidoc.ts";
import { embedmd } from "./embedmd.ts";
import { embedme } from "./embedme.ts";
import { markdownMagic } from "./markdown_magic.ts";
import { markdownSnippets } from "./markdown_snippets.ts";
import { mdbook } from "./mdbook.ts";
import { pymdownx } from "./pymdownx.ts";
import { remarkCodeImport } from "./remark_code_import.ts";
import { sphinx } from "./sphinx.ts";
import { vitepress } from "./vitepress.ts";

/** By the name that `--from` takes. */
export const TOOLS: Readonly<Record<string, Tool>> = {
  asciidoc,
  embedmd,
  embedme,
  "markdown-magic": markdownMagic,
  "markdown-snippets": markdownSnippets,
  mdbook,
  pymdownx,
  "remark-code-import": remarkCodeImport,
  sphinx,
  vitepress,
};

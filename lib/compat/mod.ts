/**
 * The library interfaces of the older tools that had one, so that a program needs only a new import.
 *
 * @example
 * ```ts
 * import { Snippin } from "@docsnip/docsnip/compat";
 * import assert from "node:assert/strict";
 *
 * assert.ok("hello" in await new Snippin({ refDir: "docs/examples" }).getSnippets("greet.ts"));
 * ```
 *
 * @module
 */

export { snip, type SnipOptions } from "../dialects/snip_text.ts";
export type { SearchOptions, Token } from "../dialects/doc_snippets/settings.ts";
export { CodeBlock, type CodeBlockOptions } from "./code_block.ts";
export { extractSnippets, injectSnippetsIntoFile } from "./doc_snippets.ts";
export { PinTx, Snippin, type SnippinOptions } from "./snippin.ts";

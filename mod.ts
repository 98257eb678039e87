/**
 * Keeps documentation and code in step: tested code goes into documents, and shared prose into comments.
 * The library never prints and never exits.
 *
 * @example
 * ```ts
 * import { expand } from "@docsnip/docsnip";
 * import assert from "node:assert/strict";
 *
 * const { text } = await expand('> #pin "docs/examples/greet.ts" "hello"\n');
 * assert.equal(text, '> console.log(greet("world"));\n');
 * ```
 *
 * @module
 */

export { expand, type ExpandOptions, type ExpandResult } from "./lib/api/expand.ts";
export { PinStream } from "./lib/api/pin_stream.ts";
export { SnippetCache, type SnippetCacheOptions } from "./lib/api/snippet_cache.ts";
export { check, type CheckResult, update, type UpdateOptions, type UpdateResult } from "./lib/api/update.ts";
export type { ProjectOptions } from "./lib/project/project.ts";
export { type Diagnostic, type DiagnosticCode, DocsnipError } from "./lib/diagnostics/mod.ts";

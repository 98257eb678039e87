import assert from "node:assert/strict";
// #snip "import"
import { check, expand, PinStream, SnippetCache } from "@docsnip/docsnip";
// #snip

// #snip "expand"
const { text, diagnostics } = await expand('#pin "greet.ts" "hello"\n', { refDir: "docs/examples" });
assert.equal(text, 'console.log(greet("world"));\n');
assert.deepEqual(diagnostics, []);
// #snip

// #snip "stream"
const pins = new PinStream({ name: "docs/examples/page.md" });
const input = new Blob(['#pin "greet.ts" "hello"\n']).stream();
assert.equal(await new Response(input.pipeThrough(pins)).text(), text);
assert.deepEqual(pins.diagnostics, []);
// #snip

// #snip "cache"
const cache = new SnippetCache({ refDir: "docs/examples" });
cache.setSnippets("build", { version: "1.2.0" });
assert.equal((await expand('#pin "build" "version"\n', { cache })).text, "1.2.0\n");
assert.deepEqual(Object.keys(await cache.getSnippets("greet.ts")), ["hello"]);
// #snip

// #snip "check"
const { ok, stale } = await check(["README.md"]);
assert.ok(ok, stale.map(({ diff }) => diff).join(""));
// #snip

// Parsing ends in an answer or a refusal, whatever a source holds.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { DocsnipError } from "../lib/diagnostics/mod.ts";
import { MAX_PARSED_BYTES } from "../lib/snippets/selectors/symbols/limits.ts";
import { REPOSITORY } from "./support/sandbox.ts";
import { textOf } from "./support/symbols.ts";

Deno.test("a source at the size limit is read, and one byte more is refused", async () => {
  const padded = (bytes) => `int f;\n//${"é".repeat(1000)}${"a".repeat(bytes - 2010)}\n`;
  assert.equal(await textOf("a.c", padded(MAX_PARSED_BYTES), "f"), "int f;\n");
  await assert.rejects(textOf("a.c", padded(MAX_PARSED_BYTES + 1), "f"), { code: "limit", message: /4 MiB/ });
});

Deno.test("ordinary code that fills the size limit is within the limit on work", async () => {
  const code = fs.readFileSync(path.join(REPOSITORY, "lib/snippets/source.ts"), "utf8");
  const text = `${code.repeat((MAX_PARSED_BYTES - 100) / Buffer.byteLength(code))}let last;\n`;
  assert.equal(await textOf("a.ts", text, "last"), "let last;\n");
});

Deno.test("deep nesting is refused", async () => {
  for (const [name, unit] of [["a.js", "("], ["a.py", "["], ["a.c", "{"], ["a.rb", "begin\n"], ["a.kt", '"${']]) {
    await assert.rejects(textOf(name, unit.repeat(20_000), "f"), { code: "limit", message: /nested/ }, name);
  }
});

Deno.test("a small source that needs too much work is refused", async () => {
  for (const [name, unit] of [["a.scala", "@a\n"], ["a.go", "*"]]) {
    await assert.rejects(textOf(name, unit.repeat(100_000), "f"), { code: "limit", message: /more work/ }, name);
  }
});

Deno.test("any mix of tokens gives a selection or a DocsnipError", async () => {
  const names = "c cs dart go java js kt php py rb rs scala sh swift".split(" ").map((extension) => `a.${extension}`);
  const tokens = [
    "\n",
    "\n  ",
    " ",
    "f",
    "f() {",
    "def f",
    "fun f() =",
    "class f",
    "enum f {",
    "<?php ",
    "#if A",
    "#else",
    "#endif",
  ]
    .concat('( ) { } [ ] < > , ; : = " \' ` """ ${ /* */ // /// /** # \\ <<A A end @a'.split(" "));
  const options = fc.constantFrom({}, { doc: true }, { doc: "only" }, { body: true });
  const text = fc.array(fc.constantFrom(...tokens), { maxLength: 25, size: "max" }).map((some) => some.join(""));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...names), text, fc.constantFrom("f", "f", undefined), options, async (...pin) => {
      const outcome = await textOf(...pin).catch((error) => error);
      assert.ok(outcome instanceof DocsnipError || (typeof outcome === "string" && outcome.endsWith("\n")), outcome);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { CodeBlock, extractSnippets, injectSnippetsIntoFile, PinTx, snip, Snippin } from "../lib/compat/mod.ts";
import { Sandbox } from "./support/sandbox.ts";

Deno.test("Snippin reads a file once, prefers what was set, and warns of a faulty marker", async () => {
  using box = new Sandbox({ "a.js": '// #snip "a"\n1\n// #snip\n// #snip "open"\n' });
  const warnings = [];
  const snippin = new Snippin({ refDir: box.root, errorLogger: (message) => warnings.push(message) });
  assert.deepEqual(await snippin.getSnippets("a.js"), { a: "1\n" });
  assert.deepEqual(snippin.getSnippetsSync("./a.js"), { a: "1\n" });
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /a\.js:4.*"open"/);
  snippin.setSnippets("a.js", { b: "2" });
  assert.deepEqual(snippin.getSnippetsSync("a.js"), { b: "2" });
  await assert.rejects(snippin.getSnippets("gone.js"), /gone\.js/);
});

Deno.test("PinTx expands pins across chunks, waits for its reader, and lets a failed pin through", async () => {
  const big = `${"x".repeat(999)}\n`.repeat(1000);
  using box = new Sandbox({ "big.txt": big });
  const warnings = [];
  const pins = new PinTx({ refDir: box.root, errorLogger: (message) => warnings.push(message) });
  Readable.from(["#p", 'in "big.txt"\n' + '#pin "big.txt"\n'.repeat(19), '#pin "gone" "x"']).pipe(pins);
  await new Promise((resolve) => pins.once("readable", resolve));
  await new Promise((resolve) => setTimeout(resolve, 50));
  assert.ok(pins.readableLength < 3 * big.length);
  assert.ok(await text(pins) === `${big.repeat(20)}#pin "gone" "x"`);
  assert.equal(warnings.length, 1);
});

Deno.test("snip takes a matcher of the caller's", () => {
  const matcher = (line) => /^@(\w+)/.exec(line)?.[1] ?? line === "@";
  assert.deepEqual(snip("@constructor\n1\n@\n2\n@\n3", { matcher, joiner: "+" }), { constructor: "1+3" });
});

Deno.test("CodeBlock follows its properties", () => {
  const block = new CodeBlock("0\n1 ## name=a\n2 ## skip=true\n3 ## name=b\n4\n");
  assert.equal(`${block}`, "0\n1\n3\n4");
  Object.assign(block, { start: "a", end: "b", line_nums: true });
  assert.deepEqual([block.to_s(), block.line_nums_to_s(), block.named.b.number], ["1. 1\n2. 3", "1.\n2.", 2]);
  block.end = "c";
  assert.throws(() => block.to_s(), /"c"/);
});

Deno.test("extractSnippets and injectSnippetsIntoFile work together, and reject what the command refuses", async () => {
  using box = new Sandbox({
    "a.ts": "// $start: a\n1\n2\n// $end\n",
    "d.md": "$snippet: a\r\n",
    "e.md": "$snippet: b",
  });
  const options = { dir: box.root, include: ["./**/*.ts"], ignore: "./**/node_modules/**" };
  const snippets = await extractSnippets(options, [{ pattern: "$start: " }], [{ pattern: "$end" }]);
  assert.deepEqual(snippets, { a: "1\n2" });
  await injectSnippetsIntoFile(snippets, box.path("d.md"), "$snippet: ");
  assert.equal(box.read("d.md"), "1\r\n2\r\n");
  await assert.rejects(injectSnippetsIntoFile(snippets, box.path("e.md"), "$snippet: "), /no snippet "b"/);
  assert.equal(box.read("e.md"), "$snippet: b");
  box.write({ "b.ts": box.read("a.ts") });
  await assert.rejects(extractSnippets(options), /already defined/);
});

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import * as docsnip from "../mod.ts";
import { memoryReader, rewrite } from "./support/memory.ts";
import { Sandbox } from "./support/sandbox.ts";

const { check, expand, PinStream, SnippetCache, update } = docsnip;
const SOURCE = '// #snip "x"\none();\n// #snip\n// #region y\ntwo();\n// #endregion\n';
const within = (box) => ({ root: box.root, refDir: box.root });
const settle = () => new Promise((resolve) => setTimeout(resolve, 50));

Deno.test("the library exports these and no more", () => {
  assert.deepEqual(Object.keys(docsnip), ["DocsnipError", "PinStream", "SnippetCache", "check", "expand", "update"]);
});

Deno.test("expand leaves a failed pin, and returns its place, cause and hint", async () => {
  using box = new Sandbox({ "a.js": SOURCE });
  const heard = [];
  const { text, diagnostics } = await expand('#pin "a.js" "x"\n  #pin "b.js"\n', {
    ...within(box),
    onDiagnostic: (diagnostic) => heard.push(diagnostic),
  });
  assert.equal(text, 'one();\n  #pin "b.js"\n');
  assert.deepEqual(heard, diagnostics);
  const [{ severity, file, line, column, message, hint }] = diagnostics;
  assert.deepEqual([severity, file, line, column], ["error", "<input>", 2, 8]);
  assert.match(`${message}; ${hint}`, /no file .*b\.js"; did you mean .*a\.js"/);
});

Deno.test("bad options reject, and fail both sides of a stream", async () => {
  await assert.rejects(expand("", { root: "no/such/folder" }), /not a folder/);
  const { readable, writable } = new PinStream({ root: "no/such/folder" });
  await assert.rejects(readable.getReader().read(), /not a folder/);
  await assert.rejects(writable.getWriter().write(new Uint8Array(1)), /not a folder/);
});

Deno.test("a source is opened only when it is pinned, and once", async () => {
  const reader = memoryReader({ "a.js": SOURCE, "b.js": SOURCE });
  const { text } = await rewrite('#pin "a.js" "x"\n#pin "./a.js" "y"\n', { reader, oneShotPins: "expand" });
  assert.equal(text, "one();\ntwo();\n");
  assert.deepEqual(reader.reads, ["a.js"]);
});

Deno.test("a SnippetCache serves later calls from memory, and takes snippets from a program", async () => {
  using box = new Sandbox({ "a.js": SOURCE });
  const cache = new SnippetCache(within(box));
  assert.deepEqual(await cache.getSnippets("a.js"), { x: "one();\n", y: "two();\n" });
  fs.rmSync(box.path("a.js"));
  cache.setSnippets("made.js", { z: "three();" });
  assert.deepEqual(cache.getSnippetsSync("made.js"), { z: "three();" });
  assert.equal((await expand('#pin "a.js" "x"\n#pin "made.js" "z"\n', { cache })).text, "one();\nthree();\n");
  await assert.rejects(cache.getSnippets("../other.js"), /outside the project/);
});

Deno.test("a SnippetCache keeps to its bound", () => {
  using box = new Sandbox({ "a.js": SOURCE, "b.js": "x".repeat(5000) });
  const cache = new SnippetCache({ ...within(box), maxBytes: 4000 });
  cache.getSnippetsSync("a.js");
  cache.getSnippetsSync("b.js");
  box.write({ "a.js": SOURCE.replace("one", "new") });
  assert.equal(cache.getSnippetsSync("a.js").x, "new();\n");
});

Deno.test("a PinStream gives output before its input ends", async () => {
  using box = new Sandbox({ "a.js": SOURCE });
  const { readable, writable } = new PinStream(within(box));
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  writer.write(Buffer.from('text\n#pin "a.js" "x"\n#pi'));
  assert.equal(Buffer.from((await reader.read()).value).toString(), "text\none();\n");
  await reader.cancel();
});

Deno.test("a PinStream stops taking input while nobody reads, and passes a cancel upstream", async () => {
  let pulls = 0;
  const cancelled = Promise.withResolvers();
  const endless = new ReadableStream({
    pull: (controller) => void (pulls++, controller.enqueue(Buffer.from("line\n".repeat(1000)))),
    cancel: cancelled.resolve,
  });
  const output = endless.pipeThrough(new PinStream());
  await settle();
  assert.ok(pulls > 0 && pulls < 10, `${pulls} chunks were taken`);
  await output.cancel("enough");
  assert.equal(await cancelled.promise, "enough");
});

Deno.test("a PinStream pauses within a chunk that expands to a great deal", async () => {
  using box = new Sandbox({ "big.txt": "line\n".repeat(200_000) });
  const pins = new PinStream(within(box));
  new Blob([`${'#pin "big.txt"\n'.repeat(50)}#pin "missing"\n`]).stream().pipeThrough(pins);
  await settle();
  assert.equal(pins.diagnostics.length, 0);
  let length = 0;
  for await (const chunk of pins.readable) length += chunk.length;
  assert.deepEqual([length, pins.diagnostics.length], [50_000_015, 1]);
});

Deno.test("check tells what update then does", async () => {
  using box = new Sandbox({ "a.js": SOURCE, "doc.md": '<!-- #pin "a.js" "x" -->\n' });
  const options = { root: box.root };
  const { ok, stale } = await check([], options);
  assert.deepEqual([ok, stale.length, stale[0].changes[0].line], [false, 1, 1]);
  assert.match(stale[0].diff, /^\+one\(\);$/m);
  assert.equal(box.read("doc.md"), '<!-- #pin "a.js" "x" -->\n');

  assert.deepEqual(await update([], options), { ok: true, updated: [stale[0].file], diagnostics: [] });
  assert.deepEqual(await check([], options), { ok: true, stale: [], diagnostics: [] });
  await update(box.path("doc.md"), { ...options, remove: true });
  assert.equal(box.read("doc.md"), '<!-- #pin "a.js" "x" -->\n\n```js\n```\n\n<!-- #endpin -->\n');
});

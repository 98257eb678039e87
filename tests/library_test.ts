import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import * as docsnip from "../mod.ts";
import { memoryReader, rewrite } from "./support/memory.ts";
import { Sandbox } from "./support/sandbox.ts";
import { serve } from "./support/server.ts";

const { check, DocsnipError, expand, PinStream, SnippetCache, update } = docsnip;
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

Deno.test("every bad option, and a bad config, gives a DocsnipError", async () => {
  using box = new Sandbox({ "bad/docsnip.json": "{", "a.js": SOURCE });
  const cwd = box.root;
  const paths = ["cwd", "root", "config", "docsrc"].flatMap((key) =>
    [1, "missing", "a\0"].map((value) => ({ [key]: value }))
  );
  const lists = [{ allowRead: "/" }, { allowNet: [1] }, { refDir: {} }];
  for (
    const options of [...paths, ...lists, { cwd: box.path("bad") }].map((bad) => ({ cwd, ...bad })).concat(null, "")
  ) {
    for (const call of [() => expand("", options), () => check([], options), () => update([], options)]) {
      await assert.rejects(call, DocsnipError, `${call} with ${JSON.stringify(options)}`);
    }
  }
  for (const options of [{ cache: {} }, { name: 1 }, { onDiagnostic: true }]) {
    await assert.rejects(expand("", options), DocsnipError);
  }
  await assert.rejects(expand(undefined), DocsnipError);
  await assert.rejects(check([1], { cwd }), DocsnipError);
  await assert.rejects(new SnippetCache({ cwd }).getSnippets(), DocsnipError);
  assert.throws(() => new SnippetCache({ maxBytes: "1" }), DocsnipError);
});

Deno.test("calls with different working folders run side by side", async () => {
  const project = (code) =>
    new Sandbox({ "a.js": `// #snip "x"\n${code}\n// #snip\n`, "doc.md": '<!-- #pin "a.js" "x" -->\n' });
  using first = project("first();");
  using second = project("second();");
  await Promise.all([[first, "first();\n"], [second, "second();\n"]].map(async ([box, code]) => {
    const cwd = box.root;
    assert.equal((await expand('#pin "a.js" "x"\n', { cwd })).text, code);
    assert.equal((await expand('#pin "a.js" "x"\n', { cache: new SnippetCache({ cwd }) })).text, code);
    assert.match((await check("doc.md", { cwd })).stale[0].diff, /^--- a\/doc\.md$/m);
    assert.deepEqual((await update([], { cwd })).updated, ["doc.md"]);
    assert.ok(box.read("doc.md").includes(code));
  }));
});

Deno.test("update follows a moved file when asked to", async () => {
  using box = new Sandbox({ "a.js": SOURCE, "doc.md": '<!-- #pin "a.js" "x" -->\n' });
  const cwd = box.root;
  await update([], { cwd });
  const before = box.read("doc.md");
  fs.renameSync(box.path("a.js"), box.path("b.js"));
  assert.equal((await update([], { cwd })).ok, false);
  assert.equal((await update([], { cwd, follow: true })).ok, true);
  assert.equal(box.read("doc.md"), before.replace("a.js", "b.js"));
  fs.renameSync(box.path("b.js"), box.path("a.js"));
  assert.deepEqual([(await box.run(["update", "--follow"])).code, box.read("doc.md")], [0, before]);
});

Deno.test("a near miss fails check", async () => {
  using box = new Sandbox({ "a.js": SOURCE, "doc.md": '<!-- #Pin "a.js" -->\n' });
  const outcome = ({ ok, diagnostics }) => [ok, ...diagnostics.map(({ severity, code }) => `${severity} ${code}`)];
  assert.deepEqual(outcome(await check([], { cwd: box.root })), [false, "error near-miss"]);
  assert.deepEqual(outcome(await update([], { cwd: box.root })), [true, "warning near-miss"]);
});

Deno.test("a warm SnippetCache gives a call no file that it may not read", async () => {
  using box = new Sandbox({ "project/.gitignore": ".env\n", "project/.env": "secret\n", "other/a.txt": "secret\n" });
  const cwd = box.path("project");
  for (const [file, allowed] of [["../other/a.txt", "../other"], [".env", ".env"]]) {
    const cache = new SnippetCache({ cwd });
    const pin = `#pin "${file}"\n`;
    assert.equal((await expand(pin, { cache, allowRead: [allowed] })).text, "secret\n");
    const { text, diagnostics } = await expand(pin, { cache });
    assert.deepEqual([text, diagnostics.length], [pin, 1]);
    await assert.rejects(cache.getSnippets(file), /cannot read/);
    assert.throws(() => cache.getSnippetsSync(file), /cannot read/);
  }
});

Deno.test("a warm SnippetCache gives a call no URL that it may not fetch", async () => {
  await using server = serve({ "/a.txt": () => new Response("secret\n") });
  using box = new Sandbox();
  const cache = new SnippetCache({ cwd: box.root });
  const pin = `#pin "${server.url}/a.txt"\n`;
  for (const _ of [1, 2]) assert.equal((await expand(pin, { cache, allowNet: [server.host] })).text, "secret\n");
  assert.equal((await expand(pin, { cache })).text, pin);
  await assert.rejects(cache.getSnippets(`${server.url}/a.txt`), DocsnipError);
  assert.deepEqual(server.requests, ["/a.txt"]);
});

const nested = (words) =>
  `<!-- #snip "outer" -->\n<!-- #pin ${words} format=raw -->\nold\n<!-- #endpin -->\n<!-- #snip -->\n`;

Deno.test("getSnippets gives what extract gives, with the pins in a snippet refreshed", async () => {
  const shown = `<!-- #pin off -->\n<!-- #snip "shown" -->\n<!-- #snip -->\n`;
  using box = new Sandbox({ "a.js": SOURCE, "doc.md": nested('"a.js" "x"') + shown });
  const extracted = JSON.parse((await box.run(["extract", "doc.md"])).stdout)["doc.md"];
  assert.deepEqual([Object.keys(extracted), extracted.outer.trim()], [["outer"], "one();"]);
  assert.deepEqual(await new SnippetCache({ cwd: box.root }).getSnippets("doc.md"), extracted);
  assert.deepEqual(new SnippetCache({ cwd: box.root }).getSnippetsSync("doc.md"), extracted);
});

Deno.test("getSnippetsSync reads no config for a file without pins", () => {
  using box = new Sandbox({ "a.js": SOURCE, "docsnip.json": "{" });
  assert.equal(new SnippetCache({ cwd: box.root }).getSnippetsSync("a.js").x, "one();\n");
});

Deno.test("getSnippetsSync refuses only the snippet that it would have to wait for", async () => {
  await using server = serve({ "/a.txt": () => new Response("new\n") });
  const plain = '<!-- #snip "plain" -->\nText\n<!-- #snip -->\n';
  using box = new Sandbox({ "doc.md": nested(`"${server.url}/a.txt"`) + plain });
  const cache = new SnippetCache({ cwd: box.root, allowNet: [server.host] });
  const snippets = cache.getSnippetsSync("doc.md");
  assert.equal(snippets.plain, "Text\n");
  assert.throws(() => snippets.outer, DocsnipError);
  assert.equal((await cache.getSnippets("doc.md")).outer.trim(), "new");
  assert.equal(cache.getSnippetsSync("doc.md").outer.trim(), "new");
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

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { Editor } from "../support/editor.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { serve } from "../support/server.ts";

const files = { "a.js": "one();\n", "doc.md": '<!-- #pin "a.js" -->\n' };
const isServing = async (editor) => assert.match((await editor.ask("hover", "doc.md", "#pin")).contents.value, /one/);

Deno.test("a real process serves, and ends with 0 after shutdown and exit", async () => {
  using box = new Sandbox(files);
  await using editor = await Editor.start(box, { spawns: true, open: ["doc.md"] });
  await editor.expect("doc.md", "stale");
  assert.equal(await editor.request("shutdown"), null);
  await assert.rejects(editor.ask("hover", "doc.md", "#pin"), { code: -32600 });
  editor.notify("exit");
  assert.equal((await editor.ended).code, 0);
});

Deno.test("it ends with 1 when its input does", async () => {
  using box = new Sandbox(files);
  assert.deepEqual(await box.run(["lsp"]).then(({ code, stdout, stderr }) => [code, stdout, stderr]), [1, "", ""]);
});

Deno.test("a malformed message or a failing request gets an error, and the server goes on", async () => {
  using box = new Sandbox(files);
  await using editor = await Editor.start(box, { open: ["doc.md"] });
  for (
    const [send, id, code] of [
      [() => editor.sendBody("{oops"), null, -32700],
      [() => editor.sendBody(""), null, -32700],
      [() => editor.sendBytes("Content-Length: many\r\n\r\n"), null, -32700],
      [() => editor.sendBytes('Content-Length: 3\r\n\r\n{"id":1}'), null, -32700],
      [() => editor.sendBody("null"), null, -32600],
      [() => editor.sendBody("[]"), null, -32600],
      [() => editor.sendBody('{"id":"x","method":7}'), "x", -32600],
    ]
  ) {
    const refusal = editor.next(({ error }) => error);
    send();
    assert.deepEqual(await refusal.then(({ id, error }) => [id, error.code]), [id, code], String(send));
    await isServing(editor);
  }
  await assert.rejects(editor.request("no/such", {}), { code: -32601 });
  for (const method of ["hover", "codeAction", "rename", "documentSymbol"]) {
    await assert.rejects(editor.request(`textDocument/${method}`, {}), { code: -32602 });
  }
  editor.notify("textDocument/didOpen", { textDocument: { uri: editor.uri("a.js") } });
  editor.notify("textDocument/didChange", { contentChanges: 1 });
  editor.notify("$/cancelRequest");
  await isServing(editor);
  for (const method of ["hover", "completion", "references", "prepareRename", "definition"]) {
    const answer = await editor.ask(method, "doc.md", "#pin", { position: { line: 99, character: 99 } });
    assert.deepEqual(answer ?? [], [], method);
  }
});

Deno.test("a request before initialize is refused, and a message may come in pieces", async () => {
  using box = new Sandbox(files);
  await using editor = new Editor(box);
  await assert.rejects(editor.ask("hover", "doc.md", "#pin"), { code: -32002 });
  const body = '{"jsonrpc":"2.0","id":"é","method":"initialize","params":{"capabilities":{}}}';
  const answer = editor.next(({ id }) => id === "é");
  const header = `content-type: application/vscode-jsonrpc\r\ncontent-length: ${body.length + 1}\r\n\r\n`;
  for (const byte of Buffer.from(header + body)) {
    editor.sendBytes(Uint8Array.of(byte));
    await new Promise((resolve) => setTimeout(resolve));
  }
  assert.equal((await answer).result.serverInfo.name, "docsnip");
});

Deno.test("it keeps the guard, even for a file that is open, and writes nothing", async () => {
  const secret = '// #snip "secret"\nsecret\n// #snip\n';
  const doc = '<!-- #pin "../outside.js" -->\n<!-- #pin ".env" -->\n<!-- #pin "link.js" -->\n<!-- #pin "a.js" -->\n';
  using box = new Sandbox({
    "outside.js": secret,
    "p/.gitignore": ".env\n",
    "p/.env": secret,
    "p/link.js": { symlink: "../outside.js" },
    "p/a.js": "one();\n",
    "p/doc.md": doc,
  });
  const rootUri = new URL(`file://${box.path("p")}`).href;
  await using editor = await Editor.start(box, { initialize: { rootUri }, open: ["outside.js", "p/.env", "p/doc.md"] });
  await editor.expect("p/doc.md", "not-allowed", "not-allowed", "not-allowed", "stale");
  for (const path of ["../outside.js", ".env", "link.js"]) {
    for (const method of ["hover", "definition"]) assert.equal(await editor.ask(method, "p/doc.md", path), null);
    await editor.ask("completion", "p/doc.md", `${path}" ‸`);
  }
  assert.deepEqual(await editor.ask("completion", "p/doc.md", '"../‸'), []);
  const labels = (await editor.ask("completion", "p/doc.md", '"‸a.js')).map(({ label }) => label);
  assert.deepEqual(labels, [".gitignore", "a.js", "doc.md"]);
  assert.ok((await editor.ask("codeAction", "p/doc.md", "a.js", { context: { diagnostics: [] } })).length > 0);
  assert.doesNotMatch(JSON.stringify(editor.received), /secret\b/);
  assert.deepEqual([box.read("p/doc.md"), fs.readdirSync(box.path("p")).length], [doc, 5]);
});

Deno.test("it never uses the network", async () => {
  await using server = serve({ "/a.js": () => new Response("one();\n") });
  using box = new Sandbox({ "doc.md": `<!-- #pin "${server.url}/a.js" -->\n` });
  await using editor = await Editor.start(box, { open: ["doc.md"] });
  await until(() => editor.latest("doc.md"), "the document is checked");
  assert.deepEqual(editor.latest("doc.md").map(({ severity }) => severity), [3]);
  assert.equal(await editor.ask("hover", "doc.md", "http"), null);
  await editor.ask("completion", "doc.md", '.js" ‸');
  assert.equal((await box.run(["lsp", "--allow-net", server.host])).code, 2);
  assert.deepEqual(server.requests, []);
});

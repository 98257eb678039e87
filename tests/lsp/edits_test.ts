import assert from "node:assert/strict";
import fs from "node:fs";
import { Editor } from "../support/editor.ts";
import { Sandbox } from "../support/sandbox.ts";

const SOURCE = '// #snip "setup"\none();\n// #snip\n';

/** The text that each action at a place gives, by title. */
async function actionsAt(editor, name, at, only) {
  const actions = await editor.ask("codeAction", name, at, { context: { diagnostics: [], only } });
  return Object.fromEntries(actions.map(({ title, edit }) => [title, editor.preview(edit)[name]]));
}

for (const [name, newline, mark] of [["LF", "\n", ""], ["CRLF", "\r\n", "\ufeff"]]) {
  Deno.test(`refreshing each pin in turn, or all at once, gives what update gives, with ${name}`, async () => {
    const text = `${mark}😀 <!-- #pin "v.txt" -->é<!-- #endpin --> 😀 <!-- #pin "./v.txt" --><!-- #endpin -->

<!-- #pin "a.js" "setup" -->

\`\`\`js
old();
\`\`\`

<!-- #endpin -->

<!-- #pin "./a.js" -->

\`\`\`js
one();
\`\`\`

<!-- #pin "missing.js" -->

A title

<!-- #pin "/a.js" -->`.replaceAll("\n", newline);
    using box = new Sandbox({ "a.js": SOURCE, "v.txt": "1.2\n", "pimydoc": "[A title]\nText.\n", "doc.md": text });
    await box.run(["update"]);
    const updated = box.read("doc.md");
    await using editor = await Editor.start(box);
    editor.open("doc.md", text);
    const ALL = "Refresh all pins in this document";
    assert.deepEqual(await actionsAt(editor, "doc.md", "missing"), { [ALL]: updated });
    assert.deepEqual(await actionsAt(editor, "doc.md", "old()", ["source.fixAll"]), { [ALL]: updated });
    const places = ['"v.txt"', "old()", '"/a.js"', "A title", '"./v.txt"', '"./a.js"'];
    for (const [done, at] of places.entries()) {
      await editor.expect("doc.md", "no-source", ...places.slice(done).map(() => "stale"));
      const { [ALL]: _, ...own } = await actionsAt(editor, "doc.md", at);
      assert.equal(Object.keys(own).length, 1, at);
      editor.type("doc.md", editor.text("doc.md"), Object.values(own)[0]);
    }
    assert.equal(editor.text("doc.md"), updated);
    assert.deepEqual(await actionsAt(editor, "doc.md", "missing"), {});
  });
}

Deno.test("a did-you-mean can be taken", async () => {
  const right = '<!-- #pin "src/a.js" "setup" format=code -->\n';
  using box = new Sandbox({ "src/a.js": SOURCE });
  await using editor = await Editor.start(box);
  for (const [word, typo] of [["a.js", "b.js"], ["setup", "setpu"], ["format", "formt"], ["code", "cod"]]) {
    editor.open("doc.md", right.replace(word, typo));
    assert.deepEqual(Object.values(await actionsAt(editor, "doc.md", typo)), [right]);
  }
});

Deno.test("a moved file can be followed", async () => {
  using box = new Sandbox({ "a.js": SOURCE, "doc.md": '<!-- #pin "a.js" "setup" -->\n', "lib/keep": "" });
  await box.run(["update"]);
  fs.renameSync(box.path("a.js"), box.path("lib/start.js"));
  await using editor = await Editor.start(box, { open: ["doc.md"] });
  editor.type("doc.md", "<!--", "Text\n\n<!--");
  assert.deepEqual(await actionsAt(editor, "doc.md", "a.js"), {
    'Change to "lib/start.js"': editor.text("doc.md").replace("a.js", "lib/start.js"),
  });
});

const project = (name) => ({
  "a.js":
    `// #snip "${name}"\r\none("é😀");\r\n// #snip end "${name}"\r\n/* #snip "${name}" */\r\ntwo();\r\n/* #snip */\r\n`,
  "doc.md": `😀 <!-- #pin "b.js" "old" --><!-- #endpin --> <!-- #pin "a.js" "${name}" match=two --><!-- #endpin -->\n`,
  "docs/closed.md": `#pin "../a.js" "${name}"\n\n\`#pin "../a.js" "old"\`\n\n<!-- #pin "/a*.js" "${name}" -->\n`,
});

Deno.test("a rename changes a snippet's markers and its pins, from either side", async () => {
  using box = new Sandbox({ ...project("old"), "b.js": '// #snip "old"\n1\n// #snip\n' });
  await using editor = await Editor.start(box, { open: ["a.js", "doc.md"] });
  for (const [file, at] of [["a.js", "o‸ld"], ["a.js", 'end "old'], ["doc.md", '"o‸ld" match']]) {
    const { range, placeholder } = await editor.ask("prepareRename", file, at);
    assert.deepEqual([editor.textIn(file, range), placeholder], ["old", "old"]);
    assert.deepEqual(editor.preview(await editor.ask("rename", file, at, { newName: 'a "b"' })), project('a \\"b\\"'));
  }
  assert.equal(await editor.ask("prepareRename", "a.js", "one"), null);
});

Deno.test("a rename finds the name in another tool's markers", async () => {
  const markers = [
    (name) => `// #region ${name}\n1\n// #endregion ${name}\n`,
    (name) => `// ANCHOR: ${name}\n1\n// ANCHOR_END: ${name}\n`,
    (name) => `// tag::${name}[] on e\n1\n// end::${name}[]\n`,
    (name) => `// begin-snippet: ${name}\n1\n// end-snippet\n`,
  ];
  for (const source of markers) {
    const files = (name) => ({ "a.js": source(name), "doc.md": `#pin "a.js" "${name}"\n` });
    using box = new Sandbox(files("e"));
    await using editor = await Editor.start(box);
    assert.deepEqual(editor.preview(await editor.ask("rename", "doc.md", '"e"', { newName: "next" })), files("next"));
  }
});

Deno.test("a rename is refused when the name is taken, or would break a marker or a pin", async () => {
  using box = new Sandbox({
    "a.js": `${SOURCE}// ANCHOR: x\n1\n// ANCHOR_END: x\n`,
    "doc.md": '<!-- #pin "a.js" "setup" -->\n',
  });
  await using editor = await Editor.start(box);
  for (
    const [at, newName] of [["setup", "x"], ["setup", ""], ["setup", "a-->"], [": x", "two words"], [": x", "a\nb"]]
  ) {
    await assert.rejects(editor.ask("rename", "a.js", at, { newName }), { code: -32803 }, newName);
  }
});

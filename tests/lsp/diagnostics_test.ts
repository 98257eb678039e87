import fc from "fast-check";
import assert from "node:assert/strict";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { Editor } from "../support/editor.ts";
import { forAll } from "../support/generators.ts";
import { runInProcess } from "../support/in_process.ts";
import { Sandbox, until } from "../support/sandbox.ts";

const SOURCE = '// #snip "setup"\none();\n// #snip\n';
const filled = (words, code = "one();") => `<!-- #pin ${words} -->\n\n\`\`\`js\n${code}\n\`\`\`\n\n<!-- #endpin -->\n`;
const CURRENT = filled('"/a.js" "setup"');
const watchesFiles = { capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } } };

for (const [name, newline, mark] of [["LF", "\n", ""], ["CRLF", "\r\n", ""], ["a byte order mark", "\n", "\ufeff"]]) {
  Deno.test(`a diagnostic covers the word at fault, after non-ASCII text, with ${name}`, async () => {
    const text = `${mark}😀 é <!-- #pin "é😀.js" "setpu" -->x<!-- #endpin -->\n\n<!-- #pin "é😀.js" lins=1 -->\n`;
    using box = new Sandbox({ "é😀.js": SOURCE, "doc.md": text.replaceAll("\n", newline) });
    await using editor = await Editor.start(box, { open: ["doc.md"] });
    const diagnostics = await editor.expect("doc.md", "no-selection", "bad-pin");
    assert.deepEqual(diagnostics.map(({ range }) => editor.textIn("doc.md", range)), ['"setpu"', "lins"]);
    assert.match(diagnostics[0].message, /did you mean "setup"/);
  });
}

Deno.test("diagnostics follow unsaved edits of a document and of its source", async () => {
  using box = new Sandbox({ "a.js": SOURCE, "doc.md": CURRENT, "closed.md": CURRENT });
  await using editor = await Editor.start(box, { open: ["doc.md", "a.js"] });
  await editor.expect("doc.md");
  editor.type("doc.md", "#pin", "#Pin");
  assert.equal((await editor.expect("doc.md", "near-miss", "stray-end"))[0].severity, 1);
  editor.type("doc.md", "#Pin", "#pin");
  await editor.expect("doc.md");
  editor.type("a.js", "one", "two");
  for (const name of ["doc.md", "closed.md"]) await editor.expect(name, "stale");
  editor.close("a.js");
  for (const name of ["doc.md", "closed.md"]) await editor.expect(name);
});

Deno.test("a change reaches a document through a glob, a template, and a source that Git ignores", async () => {
  using box = new Sandbox({
    ".gitignore": "out/\n",
    "src/a.js": SOURCE,
    "t.mustache": "{{{code}}}",
    "out/part.md": '#pin "/src/a.js" "setup"\n',
    "part.md": '#pin "/src/a.js" "setup"\n',
    "glob.md": '<!-- #pin "src/*.js" "setup" -->\n',
    "template.md": '<!-- #pin "src/a.js" template=t.mustache -->\n',
    "ignored.md": '<!-- #pin "out/part.md" -->\n',
    "nested.md": '<!-- #pin "part.md" -->\n',
  });
  assert.equal((await box.run(["update"])).code, 0);
  await using editor = await Editor.start(box, { open: ["t.mustache", "src/a.js", "nested.md"] });
  await editor.ask("codeLens", "src/a.js");
  editor.type("t.mustache", "{{{", "New {{{");
  await editor.expect("template.md", "stale");
  editor.type("src/a.js", "one", "two");
  for (const name of ["glob.md", "ignored.md", "nested.md"]) await editor.expect(name, "stale");
  editor.open("src/unsaved.js", SOURCE);
  await until(() => editor.latest("glob.md")[0].code !== "stale", "the glob has two holders");
});

for (const [who, initialize] of [["the server", {}], ["the editor", watchesFiles]]) {
  Deno.test(`files that change, come and go on the disk are seen when ${who} watches`, async () => {
    using box = new Sandbox({ "src/a.js": SOURCE, "doc.md": filled('"src/a.js" "setup"') });
    await using editor = await Editor.start(box, { initialize, open: ["doc.md"] });
    const changed = (name) => {
      if (who === "the server") return;
      editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uri(name), type: 2 }] });
    };
    await editor.expect("doc.md");
    assert.equal(editor.received.some(({ method }) => method === "client/registerCapability"), who === "the editor");
    box.write({ "src/a.js": SOURCE.replace("one", "two") });
    changed("src/a.js");
    await editor.expect("doc.md", "stale");
    fs.rmSync(box.path("src"), { recursive: true });
    changed("src");
    await editor.expect("doc.md", "no-source");
    box.write({ "src/a.js": SOURCE, "src/deep/new.md": '<!-- #pin "../a.js" -->\n' });
    changed("src");
    await editor.expect("doc.md");
    await editor.expect("src/deep/new.md", "stale");
    fs.rmSync(box.path("src/deep/new.md"));
    changed("src/deep/new.md");
    await editor.expect("src/deep/new.md");
  });
}

Deno.test("a misspelt pin in a closed document counts once its file exists", async () => {
  using box = new Sandbox({ "doc.md": '<!-- #Pin "a.js" -->\n' });
  await using editor = await Editor.start(box);
  await editor.ask("codeLens", "doc.md");
  assert.equal(editor.latest("doc.md"), undefined);
  editor.open("a.js", SOURCE);
  await editor.expect("doc.md", "near-miss");
});

Deno.test("the config and the doctitle file count as they are typed", async () => {
  using box = new Sandbox({
    "docsnip.json": '{ "exclude": ["old"] }\n',
    "pimydoc": "[title]\nText.\n",
    "b.py": "# title\n# | | Text.\n",
    "a.js": SOURCE,
    "old/doc.md": '<!-- #pin "/a.js" -->\n',
  });
  await using editor = await Editor.start(box, { open: ["docsnip.json", "pimydoc", "old/doc.md"] });
  await editor.expect("old/doc.md");
  editor.type("docsnip.json", "exclude", "exclud");
  await editor.expect("docsnip.json", "bad-config");
  editor.type("docsnip.json", '"exclud": ["old"]', "");
  await editor.expect("docsnip.json");
  await editor.expect("old/doc.md", "stale");
  editor.type("pimydoc", "Text", "Other");
  await editor.expect("b.py", "stale");
});

Deno.test("the diagnostics are those of check", async () => {
  using box = new Sandbox({
    "a.js": SOURCE,
    "current.md": CURRENT,
    "stale.md": filled('"/a.js" "setup"', "old();"),
    "docs/many.rst": '.. #pin "/a.js" "x"\n\n.. #Pin "/a.js"\n',
    "docs/once.md": '#pin "missing.js"\n\n<!-- #endpin -->\n',
    "nul.md": `\0\n${CURRENT}`,
    "b.py": '#pin "numpy"\n',
  });
  const { diagnostics } = await box.run(["check", "--format", "json"]).then(({ stdout }) => JSON.parse(stdout));
  const expected = [...diagnostics, { file: "stale.md", code: "stale" }];
  assert.ok(expected.length >= 6);
  await using editor = await Editor.start(box);
  await editor.ask("codeLens", "a.js");
  const shown = editor.received.filter(({ method }) => method === "textDocument/publishDiagnostics")
    .flatMap(({ params }) => params.diagnostics.map(({ code }) => `${editor.nameOf(params.uri)} ${code}`));
  assert.deepEqual(shown.sort(), expected.map(({ file, code }) => `${file} ${code}`).sort());
});

Deno.test("they stay those of check through any series of edits, saved or not", async () => {
  const texts = {
    "a.js": [SOURCE, SOURCE.replace("one", "two"), "one();\n", null],
    "sub/b.js": [SOURCE, "other();\n", null],
    "part.md": [CURRENT, '#pin "/sub/b.js"\n', "Text\n", null],
    "sub/doc.md": [
      CURRENT,
      filled('"/**/*.js" "setup"'),
      filled('"/part.md"'),
      '<!-- #Pin "b.js" -->\n',
      "Title\n",
      null,
    ],
    "docsnip.json": ["{}", '{ "exclude": ["sub"] }', '{ "defaults": { "link": true } }', "{", null],
    "pimydoc": ["[Title]\nText\n", "[Other]\nText\n", null],
  };
  const names = Object.keys(texts);
  const step = fc.tuple(fc.constantFrom(...names), fc.nat(11), fc.boolean());
  await forAll([fc.array(step, { minLength: 12, maxLength: 12 })], 12, async (steps) => {
    const start = Object.fromEntries(names.slice(0, 4).map((name) => [name, texts[name][0]]));
    using box = new Sandbox(start);
    using saved = new Sandbox(start);
    await using editor = await Editor.start(box, { initialize: watchesFiles });
    for (const [name, choice, isSaved] of steps) {
      const text = texts[name][choice % texts[name].length];
      for (const target of isSaved || text === null ? [box, saved] : [saved]) {
        if (text === null) fs.rmSync(target.path(name), { force: true });
        else target.write({ [name]: text });
      }
      if (isSaved || text === null) {
        editor.close(name);
        editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uri(name), type: 2 }] });
      } else editor.open(name, text);
      const { diagnostics } = await runInProcess(["check"], { cwd: saved.root, env: {}, stdin: "" });
      for (const name of names) {
        const expected = diagnostics.filter(({ file }) => file === name).map(({ code }) => code).sort().join();
        const shown = () => (editor.latest(name) ?? []).map(({ code }) => code).sort().join();
        await until(() => shown() === expected, () => `${name} has [${expected}], and not [${shown()}]`);
      }
    }
  });
});

Deno.test("each workspace folder, and each repository in one, has its own root", async () => {
  const project = (folder) => ({
    [`${folder}/.git/HEAD`]: "",
    [`${folder}/a.js`]: `${folder}\n`,
    [`${folder}/docs/doc.md`]: '<!-- #pin "/a.js" -->\n',
  });
  using box = new Sandbox({ ...project("one"), ...project("one/inner"), ...project("two") });
  const folder = (name) => ({ name, uri: pathToFileURL(box.path(name)).href });
  const initialize = { workspaceFolders: [folder("one")], capabilities: { workspace: { workspaceFolders: true } } };
  await using editor = await Editor.start(box, { initialize, open: ["one/inner/docs/doc.md"] });
  editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [folder("two")], removed: [] } });
  for (const name of ["one", "one/inner", "two"]) {
    await editor.expect(`${name}/docs/doc.md`, "stale");
    assert.ok((await editor.ask("hover", `${name}/docs/doc.md`, "#pin")).contents.value.includes(`\n${name}\n`));
  }
  editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [folder("two")] } });
  await editor.expect("two/docs/doc.md");
});

Deno.test("a folder that is opened through a link keeps that spelling, and no folder is needed", async () => {
  using box = new Sandbox({
    "real/a.js": SOURCE,
    "real/doc.md": '<!-- #pin "a.js" -->\n',
    "link": { symlink: "real" },
  });
  for (const rootUri of [pathToFileURL(box.path("link")).href, null]) {
    await using editor = await Editor.start(box, { initialize: { rootUri }, open: ["link/doc.md"] });
    await editor.expect("link/doc.md", "stale");
    const { uri } = await editor.ask("definition", "link/doc.md", "a.js");
    assert.equal(uri, editor.uri(rootUri ? "link/a.js" : "real/a.js"));
  }
});

Deno.test("an edit reads nothing but the edited document's sources", async () => {
  using box = new Sandbox({
    "a.js": SOURCE,
    "doc.md": CURRENT,
    "other.md": CURRENT,
    "package.json": '{ "docsnip": {} }',
  });
  await using editor = await Editor.start(box, { initialize: watchesFiles, open: ["doc.md", "package.json"] });
  await editor.ask("codeLens", "a.js");
  // The editor does not tell of this, so only a second reading of the project could find it.
  box.write({ "other.md": '<!-- #pin "missing.js" -->\n', "moved.js": SOURCE });
  editor.type("doc.md", "/a.js", "/elsewhere.js");
  assert.doesNotMatch((await editor.expect("doc.md", "no-source"))[0].message, /moved\.js/);
  editor.type("package.json", "{", '{ "version": "2",');
  await editor.ask("codeLens", "a.js");
  assert.equal(editor.latest("other.md"), undefined);
});

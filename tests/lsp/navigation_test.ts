import assert from "node:assert/strict";
import { Editor } from "../support/editor.ts";
import { Sandbox } from "../support/sandbox.ts";

const files = {
  "a.py": `# #snip "setup"
one("\`\`\`")
# #snip
@cached
def load():
    other()
# #snip "spare"
# #snip
# region folded
# endregion
`,
  "t.mustache": "{{{text}}}",
  "doc.md": `<!-- #pin "a.py" "setup" template=t.mustache -->

é😀 <!-- #pin "a.py" lines=6 -->x<!-- #endpin --> <!-- #pin "a.py" "missing" -->y<!-- #endpin -->

<!-- #pin "a.py" symbol=load -->
`.replaceAll("\n", "\r\n"),
  "docs/closed.rst": '.. #pin "../a.py" "setup"\n\n.. #pin "/a.py" symbol=load body=true\n\n.. #pin "/a.py"\n',
};

Deno.test("hover shows the snippet as it is in the editor, and an option's help", async () => {
  using box = new Sandbox(files);
  await using editor = await Editor.start(box, { open: ["doc.md", "a.py"] });
  const shown = async (at) => (await editor.ask("hover", "doc.md", at))?.contents.value;
  editor.type("a.py", "one", "two");
  assert.equal(await shown("setup"), '`a.py`, line 2\n\n````python\ntwo("```")\n````');
  assert.match(await shown("lines=6"), /^`lines=`: Lines by number[^]*\nother\(\)\n/);
  assert.deepEqual([await shown("missing"), await shown("é")], [undefined, undefined]);
});

Deno.test("a definition is the snippet's first line, or else the top of its file", async () => {
  using box = new Sandbox(files);
  await using editor = await Editor.start(box, { open: ["doc.md"] });
  for (
    const [at, ...expected] of [["setup", "a.py", 1], ["load", "a.py", 3], ["missing", "a.py", 0], [
      "t.mus",
      "t.mustache",
      0,
    ]]
  ) {
    const { uri, range } = await editor.ask("definition", "doc.md", at);
    assert.deepEqual([editor.nameOf(uri), range.start.line], expected, at);
  }
});

Deno.test("the outline has a file's pins and markers", async () => {
  using box = new Sandbox(files);
  await using editor = await Editor.start(box);
  const outline = async (file) =>
    (await editor.ask("documentSymbol", file)).map(({ name, range }) => [name, editor.textIn(file, range)]);
  assert.deepEqual((await outline("a.py")).slice(1), [
    ["spare", '# #snip "spare"\n# #snip'],
    ["folded", "# region folded\n# endregion"],
  ]);
  assert.deepEqual((await outline("doc.md")).slice(1), [
    ['#pin "a.py" lines=6', '<!-- #pin "a.py" lines=6 -->x<!-- #endpin -->'],
    ['#pin "a.py" "missing"', '<!-- #pin "a.py" "missing" -->y<!-- #endpin -->'],
    ['#pin "a.py" symbol=load', '<!-- #pin "a.py" symbol=load -->'],
  ]);
});

Deno.test("references list the pins of a marker or a symbol, and lenses count them", async () => {
  using box = new Sandbox(files);
  await using editor = await Editor.start(box, { open: ["a.py", "doc.md"] });
  const references = async (file, at) =>
    (await editor.ask("references", file, at, { context: { includeDeclaration: false } }))
      .map(({ uri, range }) => `${editor.nameOf(uri)}:${range.start.line + 1}`);
  const lenses = async () =>
    (await editor.ask("codeLens", "a.py")).map(({ range, command }) => `${range.start.line + 1}: ${command.title}`);
  for (const [file, at] of [["a.py", "setup"], ["a.py", "# #snip\n@"], ["doc.md", "setup"]]) {
    assert.deepEqual(await references(file, at), ["doc.md:1", "docs/closed.rst:1"], at);
  }
  assert.deepEqual(await references("a.py", "lo‸ad"), ["doc.md:5", "docs/closed.rst:3"]);
  for (const at of ["one", "def", "spare"]) assert.deepEqual(await references("a.py", at), [], at);
  assert.deepEqual(await lenses(), ["1: 2 pins", "1: 1 pin of this file", "4: 2 pins", "6: 1 pin", "7: 0 pins"]);

  editor.type("doc.md", '"setup"', '"spare"');
  editor.type("a.py", "@cached", "\n@cached");
  assert.deepEqual(await lenses(), ["1: 1 pin", "1: 1 pin of this file", "5: 2 pins", "6: 1 pin", "8: 1 pin"]);
});

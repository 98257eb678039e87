import assert from "node:assert/strict";
import { OPTIONS } from "../../lib/snippets/selectors/table.ts";
import { applyEdits, Editor } from "../support/editor.ts";
import { Sandbox } from "../support/sandbox.ts";

const files = {
  ".gitignore": "dist/\n",
  "dist/out.js": "",
  "src/db.ts": '// #snip "set up"\nexport class Table {\n  add() {}\n}\n// #snip\n// #region é\n// #endregion\n',
  "src/notes.md": "# Getting started\n\nText.\n",
  "package.json": '{ "version": "1", "bin": { "a": "b" } }\n',
};

/** Each is a line with the cursor in it, the label to choose, and the line that results. */
const COMPLETIONS = [
  ["<!-- #pin ‸", "src/", '<!-- #pin "src/'],
  ['<!-- #pin "‸', "package.json", '<!-- #pin "package.json"'],
  ['<!-- #pin "src/d‸ -->', "db.ts", '<!-- #pin "src/db.ts" -->'],
  ['<!-- #pin "/src/‸notes.md" -->', "db.ts", '<!-- #pin "/src/db.ts" -->'],
  ['> #pin "src/db.ts" ‸', "set up", '> #pin "src/db.ts" "set up"'],
  ['<!-- #pin "src/db.ts" "‸"-->', "é", '<!-- #pin "src/db.ts" "é"-->'],
  ['<!-- #pin "src/*.ts" "s‸', "set up", '<!-- #pin "src/*.ts" "set up"'],
  ['<!-- #pin "src/db.ts" sy‸-->', "symbol", '<!-- #pin "src/db.ts" symbol=-->'],
  ['<!-- #pin "src/db.ts" sy‸m=Table -->', "symbol", '<!-- #pin "src/db.ts" symbol=Table -->'],
  ['<!-- #pin "src/db.ts" symbol=Ta‸ -->', "Table.add", '<!-- #pin "src/db.ts" symbol=Table.add -->'],
  ['<!-- #pin "src/notes.md" section=‸', "Getting started", '<!-- #pin "src/notes.md" section="Getting started"'],
  ['#pin "src/notes.md" section="Getting ‸x y"', "Getting started", '#pin "src/notes.md" section="Getting started"'],
  ['<!-- #pin "src/db.ts" format=‸', "raw", '<!-- #pin "src/db.ts" format=raw'],
  ['<!-- #pin "src/db.ts" template=src/‸', "notes.md", '<!-- #pin "src/db.ts" template=src/notes.md'],
  [
    '😀 <!-- #pin "a" -->1<!-- #endpin --> <!-- #pin "package.json" key=‸ --> <!-- #pin "b" -->',
    "bin.a",
    '😀 <!-- #pin "a" -->1<!-- #endpin --> <!-- #pin "package.json" key=bin.a --> <!-- #pin "b" -->',
  ],
];

async function completionsIn(editor, line) {
  editor.open("new.md", `Top\r\n\r\n${line.replace("‸", "")}\r\n`);
  return await editor.ask("completion", "new.md", line);
}

Deno.test("each word of a half-typed pin is completed", async () => {
  using box = new Sandbox(files);
  await using editor = await Editor.start(box);
  for (const [line, label, expected] of COMPLETIONS) {
    const item = (await completionsIn(editor, line)).find((item) => item.label === label);
    assert.ok(item, `${line} offers ${label}`);
    assert.equal(applyEdits(editor.text("new.md"), [item.textEdit]), `Top\r\n\r\n${expected}\r\n`);
  }
});

Deno.test("an option comes with its help, unless the pin cannot take it", async () => {
  using box = new Sandbox(files);
  await using editor = await Editor.start(box);
  const items = await completionsIn(editor, '<!-- #pin "src/db.ts" lines=1 ‸ link=true --> lang=js');
  for (const { label, detail } of items) assert.equal(detail, OPTIONS[label].help);
  const labels = items.map(({ label }) => label);
  for (const key of ["lang", "format"]) assert.ok(labels.includes(key), key);
  for (const key of ["lines", "link", "symbol", "from", "body"]) assert.ok(!labels.includes(key), key);
});

Deno.test("nothing is offered outside a pin, and no file that Git ignores", async () => {
  using box = new Sandbox(files);
  await using editor = await Editor.start(box);
  for (const line of ["Text ‸", 'Write #pin "‸', '`#pin "‸', '<!-- #pin "src/db.ts" --> ‸', '#pin "src/db.ts"‸']) {
    assert.deepEqual(await completionsIn(editor, line), [], line);
  }
  const labels = (await completionsIn(editor, '#pin "‸')).map(({ label }) => label);
  assert.deepEqual(labels, ["src/", ".gitignore", "new.md", "package.json"]);
});

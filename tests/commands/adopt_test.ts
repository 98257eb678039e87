import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";

const METHOD = "/** Adds a row. */\nadd(row) {\n  this.rows.push(row);\n\n  this.size++;\n}\n";
const indented = (text, prefix) => text.replace(/^.*\n/gm, (line) => (prefix + line).replace(/\s+\n$/, "\n"));
const SOURCES = {
  "src/table.js": `const first = open("one");\nconst second = open("two");\n\nclass Table {\n${
    indented(METHOD, "  ")
  }}\n`,
  "src/named.py": '# #snip "demo"\nconnection = connect()\ndebug()  # #hide\nconnection.close()\n# #snip\nrest()\n',
  "src/whole.go": 'package main\n\nimport "fmt"\n\nvar greeting = fmt.Sprint(1)\n',
};
const fenced = (code, info = "js") => `\`\`\`${info}\n${code}\`\`\`\n`;
const pinned = (words, block, range = "") => `<!-- #pin ${words} -->\n\n${block}\n<!-- #endpin${range} -->\n`;

async function adopted(document, name = "docs/a.md", sources = SOURCES) {
  using box = new Sandbox({ ...sources, [name]: document });
  const report = await box.run(["adopt"]);
  assert.equal(box.read(name), document);
  const written = await box.run(["adopt", "--write"]);
  assert.deepEqual([written.stdout, written.stderr], [report.stdout, ""]);
  const text = box.read(name);
  const [check, again] = [await box.run(["check"]), await box.run(["adopt", "--write"])];
  assert.equal(check.code, 0, check.stdout + check.stderr);
  assert.deepEqual([box.read(name), again.stdout.includes("#pin")], [text, false]);
  return { text, ...report };
}

Deno.test("adopt prefers the whole file, then a name, a symbol and lines", async () => {
  const blocks = [
    ['"../src/whole.go"', fenced(SOURCES["src/whole.go"], 'go title="x"')],
    ['"../src/named.py" "demo"', fenced("connection = connect()\nconnection.close()\n", "")],
    ['"../src/table.js" symbol=Table.add', fenced(METHOD.slice(METHOD.indexOf("add(")))],
    ['"../src/table.js" symbol=Table.add doc=true', fenced(METHOD)],
    ['"../src/table.js" symbol=Table.add doc=true dedent=false', fenced(indented(METHOD, "  "))],
    ['"../src/table.js" lines=1-2', fenced('const first = open("one");\nconst second = open("two");\n'), " lines=1-2"],
  ];
  const { text, code } = await adopted(blocks.map(([, block]) => block).join("\n"));
  assert.equal(text, blocks.map((parts) => pinned(...parts)).join("\n"));
  assert.equal(code, 0);
});

Deno.test("adopt keeps lists, quotes, line ends and a missing last newline, and speaks MDX", async () => {
  const [block, words] = [fenced(SOURCES["src/whole.go"]), '"../src/whole.go"'];
  const page = (body, gap) =>
    `1. Item\n${gap}${indented(body, "   ")}\n${indented(body, "> ")}`.trimEnd().replaceAll("\n", "\r\n");
  assert.equal((await adopted(page(block, ""))).text, page(pinned(words, block), "\n"));
  assert.equal((await adopted(block, "docs/a.mdx")).text, `{/* #pin ${words} */}\n\n${block}\n{/* #endpin */}\n`);
});

Deno.test("adopt pins nothing that is trivial, ambiguous, switched off or indented otherwise", async () => {
  const twice = "const shared = load();\nshared.start(options);\n";
  const document = [
    fenced("rest()\n"),
    fenced(twice),
    fenced(METHOD.replaceAll("  ", "\t")),
    `<!-- #pin off -->\n${fenced(METHOD)}<!-- #pin on -->\n`,
  ].join("\n");
  const { text, stdout } = await adopted(document, "a.md", { ...SOURCES, "a.js": twice, "b.js": twice });
  assert.equal(text, document);
  assert.equal(
    stdout,
    "a.md:5: fits several places equally: a.js, b.js\n" +
      "a.md:10: copies src/table.js:5-10, but a pin would change its indentation or layout\n",
  );
});

Deno.test("a drifted copy is shown as a diff, and fails the run", async () => {
  const { stdout, code } = await adopted(`Text\n\n${fenced(METHOD.replace("size++", "count++"))}`);
  assert.equal(code, 1);
  assert.match(stdout, /^docs\/a\.md:3: has drifted from src\/table\.js:5-10\n/);
  assert.match(stdout, /\n- {2}this\.count\+\+;\n\+ {2}this\.size\+\+;\n/);
});

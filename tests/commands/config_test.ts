import assert from "node:assert/strict";
import { testCases } from "../support/cases.ts";
import { Sandbox } from "../support/sandbox.ts";

const PIN = '<!-- #pin "/a.js" -->\n';
const filled = (language) => `${PIN}\n\`\`\`${language}\none();\n\`\`\`\n\n<!-- #endpin -->\n`;
const project = { "a.js": "one();\n", "doc.md": PIN };
const SETTINGS = '{ "defaults": { "lang": "é" } }';

const sets = (name, files) => ({
  name,
  files: { ...project, ...files },
  args: [],
  expect: { files: { "doc.md": filled("é") } },
});
const refuses = (config, ...stderrHas) => ({
  name: `refuses ${config}`,
  files: { ...project, "docsnip.json": config },
  args: [],
  expect: { exit: 2, stderrHas: ["docsnip.json", ...stderrHas] },
});

testCases("config", {
  prefix: ["update"],
  cases: [
    sets("in docsnip.json", { "docsnip.json": SETTINGS }),
    sets("in package.json", { "package.json": `{ "docsnip": ${SETTINGS} }` }),
    sets("in deno.json, with comments", { "deno.json": `{ // "a"\n "b": "/*", "docsnip": ${SETTINGS}, }` }),
    sets("with a byte order mark and CRLF", { "docsnip.json": `\ufeff${SETTINGS}\r\n` }),
    sets("in UTF-16", { "docsnip.json": { text: `\ufeff${SETTINGS}`, encoding: "utf16le" } }),
    sets("beside another tool's broken file", { "deno.json": "{", "package.json": `{ "docsnip": ${SETTINGS} }` }),
    {
      name: "marks the root, and its globs start from its folder",
      files: {
        "docsnip.json": '{ "include": ["docs"], "exclude": ["**/old*"] }',
        ...project,
        "docs/new.md": PIN,
        "docs/old.md": PIN,
      },
      cwd: "docs",
      args: [".."],
      expect: { files: { "docs/new.md": filled("js") } },
    },
    {
      name: "does not exclude a file that is named",
      files: { ...project, "docsnip.json": '{ "exclude": ["*.md"] }' },
      args: ["doc.md"],
      expect: { files: { "doc.md": filled("js") } },
    },
    sets("in deno.jsonc", { "deno.jsonc": `/* a */ { "docsnip": ${SETTINGS} }` }),
    sets("not where it is commented out", {
      "deno.json": '{ /* "docsnip": {} */ }',
      "package.json": `{ "docsnip": ${SETTINGS} }`,
    }),
    refuses('{\n  "include": "a"\n  "exclude": "b"\n}', "docsnip.json:3:3", "comma expected"),
    refuses('{\n  "defaults": {\n    "link": "yes"\n  }\n}', "docsnip.json:3:5"),
    refuses("{} // Why.", "cannot have comments"),
    refuses('{ "exlcude": [] }', 'did you mean "exclude"?'),
    refuses('{ "defaults": { "dedetn": false } }', 'did you mean "dedent"?'),
    refuses('{ "defaults": { "format": "html" } }', "format= takes"),
    refuses('{ "allowRead": [".."] }', "unknown key"),
    refuses('{ "include": [1] }', "list of globs"),
    refuses("[]", "must be an object"),
    refuses("{ include }", "not valid JSON"),
  ],
});

Deno.test("a package with a config of its own still takes the outer config's doctitles", async () => {
  using box = new Sandbox({
    ".git/HEAD": "ref: refs/heads/main\n",
    "docsnip.json": '{ "docsrc": "texts" }',
    "texts": "[rule::1]\nNew.\n",
    "pkg/docsnip.json": "{}",
    "pkg/a.c": "// rule::1\n// | | Old.\n",
  });
  for (const cwd of [".", "pkg"]) assert.match((await box.run(["check"], { cwd })).stdout, /\+\/\/ \| \| New\./);
});

Deno.test("a mirror takes in a submodule, by that one's own root and ignore rules", async () => {
  using box = new Sandbox({
    ".git/HEAD": "ref: refs/heads/main\n",
    "a.txt": "outer\n",
    "docs/theme/.git/HEAD": "ref: refs/heads/main\n",
    "docs/theme/.gitignore": "cache\n",
    "docs/theme/cache": "x",
    "docs/theme/a.txt": "inner\n",
    "docs/theme/page.md": '#pin "/a.txt"\n',
  });
  assert.equal((await box.run(["docs", "--out-dir", "site"])).stderr, "");
  assert.deepEqual([box.read("site/theme/page.md"), box.has("site/theme/cache")], ["inner\n", false]);
});

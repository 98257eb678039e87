import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { COMMANDS, SHARED_FLAGS } from "../lib/cli/table.ts";
import { DIALECTS } from "../lib/dialects/registry.ts";
import { expand } from "../mod.ts";
import { isInstalled, PROGRAM, REPOSITORY, Sandbox } from "./support/sandbox.ts";

const read = (name) => fs.readFileSync(path.join(REPOSITORY, name), "utf8");

Deno.test("the README's before becomes its after", async () => {
  const [, before, after] = read("docs/examples/update.md").split(/\n# \w+\n\n/);
  assert.equal((await expand(before, { name: "docs/examples/page.md" })).text, after);
});

Deno.test("the example page expands to a program that greets", async () => {
  const { text } = await expand(read("docs/examples/page.md"), { name: "docs/examples/page.md" });
  using box = new Sandbox({ "main.ts": text.split(/```.*/)[1] });
  assert.equal(
    spawnSync(process.execPath, ["run", box.path("main.ts")], { encoding: "utf8" }).stdout,
    "Hello, world!\n",
  );
});

Deno.test("the library examples hold", async () => {
  await import("../docs/examples/library.ts");
});

Deno.test("the example config and Makefile work", { ignore: !isInstalled("make") }, () => {
  const makefile = read("docs/examples/Makefile").replaceAll("docsnip", PROGRAM.map((word) => `'${word}'`).join(" "));
  const config = read("docs/examples/config.json");
  using box = new Sandbox({
    "Makefile": makefile,
    "docsnip.json": config,
    "a.js": "1\n",
    "docs/a.md": '<!-- #pin "/a.js" -->\n',
  });
  const make = (target) => spawnSync("make", [target], { cwd: box.root }).status;
  assert.deepEqual(["check-docs", "docs", "check-docs", "site"].map(make), [2, 0, 0, 0]);
  assert.equal(box.read("site/a.md"), "\n```js\n1\n```\n\n[../a.js](../a.js)\n\n");
});

Deno.test("the docs name every command, flag and older tool", () => {
  const flags = [SHARED_FLAGS, ...Object.values(COMMANDS).map(({ flags }) => flags)].flatMap(Object.keys);
  for (const word of [...Object.keys(COMMANDS), ...flags.map((flag) => `--${flag}`)]) {
    assert.ok(read("docs/commands.md").includes(word), word);
  }
  for (const tool of Object.keys(DIALECTS)) assert.ok(read("docs/other-tools.md").includes(`\`${tool} `), tool);
});

Deno.test("the samples of a comment and of markers do what the docs say", async () => {
  const [, comment, , markers] = read("docs/examples/samples.md").replaceAll("\\#snip", "#snip").split(/```.*\n/);
  assert.equal((await expand(comment.replace("three", "two"), { name: "docs/examples/a.ts" })).text, comment);
  using box = new Sandbox({ "a.js": markers });
  assert.equal((await box.run([], { stdin: '#pin "a.js" "setup"' })).stdout, "const db = await open();\n// ...\n");
});

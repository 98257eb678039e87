// Keeps the manual true and complete: its examples run, it names all that the product has, and its links lead somewhere.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { COMMANDS, SHARED_FLAGS } from "../lib/cli/table.ts";
import { DIALECTS } from "../lib/dialects/registry.ts";
import { TOOLS } from "../lib/operations/migrate/tools/mod.ts";
import { LANGUAGE_TITLES } from "../lib/snippets/selectors/symbols/registry.ts";
import { OPTIONS } from "../lib/snippets/selectors/table.ts";
import { check, expand } from "../mod.ts";
import { assertExamples, nodesIn, readPage } from "./support/manual.ts";
import { isInstalled, PROGRAM, REPOSITORY, Sandbox } from "./support/sandbox.ts";
import { picture, PICTURE_FILE } from "./tools/picture.ts";

const PAGES = [
  "README.md",
  ...fs.readdirSync(path.join(REPOSITORY, "docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
];

Deno.test("the examples of README.md hold", () =>
  assertExamples("README.md", { "greet.ts": readPage("docs/examples/greet.ts") }));

for (const name of ["pins", "toolchains", "commands", "other-tools"]) {
  Deno.test(`the examples of docs/${name}.md hold`, () => assertExamples(`docs/${name}.md`));
}

Deno.test("the manual's own pins are up to date", async () => {
  assert.deepEqual(await check(PAGES, { cwd: REPOSITORY }), { ok: true, stale: [], diagnostics: [] });
});

Deno.test("the picture shows today's output", async () => {
  assert.equal(fs.readFileSync(PICTURE_FILE, "utf8"), await picture(), "run deno task picture");
});

Deno.test("the example page expands to a program that greets", async () => {
  const { text } = await expand(readPage("docs/examples/page.md"), { name: "docs/examples/page.md" });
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
  const command = PROGRAM.map((word) => `'${word}'`).join(" ");
  using box = new Sandbox({
    "Makefile": readPage("docs/examples/Makefile").replaceAll("docsnip", command),
    "docsnip.json": readPage("docs/examples/config.json"),
    "a.js": "1\n",
    "docs/a.md": '<!-- #pin "/a.js" -->\n',
  });
  const make = (target) => spawnSync("make", [target], { cwd: box.root }).status;
  assert.deepEqual(["check-docs", "docs", "check-docs", "site"].map(make), [2, 0, 0, 0]);
  assert.equal(box.read("site/a.md"), "\n```js\n1\n```\n\n[../a.js](../a.js)\n\n");
});

/** Fails with those of `words` that `text` does not hold as whole words. */
function assertNames(text, words) {
  const holds = (word) =>
    new RegExp(`(?<![\\w-])${RegExp.escape(word)}${/\w$/.test(word) ? "(?![\\w-])" : ""}`).test(text);
  assert.ok(words.length > 0);
  assert.deepEqual(words.filter((word) => !holds(word)), []);
}

Deno.test("the docs name every command, flag and error code", () => {
  const flags = [SHARED_FLAGS, ...Object.values(COMMANDS).map(({ flags }) => flags)].flatMap(Object.keys);
  const codes = readPage("lib/diagnostics/codes.ts").match(/(?<=^ +\| ")[\w-]+/gm);
  assertNames(readPage("docs/commands.md"), [
    ...Object.keys(COMMANDS).map((command) => `\`docsnip ${command}`),
    ...flags.map((flag) => `--${flag}`),
    ...codes.map((code) => `\`${code}\``),
  ]);
});

Deno.test("the docs give every option a row and an example", () => {
  const page = readPage("docs/pins.md");
  const options = Object.keys(OPTIONS).filter((key) => key !== "name").map((key) => `${key}=`);
  assertNames(/^## Options\n(.*?)^## /ms.exec(page)[1], options);
  assertNames(nodesIn(page, "code_block").map(({ literal }) => literal).join(""), options);
});

Deno.test("the docs give every language and every other tool a row", () => {
  assertNames(readPage("docs/pins.md"), LANGUAGE_TITLES.map((title) => `| ${title} |`));
  assertNames(readPage("README.md"), [`${LANGUAGE_TITLES.length} languages`]);
  assertNames(readPage("docs/other-tools.md"), [
    ...Object.keys(TOOLS).map((tool) => `| \`${tool}\` |`),
    ...Object.keys(DIALECTS).map((tool) => `| \`${tool}`),
  ]);
});

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  return nodesIn(readPage(page), "heading").map((heading) => {
    let title = "";
    for (let node = heading.firstChild; node; node = node.next) title += node.literal ?? "";
    return title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-");
  });
}

Deno.test("every link within the repository leads somewhere, and the README links to every page", () => {
  const anchors = new Map(PAGES.map((page) => [page, anchorsOf(page)]));
  const dead = [];
  for (const page of PAGES) {
    for (const { destination } of ["link", "image"].flatMap((type) => nodesIn(readPage(page), type))) {
      if (destination.startsWith("https://")) continue;
      const [file, anchor] = destination.split("#");
      const target = file ? path.posix.join(page, "..", file) : page;
      const isThere = anchor ? anchors.get(target)?.includes(anchor) : fs.existsSync(path.join(REPOSITORY, target));
      if (!isThere) dead.push(`${page}: ${destination}`);
    }
  }
  assert.deepEqual(dead, []);
  assertNames(readPage("README.md"), PAGES.slice(1).map((page) => `(${page})`));
});

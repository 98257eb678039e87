// Which documents a run finds, which config governs each, and what it says about those that it leaves out.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import process from "node:process";
import { findDocuments, isWalked } from "../../lib/project/documents.ts";
import { Project } from "../../lib/project/project.ts";
import { whenLoaded } from "../../lib/runtime/lazy.ts";
import { fromUtf8 } from "../../lib/text/bytes.ts";
import { Sandbox } from "../support/sandbox.ts";

const REPOSITORY = { ".git/HEAD": "ref: refs/heads/main\n" };
const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));
const config = (settings) => JSON.stringify(settings);

/** The Markdown documents that a check finds, from the sandbox's top, and what it reports. */
async function find(box, { paths = [], cwd = ".", isCheck = true, overlay, ...options } = {}) {
  const project = new Project({ cwd: box.path(cwd), ...options }, { env: {}, overlay });
  const said = [];
  const report = ({ severity, code, file, message }) => {
    assert.equal(code, "not-searched");
    said.push(`${severity}: ${file ? `${file}: ` : ""}${message}`);
  };
  const documents = await findDocuments(project, paths, { access: "read", onError: assert.ifError, report, isCheck });
  const found = [...documents.keys()].map((path) => path.slice(box.root.length + 1)).filter((name) =>
    /\.md/.test(name)
  );
  return { project, found, said };
}

const TREE = [
  "app/(shop)/a.md",
  "app/[id]/b.md",
  "app/shop/c.md",
  "docs/d.md",
  "docs/old/e.md",
  "docs/old/f.md",
  "g.md",
];
const GLOBS = [
  [{ include: ["app/(shop)"] }, "a"],
  [{ include: ["*/(shop)/*.md"] }, "a"],
  [{ include: ["app/\\(shop\\)"] }, "a"],
  [{ include: ["app/[(]shop[)]"] }, "a"],
  [{ include: ["app/[id]"] }, "b"],
  [{ include: ["app/{(shop),shop}"] }, "ac"],
  [{ include: ["./docs/", "/g.md"] }, "defg"],
  [{ include: ["."] }, "abcdefg"],
  [{ include: ["docs", "!docs/old"] }, "d"],
  [{ include: ["docs", "!docs/old", "**/f.md"] }, "df"],
  [{ include: ["!app"] }, "defg"],
  [{ exclude: ["**/(shop)", "doc"] }, "bcdefg"],
  [{ exclude: ["docs", "!docs/old/e.md"] }, "abceg"],
  [{ exclude: ["!docs"] }, "abcdefg"],
  [{ include: "docs", exclude: "*/old" }, "d"],
];

for (const [settings, letters] of GLOBS) {
  Deno.test(`the config ${config(settings)} selects ${letters}`, async () => {
    using box = new Sandbox({ ...empty(...TREE), "docsnip.json": config(settings) });
    const { project, found, said } = await find(box);
    assert.deepEqual([found.map((name) => name.at(-4)).join(""), said], [letters, []]);
    for (const name of TREE) assert.equal(await isWalked(project, box.path(name)), found.includes(name), name);
  });
}

Deno.test("a config in a subfolder governs the documents below it, wherever the run starts", async () => {
  using box = new Sandbox({
    ...REPOSITORY,
    ...empty("docs/a.md", "other.md", "pkg/old.md", "pkg/deep/b.md"),
    "docsnip.json": config({ include: ["docs"], docsrc: "outer", defaults: { lang: "outer", link: true } }),
    "pkg/deno.jsonc": `// Why.\n${
      config({ docsnip: { exclude: "old.md", docsrc: "inner", defaults: { lang: "inner" } } })
    }`,
    outer: "[outer]\nText.\n",
    "pkg/inner": "[inner]\nText.\n",
  });
  for (const cwd of [".", "docs", "pkg", "pkg/deep"]) {
    const { project, found, said } = await find(box, { cwd, paths: [box.root] });
    assert.deepEqual([found, said], [["docs/a.md", "pkg/deep/b.md"], []]);
    const paths = found.map((name) => box.path(name));
    assert.deepEqual(paths.map((path) => project.defaultsFor(path)), [{ lang: "outer", link: true }, {
      lang: "inner",
    }]);
    const doctitles = await project.doctitlesFor([...paths, box.path("pkg/inner")], assert.ifError);
    assert.deepEqual([...doctitles.values()].map(({ docsrc }) => [...docsrc.sections.keys()]), [["outer"], ["inner"]]);
  }
  assert.deepEqual((await find(box, { config: "docsnip.json" })).found, ["docs/a.md"]);
});

Deno.test("a config in an excluded folder is not read", async () => {
  for (const exclude of ["fixtures", "**/fixtures/**", "fixtures/*"]) {
    const files = { ...empty("a.md", "fixtures/x/b.md"), "fixtures/x/docsnip.json": "{" };
    using box = new Sandbox({ ...files, "docsnip.json": config({ exclude }) });
    assert.deepEqual((await find(box)).found, ["a.md"]);
    await assert.rejects(find(box, { paths: ["fixtures/x/b.md"] }), { code: "bad-config", exitCode: 2 });
  }
});

Deno.test("a named repository has its own config, inside the project or beside it", async () => {
  const inner = (top) => ({ [`${top}/.git/HEAD`]: "", [`${top}/docs/a.md`]: "" });
  using box = new Sandbox({
    ...inner("main"),
    ...inner("main/module"),
    ...inner("beside"),
    "main/docsnip.json": config({ defaults: { lang: "main" } }),
    "beside/docsnip.json": config({ defaults: { lang: "beside" } }),
    "loose/a.md": "",
  });
  const { project, found } = await find(box, { cwd: "main", paths: ["module", "../beside/docs", "../loose"] });
  assert.deepEqual(found.map((name) => project.defaultsFor(box.path(name)).lang), [undefined, "beside", "main"]);
  assert.ok(!project.reader.mayRead(box.path("beside/docsnip.json")));
});

const NOTHING = "there is no file to search in";
const GAPS = [
  ["an include that selects nothing", { include: ["doc"] }, [], ['error: docsnip.json: "include" selects no file']],
  ["one idle glob", { include: ["docs", "*.rst"] }, [], [
    'warning: docsnip.json: "*.rst" in "include" matches no file',
  ]],
  ["a glob for a folder that is not walked", { include: ["docs", "guide"] }, ["docs"], []],
  ["a folder outside include", { include: ["docs"] }, ["docs", "guide"], [`error: ${NOTHING} guide`]],
  ["an excluded folder", { exclude: ["guide"] }, ["guide"], [`error: ${NOTHING} guide`]],
  ["a folder of backups", {}, ["backups"], [`error: ${NOTHING} backups`]],
  ["a named backup", {}, ["backups/a.md~"], []],
];

for (const [name, settings, paths, expected] of GAPS) {
  Deno.test(`what a run says about ${name}`, async () => {
    const backups = ["~", ".orig", ".rej", ".bak"].map((suffix) => `backups/a.md${suffix}`);
    using box = new Sandbox({ ...empty("docs/a.md", "guide/b.md", ...backups), "docsnip.json": config(settings) });
    assert.deepEqual((await find(box, { paths })).said, expected);
    const warnings = expected.map((line) => line.replace("error", "warning"));
    assert.deepEqual((await find(box, { paths, isCheck: false })).said, warnings);
  });
}

Deno.test("a repository that is passed over is worth a warning only outside any other", async () => {
  using box = new Sandbox(empty("a.md", "clone/.git/HEAD", "clone/b.md"));
  assert.match((await find(box)).said.join(), /^warning: clone: this is a repository of its own/);
  box.write(REPOSITORY);
  assert.deepEqual((await find(box)).said, []);
});

Deno.test("a name that is not UTF-8 is warned of", { ignore: process.platform !== "linux" }, async () => {
  using box = new Sandbox(empty("real\ufffd.md"));
  const script = String.raw`touch "$(printf 'bad\377.md')"; mkdir "$(printf 'dir\377')"`;
  spawnSync("sh", ["-c", script], { cwd: box.root });
  const { found, said } = await find(box);
  spawnSync("sh", ["-c", "rm -r bad* dir*"], { cwd: box.root });
  assert.deepEqual(found, ["real\ufffd.md"]);
  assert.deepEqual(said.map((line) => line.split(",")[0]), [
    "warning: bad\ufffd.md: this name is not UTF-8",
    "warning: dir\ufffd: this name is not UTF-8",
  ]);
});

Deno.test("a document that cannot be searched is reported as its case demands", () => {
  const pin = '<!-- #pin "a.js" -->\n';
  using box = new Sandbox({ "nul.md": `\0\n${pin}`, "image.png": "\0", "archive.tar": `\0\n${pin}` });
  const { reader } = new Project({ cwd: box.root });
  const severities = (name, isNamed, isCheck) => {
    const said = [];
    const report = ({ severity }) => said.push(severity);
    assert.equal(reader.readIfRelevant(box.path(name), { isNamed, isCheck, report }), undefined);
    return said.join();
  };
  assert.equal(severities("nul.md", true, true), "error");
  assert.equal(severities("nul.md", true, false), "warning");
  assert.equal(severities("nul.md", false, true), "error");
  assert.equal(severities("image.png", false, true), "");
  assert.equal(severities("archive.tar", false, true), "");
  assert.equal(severities("vanished.md", false, true), "warning");
  assert.throws(() => severities("vanished.md", true, true), { code: "io" });
});

Deno.test("unsaved texts are seen by walks, globs, reads and configs, and the guard still judges them", async () => {
  using box = new Sandbox({ ...REPOSITORY, ".gitignore": ".env\n", "a.md": "saved", link: { symlink: "." } });
  const texts = {
    "link/a.md": "unsaved",
    "new/b.md": "new",
    ".env": "",
    "new/docsnip.json": '{"defaults":{"lang":"x"}}',
  };
  const overlay = new Map(Object.entries(texts).map(([name, text]) => [box.path(name), text]));
  const { project, found } = await find(box, { overlay });
  const { reader } = project;
  assert.deepEqual(found, ["a.md", "new/b.md"]);
  assert.deepEqual(found.map((name) => fromUtf8(reader.read(reader.locate(box.path(name))))), ["unsaved", "new"]);
  assert.deepEqual(await whenLoaded(() => reader.glob(box.path("new"), "*.md")), [box.path("new/b.md")]);
  assert.equal(project.defaultsFor(box.path("new/b.md")).lang, "x");
  assert.deepEqual(["new", "new/c.md", ".env"].map((name) => reader.exists(box.path(name))), [true, false, false]);
});

Deno.test("relative options start from the project's working folder", () => {
  using box = new Sandbox(empty("work/site/a.md", "shared/b.js", "private/c.js"));
  const { guard, reader } = new Project({ cwd: box.path("work"), root: "site", allowRead: ["../shared"] });
  assert.equal(guard.root, box.path("work/site"));
  assert.deepEqual(["shared/b.js", "private/c.js"].map((name) => reader.exists(box.path(name))), [true, false]);
  assert.throws(() => new Project({ cwd: box.path("missing") }), { code: "usage" });
});

Deno.test("a path of any depth, also through a chain of links, is an error and no crash", () => {
  const deep = "p/".repeat(400);
  const links = Array.from({ length: 39 }, (_, index) => [`link${index}`, { symlink: `link${index + 1}/${deep}a` }]);
  using box = new Sandbox(Object.fromEntries(links));
  const { reader } = new Project({ cwd: box.root });
  assert.throws(() => reader.locate(box.path(`${deep}é`)), { code: "no-source" });
  assert.throws(() => reader.locate(box.path(`${deep.repeat(50)}a`)), { code: "limit" });
  assert.throws(() => reader.locate(box.path("link0")), { code: "limit" });
});

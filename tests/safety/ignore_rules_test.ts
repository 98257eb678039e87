// The walk and the guard, judged by Git itself.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import process from "node:process";
import fc from "fast-check";
import { compilePattern } from "../../lib/project/git/pattern.ts";
import { Project } from "../../lib/project/project.ts";
import { walk } from "../../lib/project/walk.ts";
import { forAll } from "../support/generators.ts";
import { isInstalled, Sandbox } from "../support/sandbox.ts";

const testWithGit = (name, test) => Deno.test(name, { ignore: !isInstalled("git") }, test);

/** A home folder with a repository in its `work`. */
class Home extends Sandbox {
  env = { HOME: this.root, GIT_CONFIG_NOSYSTEM: "1" };

  constructor(files, ...initFlags) {
    super();
    this.git(".", "init", "-q", "-b", "main", ...initFlags, "work");
    this.write(files);
  }

  git(folder, ...args) {
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
    const options = { cwd: this.path(folder), env: { PATH: process.env.PATH, ...this.env }, encoding: "utf8" };
    // Deno adds its own variables to those that it is given, unless `env -i` clears them.
    const variables = Object.entries(options.env).map((pair) => pair.join("="));
    const { status, stdout, stderr } = spawnSync("env", ["-i", ...variables, "git", ...identity, ...args], options);
    assert.equal(status, 0, stderr);
    return stdout;
  }

  project(folder = "work") {
    return new Project({ cwd: this.path(folder) }, { env: this.env });
  }

  /** Asserts that a walk gives the files that Git lists, and returns them. Git lists another repository as a folder. */
  agreed(folder = "work") {
    const listed = this.git(folder, "ls-files", "-coz", "--exclude-standard").split("\0")
      .filter((name) => fs.statSync(this.path(`${folder}/${name}`)).isFile());
    const walked = walk(this.project(folder).guard, ".", { gitignore: true }).map(({ relative }) => relative);
    assert.deepEqual(walked.sort(), listed.sort());
    return walked;
  }
}

const FOLDERS = ["a", "ab", "B", "é", "[a]", ".d"];
const FILES = ["x", "x.log", "ab.ts", "X.TS", "a b", "#c", "!d", "é.md", "x ", "-", "]", "*", "7", ".env"];
const PATTERN_PARTS = [
  ...FOLDERS,
  ...FILES,
  ...String
    .raw`* * ** ** *** ? ?? ??.md *.log *.ts a* *b* x* .* [a-x] [!x] [^a]* []x] [x-] [x-a] [[:upper:]]* [[:digit:]-]
    [[:nope:]] [a [\]] \[a] \#c \!d \* \x x\ [é]? *.[lt]?*`.split(/\s+/),
  "a\\ b",
  "x\\ ",
];

const pathOf = (parts, maxLength) => fc.array(fc.constantFrom(...parts), { maxLength });
const rule = fc.tuple(
  fc.constantFrom("", "", "", "!", "!", "/", "!/"),
  pathOf(["*", "**", "a*", ...FOLDERS], 2).chain((folders) => fc.constantFrom([], folders)),
  fc.constantFrom(...PATTERN_PARTS),
  fc.constantFrom("", "", "", "/", "  ", "\r"),
).map(([start, folders, name, end]) => start + [...folders, name].join("/") + end);
const rules = fc.array(rule, { maxLength: 6 }).map((lines) => lines.join("\n"));
const file = fc.tuple(pathOf(FOLDERS, 3), fc.constantFrom(...FILES)).map((parts) => parts.flat().join("/"));

testWithGit("a walk lists what Git does, in generated work trees", () => {
  const tree = fc.record({
    files: fc.array(file, { minLength: 40, maxLength: 60 }),
    tracked: fc.array(file, { maxLength: 5 }),
    ruleFiles: fc.array(rules, { minLength: 5, maxLength: 5 }),
    indexVersion: fc.constantFrom("2", "4"),
  });
  const places = ["work/.gitignore", "work/a/.gitignore", "work/é/.gitignore", "work/.git/info/exclude"];
  return forAll([tree], 25, ({ files, tracked, ruleFiles, indexVersion }) => {
    using home = new Home(Object.fromEntries([
      ...[...files, ...tracked].map((name) => [`work/${name}`, ""]),
      ...[...places, ".config/git/ignore"].map((name, index) => [name, ruleFiles[index]]),
    ]));
    home.git("work", "update-index", "--index-version", indexVersion, "--add", "--", ...tracked);
    home.agreed();
  });
});

const EXCLUDES = "[core]\n\texcludesFile = ~/rules\n";
const including = (condition) => ({ ".gitconfig": `[includeIf "${condition}"]\npath = more\n`, more: EXCLUDES });

/** Where the user's rules are named, whether they then count, and the variables that it takes. */
const SETTINGS = [
  ["the default file", { ".config/git/ignore": ".env" }, true],
  ["XDG_CONFIG_HOME", { "xdg/git/ignore": ".env" }, true, { XDG_CONFIG_HOME: "~/xdg" }],
  ["the global config", { ".gitconfig": EXCLUDES }, true],
  ["the XDG config", { ".config/git/config": EXCLUDES }, true],
  ["GIT_CONFIG_GLOBAL", { other: EXCLUDES }, true, { GIT_CONFIG_GLOBAL: "~/other" }],
  ["a replaced global config", { ".gitconfig": EXCLUDES }, false, { GIT_CONFIG_GLOBAL: "/dev/null" }],
  ["the system config", { system: EXCLUDES }, true, { GIT_CONFIG_NOSYSTEM: "0", GIT_CONFIG_SYSTEM: "~/system" }],
  ["a system config that is off", { system: EXCLUDES }, false, { GIT_CONFIG_SYSTEM: "~/system" }],
  ["a relative path", { "work/.git/config": "[core]\nexcludesfile=../rules" }, true],
  ["an overridden setting", { ".gitconfig": EXCLUDES, "work/.git/config": "[core]\nexcludesFile = none" }, false],
  ["an emptied setting", { ".gitconfig": "[core]\nexcludesFile =", ".config/git/ignore": ".env" }, false],
  ["odd syntax", { ".gitconfig": '\ufeff; a\r\n[CORE] bare\r\n ExcludesFile = "~/ru"\\\r\nles # b\r\n' }, true],
  ["another section", { ".gitconfig": '[core "x"]\nexcludesFile = ~/rules\n#[core]\nexcludesFile = ~/rules' }, false],
  ["an include", { ".gitconfig": "[include]\npath = a/b", "a/b": "[include]\npath = c", "a/c": EXCLUDES }, true],
  ["gitdir", including("gitdir:~/work/"), true],
  ["gitdir from the config's folder", including("gitdir:./work/"), true],
  ["gitdir in another case", including("gitdir:WORK/"), false],
  ["gitdir/i", including("gitdir/i:WORK/"), true],
  ["onbranch", including("onbranch:ma*"), true],
  ["another branch", including("onbranch:next"), false],
  ["hasconfig", { ...including("hasconfig:remote.*.url:a/**"), "work/.git/config": '[remote "o"]\nurl=a/b' }, true],
  ["GIT_CONFIG_COUNT", {}, true, {
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: "core.excludesFile",
    GIT_CONFIG_VALUE_0: "~/rules",
  }],
  ["git -c", {}, true, { GIT_CONFIG_PARAMETERS: "'core.excludesFile'='../rules'" }],
  ["core.ignoreCase", { "work/.git/config": "[core]\nignoreCase", "work/.git/info/exclude": ".ENV" }, true],
];

for (const [name, files, isIgnored, env = {}] of SETTINGS) {
  testWithGit(`the user's ignore rules, by ${name}`, () => {
    using home = new Home({ rules: ".env\n", "work/.env": "", "work/a.md": "", ...files });
    for (const [key, value] of Object.entries(env)) home.env[key] = value.replace("~", home.root);
    assert.deepEqual(home.agreed(), isIgnored ? ["a.md"] : [".env", "a.md"]);
    assert.equal(home.project().reader.mayRead(home.path("work/.env")), !isIgnored);
  });
}

const INDEXES = {
  "version 3": [[], ["add", "-fN", "dist/later.md"]],
  "version 4": [[], ["update-index", "--index-version", "4"]],
  "two files": [[], ["update-index", "--split-index"]],
  "SHA-256": [["--object-format=sha256"], ["status"]],
};

for (const [name, [initFlags, command]] of Object.entries(INDEXES)) {
  testWithGit(`a tracked file is never ignored, with an index of ${name}`, () => {
    const tracked = [".vscode/tasks.json", `dist/${"long".repeat(50)}.md`, "dist/ok.md", "z.log"];
    const others = [".vscode/token", "dist/later.md", "dist/built.md", "y.log"];
    const files = Object.fromEntries([...tracked, ...others].map((name) => [`work/${name}`, ""]));
    using home = new Home({ ...files, "work/.git/info/exclude": ".vscode\ndist/\n*.log\n" }, ...initFlags);
    home.git("work", "add", "-f", ...tracked);
    home.git("work", ...command);
    assert.deepEqual(home.agreed().filter((name) => name !== "dist/later.md"), tracked);
    const { guard, reader } = home.project();
    assert.ok(reader.mayRead(home.path("work/.vscode/tasks.json")));
    assert.ok(!reader.mayRead(home.path("work/.vscode/token")));
    assert.deepEqual(walk(guard, ".vscode").map(({ relative }) => relative), ["tasks.json"]);
  });
}

testWithGit("a damaged index ends no run, and opens no secret", () => {
  using home = new Home({ "work/.gitignore": ".env\n", "work/.env": "", "work/a.md": "" });
  home.git("work", "add", ".");
  const index = fs.readFileSync(home.path("work/.git/index"));
  for (let at = 0; at < index.length; at++) {
    for (const damaged of [index.subarray(0, at), Uint8Array.from(index).fill(0xff, at, at + 1)]) {
      home.write({ "work/.git/index": damaged });
      assert.ok(!home.project().reader.mayRead(home.path("work/.env")));
    }
  }
});

testWithGit("a walk stays out of clones, submodules and work trees, which have their own rules and root", () => {
  const names = ["a.md", "clone/b.md", "clone/c.log", "leftover/.git/x", "leftover/d.md"];
  using home = new Home(Object.fromEntries(names.map((name) => [`work/${name}`, ""])));
  home.write({ "work/.git/info/exclude": "*.log\n.env\n" });
  home.git("work/clone", "init", "-q");
  home.git("work/clone", "add", ".");
  home.git("work/clone", "commit", "-qm", "Start");
  home.git("work", "-c", "protocol.file.allow=always", "submodule", "add", "-q", "./clone", "module");
  home.git("work", "commit", "-qm", "Start");
  home.git("work", "worktree", "add", "-q", "tree");
  home.write({ "work/tree/.env": "", "work/tree/e.md": "" });
  assert.deepEqual(home.agreed(), [".gitmodules", "a.md", "leftover/d.md"]);
  assert.deepEqual(home.agreed("work/tree"), [".gitmodules", "e.md"]);

  const { guard, reader } = home.project();
  assert.equal(walk(guard, "module", { gitignore: true }).length, 2);
  for (const [folder, root] of [["module", "module"], ["tree/x", "tree"], ["clone", "clone"], ["leftover", ""]]) {
    assert.equal(reader.rootOf(home.path(`work/${folder}/a.md`)), home.path(`work/${root}`).replace(/\/$/, ""));
  }
});

Deno.test("configs that include each other, and patterns full of stars, come to an end", () => {
  using box = new Sandbox({ ".git/config": `${"[include]\npath = config\n".repeat(20)}${EXCLUDES}`, rules: ".env" });
  assert.ok(!new Project({ cwd: box.root }, { env: { HOME: box.root } }).reader.mayRead(box.path(".env")));
  assert.ok(!compilePattern(`${"*a".repeat(40)}*b*`)("a".repeat(200)));
  assert.ok(!compilePattern(`${"**/a/".repeat(40)}b`)("a/".repeat(200)));
});

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { Guard } from "../../lib/project/guard.ts";
import { walk } from "../../lib/project/walk.ts";
import { isInstalled, Sandbox } from "../support/sandbox.ts";

const NAMES = [
  "a.log",
  "keep.log",
  "dist/x.js",
  "src/dist/y.js",
  "src/a b.ts",
  "src/#c.ts",
  "src/deep/z.ts",
  "!d",
  "e.pyc",
];
const RULES = [
  "*.log\n!keep.log\n",
  "/dist/\n",
  "dist\n!src/dist\n",
  "*\n!*/\n!*.ts\n",
  "src/**\n!src/deep/\n!**/z.ts\n",
  "a\\ b.ts\n\\#c.ts\n\\!d\n",
  "*.py[cod]\r\n[ab].log  \r\n",
  "# only a comment\n",
  "??\n",
];

Deno.test("a walk leaves out just what Git does", { ignore: !isInstalled("git") }, () => {
  for (const rules of RULES) {
    using box = new Sandbox(Object.fromEntries([[".gitignore", rules], ...NAMES.map((name) => [name, ""])]));
    spawnSync("git", ["init", "-q"], { cwd: box.root });
    const listed = spawnSync("git", ["ls-files", "-oz", "--exclude-standard"], { cwd: box.root, encoding: "utf8" });
    const walked = walk(new Guard(box.root, box.root), ".", { gitignore: true }).map(({ relative }) => relative);
    assert.deepEqual(walked.sort(), listed.stdout.split("\0").slice(0, -1).sort(), rules);
  }
});

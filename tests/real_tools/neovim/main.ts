// deno run -A tests/real_tools/neovim/main.ts
// Drives `docsnip lsp` from a real, headless Neovim, which init.lua sets up as the manual says.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { PROGRAM, Sandbox } from "../../support/sandbox.ts";

using home = new Sandbox({ "bin/docsnip": `#!/bin/sh\nexec ${PROGRAM.map((word) => `'${word}'`).join(" ")} "$@"\n` });
fs.chmodSync(home.path("bin/docsnip"), 0o755);
using box = new Sandbox({
  "é😀.js": '// #snip "setup"\nopen();\n// #snip\n',
  "doc.md": '# Title\r\n\r\n<!-- #pin "é😀.js" "setpu" -->\r\n',
  "docs/closed.md": '\ufeff#pin "../é😀.js" "setup"\n',
});

const script = (name) => path.join(import.meta.dirname, name);
const words = ["--headless", "-n", "-i", "NONE", "-u", script("init.lua"), "-S", script("session.lua")];
const { status, error } = spawnSync("nvim", words, {
  cwd: box.root,
  env: { ...process.env, PATH: `${home.path("bin")}${path.delimiter}${process.env.PATH}` },
  stdio: ["ignore", "inherit", "inherit"],
  timeout: 300_000,
});
assert.equal(status, 0, error?.message ?? "the session in Neovim failed");
assert.equal(
  box.read("doc.md"),
  '# Title\n\n<!-- #pin "é😀.js" "start" -->\n\n```js\nconnect();\n```\n\n<!-- #endpin -->\n'.replaceAll("\n", "\r\n"),
);
assert.equal(box.read("docs/closed.md"), '\ufeff#pin "../é😀.js" "start"\n');
assert.equal((await box.run(["check"])).code, 0);
console.log("\nok: check passes what the editor saved");

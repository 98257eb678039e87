import assert from "node:assert/strict";
import fs from "node:fs";
import { DIALECTS } from "../../lib/dialects/registry.ts";
import { readCases } from "../support/cases.ts";
import { Sandbox } from "../support/sandbox.ts";

const ONLY_PRINT = ["codeblock", "snip-text", "snippetysnip"];

for (const tool of Object.keys(DIALECTS)) {
  Deno.test(`check as ${tool} writes nothing, and fails just while the tool would change a file`, async () => {
    const writes = !ONLY_PRINT.includes(tool);
    const { files, folders = [], args, stdin, cwd } = readCases(tool).cases.find(({ expect }) =>
      !expect.exit && (!writes || Object.values(expect.files ?? {}).some((content) => content !== null))
    );
    using box = new Sandbox(files);
    for (const folder of folders) fs.mkdirSync(box.path(folder), { recursive: true });
    const snapshot = () =>
      fs.readdirSync(box.root, { recursive: true }).sort().map((
        name,
      ) => [name, fs.statSync(box.path(name)).isFile() && box.read(name)]);
    const before = snapshot();
    const first = await box.run(["check", "as", tool, ...args], { stdin, cwd });
    assert.deepEqual(snapshot(), before);
    assert.equal(first.code, tool === "codeblock" || tool === "snip-text" ? 0 : 1, first.stderr);
    if (!writes) return;
    assert.match(first.stdout, /^\+\+\+ /m);
    await box.run(["as", tool, ...args], { stdin, cwd });
    const second = await box.run(["check", "as", tool, ...args], { stdin, cwd });
    assert.deepEqual([second.code, second.stdout], [0, ""]);
  });
}

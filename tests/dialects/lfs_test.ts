import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";
import { checkAs } from "./in_process.ts";

const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${"0".repeat(64)}\nsize 12345\n`;

Deno.test("no stand-in shows a Git LFS pointer in place of its file", async () => {
  using box = new Sandbox({
    "s/a.json": POINTER,
    "d.md": "<!-- file:a.json -->\n<!-- /file:a.json -->\n[import](s/a.json)\n\n" +
      "<!-- code_snippet_start:s/a.json:1:3 -->\n<!-- code_snippet_end -->\n",
  });
  const commands = [
    "snex -source d.md -snippets s",
    "include-codeblock d.md",
    "code-snippet-to-doc -i d.md",
    "codeblock s/a.json",
    "snip-text s/a.json",
  ];
  for (const [tool, ...args] of commands.map((command) => command.split(" "))) {
    const { errors, proposals } = await checkAs(tool, args, { cwd: box.root });
    assert.deepEqual([errors.map(({ code }) => code), proposals], [["bad-source"], []], tool);
  }
});

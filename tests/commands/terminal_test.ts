import assert from "node:assert/strict";
import { isInstalled, Sandbox } from "../support/sandbox.ts";

const files = { "a.js": "one();\x1b]0;title\x07\n", "doc.md": '<!-- #pin "a.js" -->\n' };
const ignore = Deno.build.os !== "linux" || !isInstalled("script");

/** `script` gives the command a terminal, and copies what appears on it to stdout. */
async function onTerminal(box, args, env) {
  const wrapper = ["bash", "-c", 'script -qec "$(printf "%q " "$@")" /dev/null', "-"];
  const { child, ended } = box.start(args, { wrapper, env: { TERM: "xterm", SHELL: "/bin/bash", ...env } });
  const { stdout } = await ended;
  child.stdin.destroy();
  return stdout;
}

Deno.test("a terminal gets colour and a summary, and no control character from a file", { ignore }, async () => {
  using box = new Sandbox(files);
  const shown = await onTerminal(box, ["check"], { NO_COLOR: "" });
  assert.ok(shown.includes("\x1b[32m+one();\\u001b]0;title\\u0007\x1b[0m"), shown);
  assert.match(shown, /Checked 2 files: 1 stale/);
});

Deno.test("NO_COLOR keeps the summary and drops the colour", { ignore }, async () => {
  using box = new Sandbox(files);
  assert.equal(await onTerminal(box, ["update"], { NO_COLOR: "1" }), "Updated 1 of 2 files.\r\n");
});

Deno.test("a pipe gets neither", async () => {
  using box = new Sandbox(files);
  const { stdout, stderr } = await box.run(["update"], { env: { NO_COLOR: "" } });
  assert.equal(stdout + stderr, "");
});

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";

// In a process of its own, since the fuzzer changes the working folder.
Deno.test("a short seeded fuzz run finds no crash, hang or lost text", () => {
  const main = fileURLToPath(new URL("main.ts", import.meta.url));
  const { stdout, stderr } = spawnSync(process.execPath, ["run", "-A", main, "--seed", "1", "--runs", "3000"]);
  assert.equal(`${stdout}${stderr}`, "3000 runs from seed 1: 0 failed\n");
});

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";

// The fuzzer runs in a process of its own, because its watchdog kills that process when an input makes it hang.
Deno.test("a short seeded fuzz run finds no crash, hang or lost text", () => {
  const main = fileURLToPath(new URL("main.ts", import.meta.url));
  const { stdout, stderr } = spawnSync(process.execPath, ["run", "-A", main, "--seed", "1", "--runs", "400"]);
  assert.equal(`${stdout}${stderr}`, "400 runs from seed 1: 0 failed\n");
});

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { bytesOf, REPOSITORY, Sandbox } from "./sandbox.ts";

/** Registers a test for each command-line case. `testdata/cases/README.md` has the format. */
export function testCases(title, { prefix = [], cases }) {
  for (const test of cases) Deno.test(`${title}: ${test.name}`, () => runCase(test, prefix));
}

export function testCaseFile(name) {
  testCases(name, readCases(name));
}

export function readCases(name) {
  return JSON.parse(fs.readFileSync(path.join(REPOSITORY, "testdata", "cases", `${name}.json`), "utf8"));
}

async function runCase({ files = {}, folders = [], args, stdin, cwd, expect = {} }, prefix) {
  using box = new Sandbox(files);
  for (const folder of folders) fs.mkdirSync(box.path(folder), { recursive: true });
  const result = await box.run([...prefix, ...args], { stdin, cwd });
  const { exit = 0 } = expect;
  const exitHolds = exit === "any" ? result.code !== null : exit === "nonzero" ? result.code > 0 : result.code === exit;
  assert.ok(exitHolds, `exit ${result.code}, not ${exit}: ${result.stderr}`);
  assert.doesNotMatch(result.stderr, /internal error|\n\s+at /);
  if (expect.stdout !== undefined) assertBytes(result.bytes, expect.stdout);
  if (expect.stdoutJson !== undefined) assert.deepEqual(JSON.parse(result.stdout), expect.stdoutJson);
  for (const stream of ["stdout", "stderr"]) {
    const text = result[stream];
    for (const part of expect[`${stream}Has`] ?? []) assert.ok(text.includes(part), `${stream} lacks ${part}: ${text}`);
    for (const part of expect[`${stream}Lacks`] ?? []) {
      assert.ok(!text.includes(part), `${stream} has ${part}: ${text}`);
    }
  }
  for (const [name, content] of Object.entries({ ...files, ...expect.files })) {
    if (content === null) assert.ok(!box.has(name), `${name} should not exist`);
    else if (content.symlink) assert.ok(fs.lstatSync(box.path(name)).isSymbolicLink(), `${name} is no longer a link`);
    else assertBytes(fs.readFileSync(box.path(name)), content);
  }
}

function assertBytes(actual, content) {
  assert.equal(actual.toString("latin1"), bytesOf(content).toString("latin1"));
}

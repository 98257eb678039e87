// Runs command-line cases. `testdata/cases/README.md` has their format.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { bytesOf, REPOSITORY, Sandbox } from "./sandbox.ts";

const FOLDER = path.join(REPOSITORY, "testdata", "cases");

/** Registers a test for each case. */
export function testCases(title, { prefix = [], cases }) {
  for (const test of cases) Deno.test(`${title}: ${test.name}`, () => runCase(test, prefix));
}

/** The names of the case files, without `.json`. */
export function caseFileNames() {
  return fs.readdirSync(FOLDER).filter((name) => name.endsWith(".json")).map((name) => name.slice(0, -5)).sort();
}

export function readCases(name) {
  return JSON.parse(fs.readFileSync(path.resolve(FOLDER, name.endsWith(".json") ? name : `${name}.json`), "utf8"));
}

async function runCase({ files = {}, folders = [], args, stdin, cwd, expect = {} }, prefix) {
  using box = new Sandbox(files);
  for (const folder of folders) fs.mkdirSync(box.path(folder), { recursive: true });
  const words = [...prefix, ...args];
  const result = await box.run(words, { stdin, cwd });
  const command = ["docsnip", ...words.map((word) => /^[\w./=:-]+$/.test(word) ? word : JSON.stringify(word))].join(
    " ",
  );
  const expectThat = (subject, check) => {
    try {
      check();
    } catch (caught) {
      assert.fail(`${command}${cwd ? ` (in ${cwd})` : ""}: ${subject}\n${caught.message}\nstderr: ${result.stderr}`);
    }
  };

  expectThat("the exit code is wrong", () => assertExit(result.code, expect.exit ?? 0));
  expectThat("it crashed", () => assert.doesNotMatch(result.stderr, /internal error|\n\s+at /));
  expectThat("stdout differs", () => {
    if (expect.stdout !== undefined) assertBytes(result.bytes, expect.stdout);
    if (expect.stdoutJson !== undefined) assert.deepEqual(JSON.parse(result.stdout), expect.stdoutJson);
  });
  for (const stream of ["stdout", "stderr"]) {
    const text = result[stream];
    for (const part of expect[`${stream}Has`] ?? []) {
      expectThat(`${stream} lacks ${JSON.stringify(part)}`, () => assert.ok(text.includes(part), text));
    }
    for (const part of expect[`${stream}Lacks`] ?? []) {
      expectThat(`${stream} has ${JSON.stringify(part)}`, () => assert.ok(!text.includes(part), text));
    }
  }
  for (const [name, content] of Object.entries({ ...files, ...expect.files })) {
    expectThat(`the file ${name} differs`, () => assertFile(box.path(name), content));
  }
}

function assertExit(code, expected) {
  const holds = expected === "any" ? code !== null : expected === "nonzero" ? code > 0 : code === expected;
  assert.ok(holds, `it is ${code}, not ${expected}`);
}

function assertFile(file, content) {
  if (content === null) assert.ok(!fs.existsSync(file), "it should not exist");
  else if (content.symlink) assert.ok(fs.lstatSync(file).isSymbolicLink(), "it is no longer a link");
  else assertBytes(fs.readFileSync(file), content);
}

function assertBytes(actual, content) {
  assert.equal(actual.toString("latin1"), bytesOf(content).toString("latin1"));
}

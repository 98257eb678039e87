// deno task fuzz [--seconds N | --runs N] [--seed N] [--only TOOL|native|migrate]
// Mutates the files of the command-line cases. `--seed N --runs 1` repeats a run that failed.
import { Buffer } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { DIALECTS } from "../../lib/dialects/registry.ts";
import { bytesOf, REPOSITORY } from "../support/sandbox.ts";
import { fuzzDialect } from "./dialects.ts";
import { fuzzMigration } from "./migrate.ts";
import { mutate, randomFrom } from "./mutate.ts";
import { fuzzNative } from "./native.ts";

const text = { type: "string" };
const { seconds = 600, runs, seed = Date.now() % 1e9, only } =
  parseArgs({ options: { seconds: text, runs: text, seed: text, only: text } }).values;
/** Only a run by the clock judges speed, so that a counted one gives the same result on any machine. */
const SLOW_SECONDS = runs ? Infinity : 5;

function examplesOf(tool, ...caseFiles) {
  const cases = caseFiles.flatMap((name) =>
    JSON.parse(fs.readFileSync(path.join(REPOSITORY, "testdata", "cases", `${name}.json`), "utf8")).cases
  );
  return cases.map((example) => {
    const given = { ...example.files, ...(!tool && example.stdin && { "stdin.md": example.stdin }) };
    const entries = Object.entries(given).filter(([, content]) => !content.symlink);
    return { tool, example, files: Object.fromEntries(entries.map(([name, content]) => [name, bytesOf(content)])) };
  }).filter(({ files }) => Object.keys(files).length > 0);
}

const corpus = Object.fromEntries(Object.keys(DIALECTS).map((tool) => [tool, examplesOf(tool, tool)]));
corpus.migrate = examplesOf("migrate", "migrate");
corpus.native = examplesOf(undefined, "filter", "sync", "select", "files");

// A loop that never ends cannot report itself, so another thread watches the seed change.
const current = new Int32Array(new SharedArrayBuffer(4));
const watchdog = new Worker(
  `data:text/javascript,onmessage = ({ data }) => { for (;;) { const seed = data[0]; Atomics.wait(data, 0, seed, 120000);` +
    `if (data[0] === seed) { console.log("seed " + seed + ": hangs"); Deno.kill(Deno.pid, "SIGKILL"); } } }`,
  { type: "module" },
);
watchdog.postMessage(current);

let [count, failures] = [0, 0];
for (const deadline = Date.now() + seconds * 1000; runs ? count < runs : Date.now() < deadline; count++) {
  const random = randomFrom(current[0] = Number(seed) + count);
  const pick = (list) => list[random(list.length)];
  const chosen = pick(["native", "native", "migrate"].concat(Array(3).fill(pick(Object.keys(DIALECTS)))));
  const target = only ?? chosen;
  const start = pick(corpus[target]);
  const names = Object.keys(start.files);
  const name = pick(names);
  const others = Object.values(pick(corpus[target]).files).map((bytes) => bytes.toString("latin1"));
  const files = {
    ...start.files,
    [name]: Buffer.from(mutate(start.files[name].toString("latin1"), others, random), "latin1"),
  };
  const began = Date.now();
  try {
    if (target === "native") await fuzzNative(files, pick([name, pick(names)]), random);
    else await (target === "migrate" ? fuzzMigration : fuzzDialect)(start, files, random);
    if (Date.now() - began > SLOW_SECONDS * 1000) throw new Error(`took ${Date.now() - began} ms`);
  } catch (caught) {
    failures++;
    const input = JSON.stringify(files[name].toString("latin1", 0, 600));
    console.log(
      `seed ${current[0]}, ${target}, "${start.example.name}": ${caught.stack.slice(0, 500)}\n  ${name}: ${input}`,
    );
  }
}
console.log(`${count} runs from seed ${seed}: ${failures} failed`);
process.exit(failures > 0 ? 1 : 0);

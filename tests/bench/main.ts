// deno task bench [--scale N] [WORKLOAD...]
// Needs bash, mawk, GNU time and npm. Everything is made in a temporary folder.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { REPOSITORY, Sandbox } from "../support/sandbox.ts";
import { race, sh } from "./measure.ts";
import { WORKLOADS } from "./workloads.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: "string", default: "1" } },
});
using box = new Sandbox({
  "peers/package.json": "{}",
  "copier/copy.js": `import fs from "node:fs";\nfs.writeSync(1, fs.readFileSync(0));\n`,
});
const inRepository = (name) => `'${path.join(REPOSITORY, name)}'`;
const tool = `node ${inRepository(".ci/tool.js")}`;
const deno = `'${process.execPath}' run -A`;
const bun = inRepository("node_modules/.bin/bun");

const programs = [
  {
    name: "deno run",
    command: `${deno} ${inRepository("cli.ts")}`,
    library: `${deno} ${inRepository("tests/bench/pin_stream.ts")}`,
  },
  {
    name: "bun",
    command: `${bun} ${inRepository("cli.ts")}`,
    library: `${bun} ${inRepository("tests/bench/pin_stream.ts")}`,
  },
];
const binaries = [
  ["Deno binary", "compile", "dist/docsnip", `${tool} --from-path deno compile -q -o deno-copy copy.js`, "deno-copy"],
  ["Bun binary", "compile:bun", "dist/docsnip-bun", `${bun} build --compile --outfile bun-copy copy.js`, "bun-copy"],
];
for (const [name, task, binary, buildCopier, copier] of binaries) {
  try {
    sh(`'${process.execPath}' task ${task}`, REPOSITORY);
    sh(buildCopier, box.path("copier"));
    programs.push({ name, command: inRepository(binary), copier: box.path(`copier/${copier}`) });
  } catch {
    console.log(`Left out: the ${name}, since \`deno task ${task}\` fails here.`);
  }
}

const versions = [`Deno ${Deno.version.deno}`, `Bun ${sh(`${bun} --version`, ".").trim()}`];
console.log(`${os.cpus().length} × ${os.cpus()[0].model}; ${versions.join(", ")}; scale ${values.scale}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
  const cwd = box.path(name);
  fs.mkdirSync(cwd);
  const entries = WORKLOADS[name]({ cwd, scale: Number(values.scale), programs, peers: box.path("peers") });
  const results = race(entries, { rounds: name === "startup" ? 101 : 7, scratch: box.root });
  console.log(`\n${name}`);
  for (const { name, against = [] } of entries) {
    const { seconds, mib } = results.get(name);
    const ratios = against.map((peer) => `${(seconds / results.get(peer).seconds).toFixed(2)} × ${peer}`);
    console.log(
      `  ${name.padEnd(26)}${seconds.toFixed(3).padStart(8)} s${mib.toFixed(0).padStart(6)} MiB  ${ratios.join("; ")}`,
    );
  }
  fs.rmSync(cwd, { recursive: true });
}

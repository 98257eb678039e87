// deno task bench [--scale N] [--rounds N] [WORKLOAD...]
// Builds docsnip, and times it beside its peers. Needs bash, mawk, GNU time and npm. Inputs go to a temporary folder.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { REPOSITORY, Sandbox } from "../support/sandbox.ts";
import { race, sh } from "./measure.ts";
import { WORKLOADS } from "./workloads.ts";

/** A start-up is short, so it takes this many times the rounds for its median to settle. */
const START_UP_FACTOR = 10;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: "string", default: "1" }, rounds: { type: "string", default: "5" } },
});
using box = new Sandbox({
  "peers/package.json": "{}",
  "copier/copy.js": `import fs from "node:fs";\nfs.writeSync(1, fs.readFileSync(0));\n`,
});
const inRepository = (name) => path.join(REPOSITORY, name);
const tool = `node '${inRepository(".ci/tool.js")}'`;
const bun = `'${sh(`${tool} --locate bun`, REPOSITORY).trim()}'`;
const deno = `${tool} --from-path deno`;

const programs = [];
for (
  const [name, script, file, compileCopier] of [
    ["Deno binary", "compile", "dist/docsnip", `${deno} compile -q --output`],
    ["Bun binary", "compile:bun", "dist/docsnip-bun", `${bun} build --compile --outfile`],
    ["Node", "prepare", "dist/npm/cli.cjs"],
  ]
) {
  const copier = compileCopier && box.path(`copier/copier-for-${path.basename(file)}`);
  try {
    sh(`npm run --silent ${script}`, REPOSITORY);
    if (copier) sh(`${compileCopier} '${copier}' copy.js`, box.path("copier"));
    programs.push({ name, file: inRepository(file), command: `'${inRepository(file)}'`, copier });
  } catch {
    console.log(`Left out: ${name}, since \`npm run ${script}\` fails here.`);
  }
}

/** The folder of an npm package at a fixed version. */
function install(name, version) {
  const folder = box.path(`peers/node_modules/${name}`);
  if (!fs.existsSync(folder)) sh(`npm install --silent --ignore-scripts ${name}@${version}`, box.path("peers"));
  return folder;
}

const versions = [sh(`${deno} -v`, "."), `bun ${sh(`${bun} --version`, ".")}`, `node ${sh("node -v", ".")}`];
console.log(`${os.cpus().length} × ${os.cpus()[0].model}; ${versions.map((line) => line.trim()).join(", ")}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
  if (!Object.hasOwn(WORKLOADS, name)) throw new Error(`no workload ${name}; there are ${Object.keys(WORKLOADS)}`);
  const cwd = box.path(name);
  fs.mkdirSync(cwd);
  console.log(`\n${name}`);
  const entries = WORKLOADS[name]({ cwd, scale: Number(values.scale), programs, install });
  // Writing the inputs back to the disk would otherwise compete with the programs.
  sh("sync", cwd);
  const rounds = Number(values.rounds) * (name === "startup" ? START_UP_FACTOR : 1);
  const results = race(entries, { rounds, scratch: box.root });
  for (const { name, against = [] } of entries) {
    const { seconds, mib } = results.get(name);
    const ratios = against.map((peer) => `${(seconds / results.get(peer).seconds).toFixed(2)} × ${peer}`);
    console.log(
      `  ${name.padEnd(30)}${seconds.toFixed(3).padStart(8)} s${mib.toFixed(0).padStart(6)} MiB  ${ratios.join("; ")}`,
    );
  }
  fs.rmSync(cwd, { recursive: true });
}

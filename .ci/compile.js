// node .ci/compile.js deno [--target TRIPLE]...
// node .ci/compile.js bun
//
// Builds a standalone binary in dist/. One for a target is named after it, and gets a checksum file.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { installIfMissing, REPOSITORY } from "./dependencies.js";
import { licencesOf } from "./licences.js";

const DIST = path.join(REPOSITORY, "dist");
/** A run takes a second or so, whereas V8's defaults suit a page that stays open. */
const V8_FLAGS = [
  // Touching new memory costs more than collecting a small space often.
  "--max-semi-space-size=2",
  // The first collection is slow, and a run on one small document should end before it.
  "--min-semi-space-size=2",
  // Most runs end before a full collection could pay, or a thread that helps with a small one.
  "--initial-old-space-size=128",
  "--single-threaded-gc",
  // Pins run through much code a few thousand times. That calls for quick, early optimizing, and little of the slow kind.
  "--invocation-count-for-maglev=100",
  "--no-lazy-feedback-allocation",
  "--no-maglev-loop-peeling",
  "--invocation-count-for-turbofan=30000",
  "--no-regexp-tier-up",
];
/** A small project that is up to date. */
const SAMPLE = {
  ".git/HEAD": "ref: refs/heads/main\n",
  ".gitignore": "dist/\n",
  "a.js": '// #snip "a"\nrun();\n// #snip\n',
  "a.md":
    '# Café\n\nText.\n\n- An item.\n\nText.\n#pin "a.js"\n\n<!-- #pin "a.js" "a" -->\n\n```js\nrun();\n```\n\n<!-- #endpin -->\n\nText.\n',
};
const { values: { target: targets }, positionals: [runtime] } = parseArgs({
  options: { target: { type: "string", multiple: true } },
  allowPositionals: true,
});

installIfMissing();
const { bundle } = await import("./bundle.js");
const { CODE_CACHE, pack, PACKED_FOLDER } = await import("./pack.js");
const bundled = await bundle({ cli: "./cli.ts" });
const files = runtime === "bun" ? bundled.files : await pack(bundled);

// Beside a package.json, `deno compile` would embed all of node_modules. A bundle in an empty folder has none.
const stage = fs.mkdtempSync(path.join(os.tmpdir(), "docsnip-"));
try {
  fs.mkdirSync(path.join(stage, PACKED_FOLDER));
  for (const [name, content] of files) fs.writeFileSync(path.join(stage, name), content);
  if (runtime === "bun") compileWithBun();
  else {
    const { cache, target: ownTarget } = trainCodeCache();
    for (const target of targets ?? [undefined]) {
      // V8's code is good only for the system that made it.
      fs.writeFileSync(path.join(stage, CODE_CACHE), (target ?? ownTarget) === ownTarget ? cache : "");
      buildWithDeno(target);
    }
  }
  fs.writeFileSync(path.join(DIST, "THIRD_PARTY_LICENSES.txt"), licencesOf(bundled.packages));
} finally {
  fs.rmSync(stage, { recursive: true });
}

/**
 * Runs everyday commands, and returns what V8 has compiled for them. Deno's own cache holds less, is missing on the
 * first run in each new container, and lies in a folder that other users can write to.
 */
function trainCodeCache() {
  const trainer = path.join(stage, "trainer.exe");
  const cwd = path.join(stage, "sample");
  const env = { ...process.env, CODE_CACHE: path.join(stage, "trained.cache") };
  compileWithDeno("train.js", trainer);
  fs.writeFileSync(env.CODE_CACHE, "");
  fs.mkdirSync(path.join(cwd, ".git"), { recursive: true });
  for (const [name, text] of Object.entries(SAMPLE)) fs.writeFileSync(path.join(cwd, name), text);
  for (const command of ["check", "expand"]) {
    execFileSync(trainer, [command], { cwd, env, input: SAMPLE["a.md"] });
  }
  const target = runTool(["--from-path", "deno", "eval", "console.log(Deno.build.target)"], "pipe");
  return { cache: fs.readFileSync(env.CODE_CACHE), target: String(target).trim() };
}

function buildWithDeno(target) {
  const isForWindows = target ? target.includes("windows") : process.platform === "win32";
  const name = (target ? `docsnip-${target}` : "docsnip") + (isForWindows ? ".exe" : "");
  const output = path.join(DIST, name);
  compileWithDeno("cli.js", output, target);
  if (!target) return;
  const checksum = createHash("sha256").update(fs.readFileSync(output)).digest("hex");
  fs.writeFileSync(`${output}.sha256`, `${checksum}  ${name}\n`);
}

function compileWithDeno(entry, output, target) {
  // With anything less than all permissions, Deno refuses /dev/shm and Windows shares, and resolves each path that is
  // opened. docsnip's own guard decides what a document may reach.
  const flags = ["--quiet", "--no-check", "--no-config", "--no-code-cache", "--allow-all", `--v8-flags=${V8_FLAGS}`];
  if (target) flags.push("--target", target);
  runTool(["--from-path", "deno", "compile", ...flags, "--include", PACKED_FOLDER, "--output", output, entry]);
}

function compileWithBun() {
  const flags = ["--compile", "--bytecode", "--format=esm", "--minify", "--splitting"];
  // The binary runs in other people's projects, whose files must not configure it.
  const isolation = ["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"];
  runTool(["bun", "build", ...flags, ...isolation, "--outfile", path.join(DIST, "docsnip-bun"), "cli.js"]);
}

function runTool(words, stdio = "inherit") {
  return execFileSync(process.execPath, [path.join(REPOSITORY, ".ci", "tool.js"), ...words], { cwd: stage, stdio });
}

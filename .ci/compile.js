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
  "--max-semi-space-size=4",
  // Most runs end before a full collection could pay, or a thread that helps with a small one.
  "--initial-old-space-size=128",
  "--single-threaded-gc",
  // Pins run through much code a few thousand times. That calls for quick, early optimizing, and little of the slow kind.
  "--invocation-count-for-maglev=100",
  "--no-maglev-inlining",
  "--invocation-count-for-turbofan=30000",
];
const { values: { target: targets }, positionals: [runtime] } = parseArgs({
  options: { target: { type: "string", multiple: true } },
  allowPositionals: true,
});

installIfMissing();
const { bundle } = await import("./bundle.js");
const { pack, PACKED_FOLDER } = await import("./pack.js");
const bundled = await bundle({ cli: "./cli.ts" });
const files = runtime === "bun" ? bundled.files : await pack(bundled, "cli.js");

// Beside a package.json, `deno compile` would embed all of node_modules. A bundle in an empty folder has none.
const stage = fs.mkdtempSync(path.join(os.tmpdir(), "docsnip-"));
try {
  fs.mkdirSync(path.join(stage, PACKED_FOLDER));
  for (const [name, content] of files) fs.writeFileSync(path.join(stage, name), content);
  if (runtime === "bun") compileWithBun();
  else for (const target of targets ?? [undefined]) compileWithDeno(target);
  fs.writeFileSync(path.join(DIST, "THIRD_PARTY_LICENSES.txt"), licencesOf(bundled.packages));
} finally {
  fs.rmSync(stage, { recursive: true });
}

function compileWithDeno(target) {
  const isForWindows = target ? target.includes("windows") : process.platform === "win32";
  const name = (target ? `docsnip-${target}` : "docsnip") + (isForWindows ? ".exe" : "");
  const output = path.join(DIST, name);
  // With anything less than all permissions, Deno refuses /dev/shm and Windows shares, and resolves each path that is
  // opened. docsnip's own guard decides what a document may reach.
  const flags = ["--quiet", "--no-check", "--no-config", "--allow-all", "--include", PACKED_FOLDER];
  if (target) flags.push("--target", target);
  runTool("--from-path", "deno", "compile", ...flags, `--v8-flags=${V8_FLAGS}`, "--output", output, "cli.js");
  if (!target) return;
  const checksum = createHash("sha256").update(fs.readFileSync(output)).digest("hex");
  fs.writeFileSync(`${output}.sha256`, `${checksum}  ${name}\n`);
}

function compileWithBun() {
  const flags = ["--compile", "--bytecode", "--format=esm", "--minify", "--splitting"];
  // The binary runs in other people's projects, whose files must not configure it.
  const isolation = ["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"];
  runTool("bun", "build", ...flags, ...isolation, "--outfile", path.join(DIST, "docsnip-bun"), "cli.js");
}

function runTool(...words) {
  execFileSync(process.execPath, [path.join(REPOSITORY, ".ci", "tool.js"), ...words], { cwd: stage, stdio: "inherit" });
}

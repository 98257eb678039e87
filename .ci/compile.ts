// Builds a standalone binary with the Deno that runs this script:  deno task compile [--target TRIPLE]...
// The binary for a target is named after it, and gets a checksum file.
import { build, stop } from "esbuild";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

// Which paths and hosts are open is known only at run time, so docsnip's own guard narrows the first three.
// The binary can start no program and load no native code.
const PERMISSIONS = [
  "--allow-read",
  "--allow-write",
  "--allow-net",
  "--allow-env=NO_COLOR,TERM,HOME,USERPROFILE,LOG,LOG_TOKENS,LOG_STREAM",
  "--no-prompt",
];

const repository = fileURLToPath(new URL("..", import.meta.url));
const { target: targets } = parseArgs({ options: { target: { type: "string", multiple: true } } }).values;

// Beside a package.json, `deno compile` would embed all of node_modules. A bundle in an empty folder has none, and
// splitting it keeps parsers and dialects out of start-up. `deno bundle` would download its bundler at each build.
const stage = fs.mkdtempSync(path.join(os.tmpdir(), "docsnip-"));
try {
  await build({
    entryPoints: [path.join(repository, "cli.ts")],
    outdir: stage,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    external: ["node:*"],
  });
  for (const target of targets ?? [undefined]) await compile(target);
} finally {
  await stop();
  fs.rmSync(stage, { recursive: true });
}

async function compile(target: string | undefined): Promise<void> {
  const name = (target ? `docsnip-${target}` : "docsnip") +
    ((target ?? Deno.build.os).includes("windows") ? ".exe" : "");
  const output = path.join(repository, "dist", name);
  const flags = ["--quiet", "--no-check", "--no-config", ...PERMISSIONS, ...(target ? ["--target", target] : [])];
  const args = ["compile", ...flags, "--output", output, "cli.js"];
  const { code } = await new Deno.Command(Deno.execPath(), { args, cwd: stage }).spawn().status;
  if (code !== 0) Deno.exitCode = code;
  else if (target) {
    const checksum = createHash("sha256").update(fs.readFileSync(output)).digest("hex");
    fs.writeFileSync(`${output}.sha256`, `${checksum}  ${name}\n`);
  }
}

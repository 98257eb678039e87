// node .ci/tool.js [--from-path] deno|bun ARGS...
//
// Runs the pinned Deno or Bun, after installing the dependencies if they are missing. With --from-path, one that is
// on PATH comes first. Tasks cannot simply say `deno`: `deno task` finds the npm package's binary under that name,
// and tries to run it as a script.
import { execSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const repository = fileURLToPath(new URL("..", import.meta.url));
const modules = join(repository, "node_modules");
if (!existsSync(join(modules, ".package-lock.json"))) {
  execSync("npm ci --include=dev --no-audit --no-fund --loglevel=error", { cwd: repository, stdio: ["ignore", 2, 2] });
}

const fromPath = process.argv[2] === "--from-path";
const [tool, ...args] = process.argv.slice(fromPath ? 3 : 2);
const executable = tool + (process.platform === "win32" ? ".exe" : "");
const onPath = (process.env.PATH ?? "").split(delimiter).filter((folder) => !folder.includes("node_modules"))
  .map((folder) => join(folder, executable)).find(existsSync);
const pinned = tool === "bun" ? join(modules, "bun", "bin", "bun.exe") : join(modules, "deno", executable);

const { status, error } = spawnSync(fromPath && onPath || pinned, args, { stdio: "inherit" });
if (error) throw error;
process.exit(status ?? 1);

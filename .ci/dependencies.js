// Lets every script work in a fresh clone.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const REPOSITORY = fileURLToPath(new URL("..", import.meta.url));

/** The flags undo what a script may have inherited from the npm that started it, such as `--global`. */
const INSTALL = "npm ci --prefix . --global=false --location=project --dry-run=false --include=dev --include=optional" +
  " --ignore-scripts --no-audit --no-fund --loglevel=error";

/** Installs the locked dependencies of the package in `folder`, unless the one called `name` is there. */
export function installIfMissing(folder = REPOSITORY, name = "esbuild") {
  if (existsSync(join(folder, "node_modules", name))) return;
  execSync(INSTALL, { cwd: folder, stdio: ["ignore", 2, 2] });
}

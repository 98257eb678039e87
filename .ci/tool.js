// node .ci/tool.js [--from-path] deno|bun ARGS...
// node .ci/tool.js --locate deno|bun
//
// Runs the pinned Deno or Bun, or prints its path, after installing it and the dependencies if they are missing. With
// --from-path, one that is on PATH comes first. Each runtime is a package of its own in this folder: as a dependency
// of docsnip, npm would download it for everyone who installs from Git.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { installIfMissing, REPOSITORY } from "./dependencies.js";

const mode = process.argv[2].startsWith("--") ? process.argv[2] : undefined;
const [tool, ...args] = process.argv.slice(mode ? 3 : 2);
const executable = tool + (process.platform === "win32" ? ".exe" : "");

function findOnPath() {
  return (process.env.PATH ?? "").split(delimiter).filter((folder) => !folder.includes("node_modules"))
    .map((folder) => join(folder, executable)).find(existsSync);
}

/** npm installs the one package of the runtime's scope that suits this system. */
function findPinned() {
  const home = join(REPOSITORY, ".ci", tool);
  installIfMissing(home, tool);
  const scope = join(home, "node_modules", tool === "bun" ? "@oven" : "@deno");
  return join(scope, readdirSync(scope).sort()[0], tool === "bun" ? "bin" : "", executable);
}

installIfMissing();
const program = (mode === "--from-path" && findOnPath()) || findPinned();
if (mode === "--locate") console.log(program);
else {
  const { status, error } = spawnSync(program, args, { stdio: "inherit" });
  if (error) throw error;
  process.exit(status ?? 1);
}

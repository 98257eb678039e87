// npm's `prepare` step, which builds the package when it is packed or installed from Git.
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { installIfMissing, REPOSITORY } from "./dependencies.js";

// A global install gives this script no dependencies.
installIfMissing();
const { buildPackage } = await import("./package.js");
await buildPackage();
removeLinkToClone();

/**
 * To prepare a Git dependency, npm runs `npm install` in a temporary clone. Under `--global` that inherits the flag, and
 * links the clone where the package is about to be unpacked. npm then deletes the clone, and reports success with
 * nothing installed. An empty folder in place of the link is what npm expects to find.
 */
function removeLinkToClone() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInner } = process.env;
  // The inner run still needs its link. npm runs `prepare` once more afterwards.
  if (isGlobal !== "true" || !prefix || isInner || !/[\\/]git-clone\w+[\\/]?$/.test(REPOSITORY)) return;
  const place = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "docsnip");
  const isLink = fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || !fs.existsSync(place) || fs.realpathSync(place) !== fs.realpathSync(REPOSITORY)) return;
  fs.unlinkSync(place);
  fs.mkdirSync(place);
}

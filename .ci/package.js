// Builds the npm package in dist/npm: the bundle, its type declarations, and the licences of what it holds.
// The code is CommonJS, which Node starts far sooner than ES modules. The library's entries are ES modules on top of it.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { bundle, toCommonJs } from "./bundle.js";
import { declarationsOf } from "./declarations.js";
import { REPOSITORY } from "./dependencies.js";
import { licencesOf } from "./licences.js";

const LIBRARIES = { mod: "./mod.ts", compat: "./lib/compat/mod.ts" };
const OUTPUT = path.join(REPOSITORY, "dist", "npm");

export async function buildPackage() {
  const { files, packages } = await bundle({ cli: "./cli.ts", ...LIBRARIES }, ".cjs");
  fs.rmSync(OUTPUT, { recursive: true, force: true });
  for (const [name, code] of files) write(name, await toCommonJs(code));
  write("cli.cjs", `#!/usr/bin/env node\n${fs.readFileSync(path.join(OUTPUT, "cli.cjs"), "utf8")}`);
  fs.chmodSync(path.join(OUTPUT, "cli.cjs"), 0o755);
  for (const name of Object.keys(LIBRARIES)) {
    const exported = Object.keys(createRequire(import.meta.url)(path.join(OUTPUT, `${name}.cjs`)));
    write(`${name}.js`, `import library from "./${name}.cjs";\nexport const { ${exported.join(", ")} } = library;\n`);
  }
  for (const [source, text] of declarationsOf(Object.values(LIBRARIES).map((name) => path.join(REPOSITORY, name)))) {
    write(path.join("types", path.relative(REPOSITORY, source).replace(/\.ts$/, ".d.ts")), text);
  }
  write("THIRD_PARTY_LICENSES.txt", licencesOf(packages));
}

function write(name, text) {
  fs.mkdirSync(path.dirname(path.join(OUTPUT, name)), { recursive: true });
  fs.writeFileSync(path.join(OUTPUT, name), text);
}

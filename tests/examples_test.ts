// Runs the examples in the doc comments of the public interface, as `deno test --doc` would, but in one engine.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { REPOSITORY } from "./support/sandbox.ts";

const read = (name) => fs.readFileSync(path.join(REPOSITORY, name), "utf8");
const { name: packageName, exports } = JSON.parse(read("deno.json"));
const modules = fs.readdirSync(path.join(REPOSITORY, "lib"), { recursive: true }).map((name) => path.join("lib", name));

for (const module of ["mod.ts", ...modules.filter((name) => name.endsWith(".ts"))]) {
  const text = read(module);
  if (!text.includes("@example")) continue;
  Deno.test(`the examples in ${module} hold`, async () => {
    const examples = [...text.matchAll(/^ *\* ```ts\n([^]*?)^ *\* ```$/gm)].map(([, lines]) => lines);
    assert.ok(examples.length >= text.split("@example").length - 1, "an example has no ts block");
    for (const example of examples) {
      const code = example.replace(/^ *\* ?/gm, "").replace(
        new RegExp(`"${packageName}(.*?)"`, "g"),
        (_, part) => JSON.stringify(pathToFileURL(path.join(REPOSITORY, exports[`.${part}`]))),
      );
      await import(`data:application/typescript,${encodeURIComponent(code)}`);
    }
  });
}

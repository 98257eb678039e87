import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { VERSION } from "../lib/cli/version.ts";
import { REPOSITORY } from "./support/sandbox.ts";

/** Each may import from itself and from those after it. */
const LAYERS = [
  "cli",
  "lsp",
  "compat",
  "api",
  "dialects",
  "operations",
  "project",
  "document",
  "snippets",
  "flags",
  "text",
  "runtime",
  "diagnostics",
];
const read = (name) => fs.readFileSync(path.join(REPOSITORY, name), "utf8");
const MODULES = fs.readdirSync(path.join(REPOSITORY, "lib"), { recursive: true })
  .filter((name) => name.endsWith(".ts")).map((name) => `lib/${name.replaceAll("\\", "/")}`);
const layerOf = (module) => LAYERS.indexOf(module.split("/")[1]);
const target = (module, name) => name.startsWith(".") ? path.posix.join(module, "..", name) : name;
const importsOf = (module) =>
  ts.preProcessFile(read(module)).importedFiles.map(({ fileName }) => target(module, fileName));

/** What is loaded with `modules`, before any `import()` runs. */
function loadedWith(...modules) {
  const loaded = new Set(modules);
  for (const module of loaded) {
    if (!module.endsWith(".ts")) continue;
    for (
      const { moduleSpecifier, importClause, isTypeOnly } of ts.createSourceFile(module, read(module), 99).statements
    ) {
      if (moduleSpecifier && !isTypeOnly && !importClause?.isTypeOnly) loaded.add(target(module, moduleSpecifier.text));
    }
  }
  return [...loaded];
}

Deno.test("imports point down the layers", () => {
  for (const module of MODULES) {
    assert.ok(layerOf(module) >= 0, `${module} is in no layer`);
    for (const imported of importsOf(module).filter((name) => name.endsWith(".ts"))) {
      assert.ok(layerOf(imported) >= layerOf(module), `${module} imports ${imported}`);
    }
  }
});

Deno.test("the lower three layers and the dialects do no I/O of their own", () => {
  for (const module of MODULES.filter((module) => /^lib\/(?:dialects|document|snippets|text)\//.test(module))) {
    const io = importsOf(module).filter((name) => /^node:(?:fs|net|https?|child_process|tty)/.test(name));
    assert.deepEqual(io, [], module);
    assert.doesNotMatch(read(module), /(?<![.\w])fetch\((?!url: )|\bDeno\.|\bBun\./, module);
  }
});

Deno.test("no parser, template engine, diff or dialect is loaded until it is used", () => {
  const commands = ["expand", "update", "check", "list"].map((name) => `lib/cli/commands/${name}.ts`);
  const loaded = loadedWith("cli.ts", "lib/cli/process_host.ts", "mod.ts", ...commands);
  assert.ok(loaded.includes("lib/snippets/selectors/select.ts"));
  assert.deepEqual(loaded.filter((name) => !/^node:|\.ts$/.test(name)).sort(), [
    "npm:fastest-levenshtein@1",
  ]);
  assert.deepEqual(loaded.filter((name) => /symbols|dialects/.test(name)), []);
});

Deno.test("the version is the same everywhere", () => {
  assert.deepEqual(["package.json", "deno.json"].map((name) => JSON.parse(read(name)).version), [VERSION, VERSION]);
});

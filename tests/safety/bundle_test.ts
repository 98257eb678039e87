// The binaries run with all permissions, so it is the code itself that must be unable to start a program or to load
// native code. This reads the bundle that all three builds are made from, with its dependencies in it.
import assert from "node:assert/strict";
import { stop } from "esbuild";
import ts from "typescript";
import { bundle } from "../../.ci/bundle.js";

/** None of these starts a program or loads native code. `node:vm` sets the time limit of a regular expression. */
const HARMLESS_MODULES = `assert buffer crypto events fs http https net os path perf_hooks process querystring readline
  stream string_decoder timers tty url util vm zlib`.split(/\s+/).map((name) => `node:${name}`);

/** The ways to a program, native code or another module that need no import, on Node, Deno and Bun. */
const FORBIDDEN_NAMES = `WebAssembly dlopen binding _linkedBinding execve getBuiltinModule createRequire Worker
  Command spawn spawnSync spawnAndWait spawnAndWaitSync execSync execFile FFI openInEditor`.split(/\s+/);

/** What `code` has that could start a program or load native code. */
function dangersIn(code) {
  const dangers = new Set();
  (function visit(node) {
    const isKey = node.parent && ts.isPropertyAssignment(node.parent) && node.parent.name === node;
    if (ts.isIdentifier(node) && !isKey && FORBIDDEN_NAMES.includes(node.text)) dangers.add(node.text);
    if (ts.isPropertyAccessExpression(node) && /(?:^|\.)(?:Deno\??\.run|Bun\??\.\$)$/.test(node.getText().slice(-20))) {
      dangers.add(node.getText());
    }
    const isImport = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
    const module = isImport ? node.arguments[0] : node.moduleSpecifier;
    const name = module && (ts.isStringLiteral(module) ? module.text : "a computed import");
    if (name && !/^\.\/[\w.-]+\.js$/.test(name) && !HARMLESS_MODULES.includes(name)) dangers.add(name);
    ts.forEachChild(node, visit);
  })(ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest, true));
  // The bundler leaves these words where it could not see what a `require` asks for.
  if (code.includes("Dynamic require of")) dangers.add("a computed require");
  return [...dangers];
}

Deno.test("the search finds each kind of danger", () => {
  const samples = [
    'import { exec } from "node:child_process"',
    'await import("bun:ffi")',
    'await import("./addon.node")',
    "await import(name)",
    "new globalThis.Deno.Command('ls')",
    "Deno.run({})",
    "Bun.$`ls`",
    "const { dlopen } = process",
    "new WebAssembly.Module(bytes)",
  ];
  for (const sample of samples) assert.equal(dangersIn(sample).length, 1, sample);
});

Deno.test("the bundle starts no program, and loads no native code or WebAssembly", async () => {
  const { files } = await bundle({ cli: "./cli.ts", mod: "./mod.ts", compat: "./lib/compat/mod.ts" }).finally(stop);
  assert.ok([...files.keys()].some((name) => name.startsWith("handlebars")));
  assert.deepEqual([...files].flatMap(([name, code]) => dangersIn(code).map((danger) => `${name}: ${danger}`)), []);
});

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { whenLoaded } from "../lib/runtime/lazy.ts";
import { listSymbols, selectSymbol, symbolNamesIn } from "../lib/snippets/selectors/symbols/mod.ts";
import { REPOSITORY } from "./support/sandbox.ts";
import { parts, sourceOf, textOf } from "./support/symbols.ts";

const findSymbol = async (...args) => (await whenLoaded(() => selectSymbol(...args))).ranges[0];

/** Each is a file, a symbol and a text in which « and » stand around the lines that the symbol means. */
const EXTENTS = [
  [
    "a.ts",
    "f",
    "let a;\n«export function f(a: 1): void;\n/** Two. */\nexport function f(a: 2): void;\nexport function f(a) {}\n»let b;\n",
  ],
  ["a.ts", "A", "let a;\n«@sealed({\n  a: 1,\n})\nexport class A {}\n»"],
  ["a.ts", "A.size", "class A {\n«  get size() {}\n  set size(n) {}\n»  other() {}\n}\n"],
  ["a.ts", "N.M.g", "namespace N.M {\n«  export function g() {}\n»}\n"],
  ["a.ts", "Shape.area", "interface Shape {\n«  area(): number;\n»}\n"],
  ["a.ts", "add", "class Table {\n«  add() {}\n»}\n"],
  ["a.ts", "add", "class Table {\n  add() {}\n}\n«function add() {}\n»"],
  ["a.tsx", "View", "«const View = () => (\n  <p>{'}'} it's</p>\n);\n»const other = 1;\n"],
  ["a.js", "api.get", "const api = {\n«  get() {\n    return /}/;\n  },\n»};\n"],
  ["a.js", "A.run", "(function () {\n  function A() {}\n«  A.prototype.run = function () {};\n»})();\n"],
  ["a.js", "default", "let a;\n«export default {\n  a,\n};\n»"],
  [
    "a.py",
    "f",
    "«@overload\ndef f(a: int): ...\n@overload\ndef f(a: str): ...\ndef f(a):\n    return '''\nx\n'''\n»\n# next\nX = 1\n",
  ],
  ["a.py", "A.LIMIT", "if True:\n    class A:\n«        LIMIT: int = (\n            1\n        )\n»"],
  ["a.go", "List.Push", "package a\n\n«func (l *List[T]) Push() {\n}\n»"],
  ["a.go", "B", "package a\n\nconst (\n\tA = iota\n«\tB\n»)\n"],
  ["a.go", "A", "package a\n\nconst (\n«\tA = false\n»\tB = true\n)\n"],
  ["a.c", "N", "int = ;\n«#define N 1\n»  int x;\n"],
  ["a.rs", "S", "impl S {}\n\n«#[derive(Debug)]\npub struct S;\n»"],
  [
    "a.rs",
    "S::Debug::fmt",
    "impl Display for S {\n    fn fmt() {}\n}\nimpl<T> fmt::Debug for S<T> {\n«    fn fmt() {}\n»}\n",
  ],
  ["a.rs", "E.B", "enum E {\n    A,\n«    #[default]\n    B,\n»}\n"],
  ["A.java", "A.m", "class A {\n  A() {}\n«  @Override\n  void m() {}\n\n  void m(int a) {}\n»}\n"],
  ["A.java", "A", "package a;\n«class A {\n  A() {}\n}\n»"],
  ["a.c", "f", "int f(void);\n«static int *\nf(void)\n{\n}\n»"],
  ["a.c", "Point", "struct Other;\n«typedef struct {\n  int x;\n} Point;\n»"],
  ["a.c", "MAX", "«#define MAX(a, b) \\\n  (a > b ? a : b)\n»int x;\n"],
  ["a.cpp", "S.m", "namespace n {\nstruct S {\n  void m();\n};\n«template <class T>\nvoid S<T>::m() {}\n»}\n"],
  ["a.cpp", "S", "namespace n {\n«class S {\npublic:\n  S();\n};\n»S::S() {}\n}\n"],
  ["a.cpp", "S.operator+", "struct S {\n«  S operator+(S o) {}\n»};\n"],
  ["deploy", "f", "#!/usr/bin/env bash\n«f() {\n  :\n}\n»f\n"],
  ["tool", "f", "#!/usr/bin/python3.12\n«def f(): pass\n»f()\n"],
  ["a.php", "C::LIST", "<?php\nclass C {\n«  const LIST = 1;\n»  public function m() {}\n}\n"],
  ["a.js", "A.[Symbol.iterator]", "class A {\n«  [Symbol.iterator]() {}\n»}\n"],
  ["a.jsx", "f", "«function f()\n{/* Nothing. */}\n»let a;\n"],
  ["a.rs", "S.len", "struct S {\n    len: u8,\n}\nimpl T for S {\n«    fn len() {}\n»}\n"],
  ["a.php", "C::m", "<?php\nclass C {\n  public $m;\n«  #[Pure]\n  public function m() {}\n»}\n"],
];

for (const [name, symbol, marked] of EXTENTS) {
  const [text, expected] = parts(marked);
  Deno.test(`symbol=${symbol} in ${name}: ${expected.trim().split("\n")[0]}`, async () => {
    assert.equal(await textOf(name, text, symbol), expected);
  });
}

Deno.test("doc=true adds the comment directly above, and no other", async () => {
  for (
    const [name, marked] of [
      ["a.ts", "/* Licence. */\n\n«/**\n * Reads src/*.ts.\n */\n// deno-lint-ignore\nfunction f() {}\n»"],
      ["a.ts", "let a; /* Not\n  its own. */\n«function f() {}\n»"],
      ["a.rs", "//! The crate.\n«/// One.\n#[inline]\nfn f() {}\n»"],
      ["a.py", "#!/bin/python\n«# One.\ndef f(): pass\n»"],
    ]
  ) {
    const [text, expected] = parts(marked);
    assert.equal(await textOf(name, text, "f", { doc: true }), expected);
  }
});

Deno.test("an ambiguous name lists its places, and another language points to markers", async () => {
  const text = "class A {\n  run() {}\n}\nclass B {\n  run() {}\n}\n";
  await assert.rejects(textOf("a.js", text, "run"), /A\.run \(line 2\), B\.run \(line 5\)/);
  await assert.rejects(textOf("a.py", "def f(): pass\nx = 1\ndef f(): pass\n", "f"), /ambiguous/);
  await assert.rejects(textOf("a.lua", "function f() end\n", "f"), ({ hint }) => hint.includes("#snip"));
});

/** Three functions, or three methods, and the lines of each. `tail` stands in the body of the second. */
function program(name, isClass, tail) {
  const head = {
    js: isClass ? "$() {" : "function $() {",
    py: "def $():",
    go: "func $() {",
    rs: "fn $() {",
    java: "void $() {",
    c: "void $() {",
    php: "function $() {",
    cs: "void $() {",
    dart: "void $() {",
    kt: "fun $() {",
    scala: "def $() = {",
    swift: "func $() {",
  }[name];
  const indent = isClass ? "    " : "";
  const functions = ["first", "second", "third"].map((symbol) =>
    [
      head.replace("$", symbol),
      "    one();",
      ...(symbol === "second" ? [`    ${tail}`, "    two();"] : []),
      ...(name === "py" ? [] : ["}"]),
    ]
      .map((line) => `${indent}${line}\n`).join("")
  );
  const opening = { py: "class A:\n", rs: "impl A {\n", c: "struct A {\n" }[name] ?? "class A {\n";
  const body = isClass
    ? `${opening}${functions.join("\n")}${name === "py" ? "" : name === "c" ? "};\n" : "}\n"}`
    : functions.join("\n");
  return { text: ({ go: "package a\n", php: "<?php\n" }[name] ?? "") + body, functions };
}

Deno.test("a syntax error spares the other declarations, and never cuts its own short", async () => {
  for (const name of ["js", "py", "go", "rs", "java", "c", "php", "cs", "dart", "kt", "scala", "swift"]) {
    for (const isClass of name === "go" ? [false] : name === "java" ? [true] : [false, true]) {
      for (const tail of ["if (a) {", "}", "call(1,", ")", "a = = 1;", "@@ ? :", "a[", "}}"]) {
        const { text, functions } = program(name, isClass, tail);
        const found = (symbol) =>
          textOf(`a.${name}`, text, (isClass ? "A." : "") + symbol).catch(({ message }) => message);
        assert.equal(await found("first"), functions[0], text);
        assert.equal(await found("third"), functions[2], text);
        const second = await found("second");
        if (second !== functions[1]) assert.match(second, /could not be parsed/, text);
        if (tail === "if (a) {") assert.match(second, /could not be parsed/, text);
      }
    }
  }
});

Deno.test("extents agree with the TypeScript compiler's, on docsnip's own source", async () => {
  const folder = path.join(REPOSITORY, "lib", "document");
  let compared = 0;
  for (const name of fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"))) {
    const source = sourceOf(name, fs.readFileSync(path.join(folder, name), "utf8"));
    const file = ts.createSourceFile(name, source.text, ts.ScriptTarget.Latest, true);
    const lineOf = (offset) => file.getLineAndCharacterOfPosition(offset).line;
    for (const top of file.statements.filter(({ name }) => name)) {
      for (const node of [top, ...(top.members ?? []).filter(({ name }) => name)]) {
        const symbol = (node === top ? "" : `${top.name.text}.`) + node.name.text;
        const expected = { start: lineOf(node.getStart()), end: lineOf(node.end) + 1 };
        assert.deepEqual(await findSymbol(source, symbol, { doc: false }), expected, `${name} ${symbol}`);
        compared++;
      }
    }
  }
  assert.ok(compared > 200);
});

Deno.test("a source's symbols are listed with their lines, and an unknown language has none", async () => {
  const source = sourceOf("A.java", "class A {\n  void f() {}\n  void f(int a) {\n  }\n}\n");
  assert.deepEqual(await whenLoaded(() => listSymbols(source)), [
    { name: "A", start: 0, end: 5 },
    { name: "A.f", start: 1, end: 2 },
    { name: "A.f", start: 2, end: 4 },
  ]);
  assert.deepEqual(symbolNamesIn(source), ["A", "A.f"]);
  assert.deepEqual(listSymbols(sourceOf("a.txt", "class A {}\n")), []);
});

Deno.test("overloads that take a type predicate come together", async () => {
  const text = "function f<S>(\n  test: (value: unknown) => value is S,\n): S;\nfunction f(test: unknown) {}\n";
  const { ranges } = await whenLoaded(() => selectSymbol(sourceOf("a.ts", text), "f", {}));
  assert.deepEqual(ranges, [{ start: 0, end: 4 }]);
});

// `body=true`, `with=` and `doc=only`.
import assert from "node:assert/strict";
import { textOf } from "./support/symbols.ts";

/** Each is a file, its text, and the body of `f`. */
const BODIES = [
  [
    "a.ts",
    "export function f(a = {}): { b: 1 } { // Why.\n\n  // First.\n  g(); // Go.\n\n}\n",
    "  // First.\n  g(); // Go.\n",
  ],
  ["a.ts", "function f(a: 1): void;\nfunction f(a) {\n  g();\n}\n", "  g();\n"],
  ["a.ts", "export const f = async () => {\n  g();\n};\n", "  g();\n"],
  ["a.ts", "interface f {\n  a: 1;\n}\n", "  a: 1;\n"],
  ["a.js", "function f() { g(); }\n", "g();\n"],
  ["a.js", "function f() { g();\n               h(); }\n", "g();\nh();\n"],
  ["a.js", '// #snip "a"\nfunction f() {\n  g();\n  secret(); // #hide\n  h(); }\n// #snip\n', "g();\nh();\n"],
  [
    "a.py",
    '@test\ndef f(a={1: 2}):  # Why.\n    """Doc.\n\n    More."""\n\n    g()\n    h()  # Go.\n\nx = 1\n',
    "    g()\n    h()  # Go.\n",
  ],
  ["a.py", "def f(): return 1\n", "return 1\n"],
  ["a.py", '@overload\ndef f(a: int):\n    """Doc."""\ndef f(a):\n    "a".strip()\n', '    "a".strip()\n'],
  ["a.go", "package a\n\ntype f struct {\n\tA int\n}\n", "\tA int\n"],
  ["a.go", "package a\n\nfunc f() struct{ A int } {\n\tg()\n}\n", "\tg()\n"],
  ["a.rs", "#[test]\nfn f() {\n    g();\n}\n", "    g();\n"],
  ["a.php", "<?php\nfunction f()\n{\n    g();\n}\n", "    g();\n"],
  ["A.java", "class A {\n  @Tags({1})\n  void f() {\n    g();\n  }\n}\n", "    g();\n"],
  ["a.cpp", "A::f() : a{1}, b{2} {\n  g();\n}\n", "  g();\n"],
  ["A.cs", "class A {\n  int f() => new B { C = 1 }.D;\n}\n", "new B { C = 1 }.D\n"],
  ["a.kt", "fun f() = runTest {\n  g()\n}\n", "  g()\n"],
  ["a.kt", "fun f() = when (a) {\n  else -> 1\n}\n", "when (a) {\n  else -> 1\n}\n"],
  ["a.scala", "def f(a: Int = 1) =\n  g()\n  h()\nend f\n", "  g()\n  h()\n"],
  ["a.swift", "func f() {\n  g()\n}\n", "  g()\n"],
  ["a.rb", "def f(a,\n      b) # Why.\n  g\nend\n", "  g\n"],
  ["a.rb", "def f; g; end\n", "g;\n"],
  ["a.sh", "f() {\n  cat <<END\na\nEND\n}\n", "  cat <<END\na\nEND\n"],
  ["a.sh", "f() (\n  g\n)\n", "  g\n"],
];

for (const [name, text, expected] of BODIES) {
  Deno.test(`body=true in ${name}: ${text.replace(/\s+/g, " ").slice(0, 50)}`, async () => {
    assert.equal(await textOf(name, text, "f", { body: true, doc: true }), expected);
  });
}

Deno.test("body=true needs exactly one body with code in it", async () => {
  for (
    const [name, text, message] of [
      ["a.c", "int f(void);\n", /has no body/],
      ["a.js", "function f() {\n}\n", /has no body/],
      ["a.js", "const f = () => { a; }, g = () => { b; };\n", /has no body/],
      ["a.js", "const g = () => { b; }, f = 1;\n", /has no body/],
      ["a.py", 'def f():\n    """Doc."""\n', /has no body/],
      ["a.cpp", "void f() try { a; } catch (...) { b; }\n", /has no body/],
      ["a.cpp", "void f() { a; }\nvoid f(int) { b; }\n", /is ambiguous/],
    ]
  ) await assert.rejects(textOf(name, text, "f", { body: true }), message, text);
  await assert.rejects(textOf("a.js", "function f() { a; }\n", "f", { body: true, doc: "only" }), { code: "bad-pin" });
});

Deno.test("with= takes the one declaration that holds its text", async () => {
  const text = "void f(int a) { one(); }\nvoid f(int a, int b) { two(); }\n";
  assert.equal(await textOf("a.cpp", text, "f", { with: "int b" }), "void f(int a, int b) { two(); }\n");
  assert.equal(await textOf("a.cpp", text, "f", { with: "int a)", body: true }), "one();\n");
  await assert.rejects(textOf("a.cpp", text, "f", { with: "int a" }), /is ambiguous/);
  await assert.rejects(textOf("a.cpp", text, "f", { with: "long" }), { hint: "it has f (line 1), f (line 2)" });
  const rust = "struct S;\nimpl S {}\nimpl Eq for S {}\n";
  assert.equal(await textOf("a.rs", rust, "S", { with: "impl Eq" }), "impl Eq for S {}\n");
});

/** Each is a file, its text, and the doc comment of `f`. */
const DOCS = [
  [
    "a.ts",
    "// A note.\n/** One.\n *\n * * Two\n *     three */\n// deno-lint-ignore a\nfunction f() {}\n",
    "One.\n\n* Two\n    three\n",
  ],
  ["a.ts", "/** One. */\nfunction f(a: 1);\nfunction f(a) {}\n", "One.\n"],
  ["a.js", '// #snip "a"\n// One.\n// #snip\nfunction f() {}\n', "One.\n"],
  ["a.c", "/*********\n  One.\n    Two.\n*********/\nint f;\n", "One.\n  Two.\n"],
  ["a.go", "package a\n\n// One.\n//\n//\tcode()\n//\n//go:noinline\nfunc f() {}\n", "One.\n\n\tcode()\n"],
  [
    "a.py",
    '# A note.\ndef f():\n    """One \\"a\\".\n\n    Two\n      three.\n    """\n',
    'One "a".\n\nTwo\n  three.\n',
  ],
  ["a.py", "# One.\nf = 1\n", "One.\n"],
  ["a.rb", "# One.\n#\n# ## Two\ndef f; end\n", "One.\n\n## Two\n"],
  ["A.cs", "/// <summary>\n/// One.\n/// </summary>\n/// <remarks>Two.</remarks>\n[A]\nclass f {}\n", "One.\n\nTwo.\n"],
  ["a.rs", "/// One.\n///\n// A note.\n#[inline]\n/// Two.\nfn f() {}\n", "One.\n\nTwo.\n"],
  [
    "a.rs",
    "/// # Use\n/// ```no_run\n/// # use a;\n/// #\n/// #[test]\n/// ## b\n/// ```\n/// ```sh\n/// # c\n/// ```\nfn f() {}\n",
    "# Use\n```rust\n#[test]\n# b\n```\n```sh\n# c\n```\n",
  ],
];

for (const [name, text, expected] of DOCS) {
  Deno.test(`doc=only in ${name}: ${text.replace(/\s+/g, " ").slice(0, 50)}`, async () => {
    assert.equal(await textOf(name, text, "f", { doc: "only" }), expected);
  });
}

Deno.test("doc=only with no symbol gives the file's own comment", async () => {
  for (
    const [name, text] of [
      ["a.ts", "// Copyright 2020 A.\n\n/**\n * Own.\n *\n * @module\n */\nexport function f() {}\n"],
      ["a.js", "#!/usr/bin/env node\n/** @file Own. */\nfunction f() {}\n"],
      ["a.js", "// Own.\nconst a = require('a');\n"],
      ["a.go", "// Copyright 2020 A.\n\n//go:build a\n\n// A note.\n\n// Own.\npackage a\n"],
      ["a.py", "#!/bin/python\n# A note.\n'''Own.'''\n"],
      ["a.rb", "# frozen_string_literal: true\n\n# Own.\n\nclass A\nend\n"],
      ["a.rs", "// A note.\n#![no_std]\n/*!\nOwn.\n*/\n/// Not.\nfn f() {}\n"],
      ["a.sh", "#!/bin/sh\n# shellcheck disable=SC1\n# Own.\nset -e\n"],
      ["a.php", "<?php\n/**\n * Own.\n */\n\nnamespace A;\n"],
    ]
  ) assert.equal(await textOf(name, text), "Own.\n", text);
});

Deno.test("a Rust file's comment may hold another", async () => {
  assert.equal(await textOf("a.rs", "/*!\nMatches `a/**/b`.\n*/\n"), "Matches `a/**/b`.\n");
});

Deno.test("doc=only takes no comment that is about something else", async () => {
  for (
    const [name, text, symbol] of [
      ["a.ts", "/** Of f. */\nexport function f() {}\n"],
      ["a.c", "/* Copyright 2020 A. */\n\nint a;\n"],
      ["a.rs", "/// Of f.\n\nfn f() {}\n"],
      ["a.rs", "// A note.\nfn f() {}\n", "f"],
      ["a.ts", "/** Of the file. */\n\nfunction f() {}\n", "f"],
    ]
  ) await assert.rejects(textOf(name, text, symbol, { doc: "only" }), /has no doc comment/, text);
});

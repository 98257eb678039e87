// `omit=`, `match=`, `gap=` and `wrap=`, alone and together.
import assert from "node:assert/strict";
import { rewrite } from "./support/memory.ts";

const files = {
  "a.js": "function f() {\n  log(1);\n  log(2);\n  const port = 80;\n\n  if (port) {\n    log(3);\n  }\n}\n",
  "parts.py": 'class A:\n    def f():\n        # #snip "p"\n        a()\n        # #snip\n    def g():\n' +
    '        # #snip "p"\n        b()\n        # #snip\n        # #snip "p"\n        c()\n        # #snip\n',
  "v.sh": "# V=0\nV=2$&\n",
  "outer.md": '#pin "a.js" lines=2-4\n',
};
const expand = (words) => rewrite(`#pin ${words}\n`, { files, oneShotPins: "expand" });

for (
  const [words, text] of [
    [
      '"a.js" omit=log gap="// ..."',
      "function f() {\n  // ...\n  const port = 80;\n\n  if (port) {\n    // ...\n  }\n}",
    ],
    ['"a.js" lines=1-2,9 omit=log gap=...', "function f() {\n  ...\n}"],
    ['"a.js" lines=2-4 omit=log gap=...', "...\nconst port = 80;"],
    ['"a.js" lines=4,6 gap=...', "const port = 80;\nif (port) {"],
    ['"a.js" lines=2,4 gap=""', "log(1);\n\nconst port = 80;"],
    ['"a.js" lines=1,4,9 gap=... numbers=true', "1  function f() {\n     ...\n4    const port = 80;\n     ...\n9  }"],
    ['"parts.py" "p" gap="# ..."', "a()\n# ...\nb()\nc()"],
    ['"outer.md" omit=log', "const port = 80;"],
    ['"a.js" match=port', "const port = 80;"],
    ['"a.js" match=port numbers=true', "4  const port = 80;"],
    ['"a.js" after=port match="/log.(.)/"', "3"],
    ['"a.js" match="/(none)|port = (.*);/"', "80"],
    ['"v.sh" omit="/^#/" match="/V=(.*)/" wrap="%s and %s"', "2$& and 2$&"],
    ['"a.js" lines=2-3 wrap="try {\\n%s\\n}"', "try {\nlog(1);\nlog(2);\n}"],
    ['"a.js" match=port link=true', "const port = 80;\n\n[a.js](a.js#L4)"],
  ]
) {
  Deno.test(`#pin ${words}`, async () => {
    const result = await expand(words);
    assert.deepEqual([result.text, result.errors], [`${text}\n`, []]);
  });
}

for (
  const [words, code] of [
    ['"a.js" match=nothing', "no-selection"],
    ['"a.js" match="/(/"', "bad-pin"],
    ['"a.js" lines=2-3 omit=log', "no-selection"],
    ['"a.js" match=log gap=...', "bad-pin"],
    ['"a.js" wrap=text', "bad-pin"],
    ['"a.js" shift=1 format=text', "bad-pin"],
    ['"outer.md" shift=1 format=code', "bad-pin"],
    ['"outer.md" shift=one format=text', "bad-pin"],
  ]
) {
  Deno.test(`#pin ${words} is refused`, async () => {
    assert.deepEqual((await expand(words)).errors.map((error) => error.code), [code]);
  });
}

Deno.test("pins that differ in one option do not share a snippet", async () => {
  const pins = ["", "omit=1", "wrap=<%s>", "match=2"].map((option) => `#pin "a.js" lines=2-3 ${option}\n`).join("");
  const { text } = await rewrite(pins, { files, oneShotPins: "expand" });
  assert.equal(text, "log(1);\nlog(2);\nlog(2);\n<log(1);\nlog(2);>\nlog(2);\n");
});

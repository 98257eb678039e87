import assert from "node:assert/strict";
import { rewrite } from "../support/memory.ts";
import { assertCurrent, inFolder, pinEach, shapeOf, SNIPPETS, updated } from "../support/pages.ts";

const place = (pin, index) => `// F${index} does.\n//\n// ${pin}\nfunc F${index}() {}\n`;
const gofmt = (text) => inFolder({ "a.go": text }, async ({ run }) => (await run("gofmt", "a.go")).stdout);

Deno.test("gofmt leaves pinned code as it is, and go doc shows it as code", async () => {
  const text = await updated("a.go", `package a\n\n${pinEach(place)}`);
  assert.equal(await gofmt(text), text);
  await inFolder({ "a.go": text, "go.mod": "module a\n" }, async ({ run }) => {
    const { stdout } = await run("go", "doc", "-all");
    const blocks = stdout.match(/^ {8}.*\n(?:\n* {8}.*\n)*/gm);
    assert.deepEqual(blocks.map(shapeOf), Object.values(SNIPPETS).map(shapeOf));
  });
});

Deno.test("gofmt and update settle on links, on prose, and on the fence of an earlier release", async () => {
  const files = {
    "a.py": "def go():\n    return 1\n",
    "p.md":
      "Intro:\n\n * one\n   more\n * two\n\n1) a\n2) b\n\nOld Heading\n\nCode:\n\n```go\nif a {\n    b()\n}\n```\n",
  };
  const released = '#pin "a.py"\n// ```python\n// def go():\n//     return 1\n// ```\n// #endpin';
  const pins = ['#pin "a.py" link=true', '#pin "a.py" from=return dedent=false', '#pin "p.md"', released];
  const text = await updated("a.go", `package a\n\n${pins.map(place).join("\n")}`, files);
  const formatted = await gofmt(text);
  assert.notEqual(formatted, text);
  await assertCurrent("a.go", formatted, files);
  const edited = { "a.py": files["a.py"].replace("1", "2"), "p.md": files["p.md"].replace("two", "three") };
  assert.equal((await rewrite(formatted, { name: "a.go", files: edited })).changes.length, pins.length);
});

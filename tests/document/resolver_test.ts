import assert from "node:assert/strict";
import { DocsnipError, update } from "../../mod.ts";
import { fetchTogether, memoryReader, rewrite } from "../support/memory.ts";
import { Sandbox } from "../support/sandbox.ts";

Deno.test("a problem points at its word, and proposes what to write there", async () => {
  const files = {
    "a.js": '// #snip "setup"\nx();\n// #snip\n',
    "f.js": "function open() {}\n",
    "t.mustache": "{{cod}}",
  };
  for (
    const [words, code, faulty, replacement] of [
      ['"b.js"', "no-source", '"b.js"'],
      ['"a.js" "setpu"', "no-selection", '"setpu"', '"setup"'],
      ['"f.js" symbol=opne', "no-selection", "opne", "open"],
      ['"a.js" line=1', "bad-pin", "line", "lines"],
      ['"a.js" format=cod', "bad-pin", "cod", "code"],
      ['"a.js" lines=9', "no-selection", "9"],
      ['"a.js" from=x to=nothing', "no-selection", "nothing"],
      ['"a.js" "setup" symbol=x', "bad-pin", "x"],
      ['"a.js" template=t.mustache', "bad-template", "t.mustache"],
      ['"a.js" "set', "bad-pin", '"set'],
    ]
  ) {
    const line = `  <!-- #pin ${words} -->`;
    const [found] = (await rewrite(`\n${line}\n`, { files })).errors;
    assert.deepEqual(
      [found.code, found.line, found.endLine, line.slice(found.column - 1, found.endColumn - 1), found.replacement],
      [code, 2, 2, faulty, replacement],
    );
  }
});

Deno.test("a document's URLs are fetched side by side, and each once, even when it fails", async () => {
  const { fetch, started } = fetchTogether(3, (url) => {
    if (url.endsWith("c")) throw new DocsnipError("gone");
    return url.at(-1);
  });
  const document = [..."abcca"].map((name) => `#pin "https://example.com/${name}"\n`).join("");
  const { text, errors } = await rewrite(document, { reader: { ...memoryReader({}), fetch }, oneShotPins: "expand" });
  assert.deepEqual([text.replace(/#.*/g, "-"), errors.length, started.length], ["a\nb\n-\n-\na\n", 2, 3]);
});

Deno.test("a long chain of documents, each pinning a part of the next, is updated", async () => {
  const page = (index) => `# A\n\nText ${index}.\n\n# B\n\n<!-- #pin "${index + 1}.md" section=A -->\n`;
  const pages = Array.from({ length: 400 }, (_, index) => [`${index}.md`, page(index)]);
  using box = new Sandbox({ ...Object.fromEntries(pages), "400.md": "# A\n\nLast.\n" });
  assert.deepEqual((await update([], { cwd: box.root })).diagnostics, []);
  assert.match(box.read("0.md"), /Text 1\./);
});

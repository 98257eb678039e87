import assert from "node:assert/strict";
import { DocsnipError } from "../../lib/diagnostics/mod.ts";
import { fetchTogether, memoryReader, rewrite } from "../support/memory.ts";

const pinsOf = (paths) => paths.map((path) => `<!-- #pin ${path} -->\n<!-- #endpin -->\n\n`).join("");
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const shownIn = (text) => [...text.matchAll(/^run\((\d+)\)/gm)].map(([, number]) => Number(number));

Deno.test("wherever a faulty pin stands among many, it is reported once and the others get their own sources", async () => {
  const files = Object.fromEntries(numbered(40, (index) => [`${index}.js`, `run(${index});\n`]));
  for (
    const [words, code] of [['"gone.js"', "no-source"], ['"0.js" line=1', "bad-pin"], ['"0.js" "x"', "no-selection"]]
  ) {
    for (const faulty of [[0], [1, 2], [15], [16, 39], [17]]) {
      const reader = memoryReader(files);
      const document = pinsOf(numbered(40, (index) => faulty.includes(index) ? words : `"${index}.js"`));
      const { text, errors } = await rewrite(document, { reader });
      assert.deepEqual(errors.map(({ code, line }) => [code, line]), faulty.map((index) => [code, index * 3 + 1]));
      assert.deepEqual(shownIn(text), numbered(40, Number).filter((index) => !faulty.includes(index)));
      assert.equal(new Set(reader.reads).size, reader.reads.length, "no source is read twice");
    }
  }
});

Deno.test("sources are read ahead of their pins, but only a few, and fewer if they are large", async () => {
  for (const [length, expected] of [[10, 16], [600_000, 2]]) {
    const reader = memoryReader(
      Object.fromEntries(numbered(20, (index) => [`${index}.js`, `a\n${"b".repeat(length)}`])),
    );
    let readsAtFirstPin;
    const onChange = () => readsAtFirstPin ??= reader.reads.length;
    await rewrite(pinsOf(numbered(20, (index) => `"${index}.js" lines=1`)), { reader, onChange });
    assert.equal(readsAtFirstPin, expected);
  }
});

Deno.test("kept pins of URLs are fetched side by side, and each once, with files between them", async () => {
  const { fetch, started } = fetchTogether(3, (url) => {
    if (url.endsWith("3.js")) throw new DocsnipError("gone");
    return `run(${url.at(-4)});\n`;
  });
  const paths = [1, 2, 3, 1].flatMap((number) => ['"0.js"', `"https://example.com/${number}.js"`]);
  const { text, errors } = await rewrite(pinsOf(paths), {
    reader: { ...memoryReader({ "0.js": "run(0);\n" }), fetch },
  });
  assert.deepEqual([shownIn(text), errors.length, started.length], [[0, 1, 0, 2, 0, 0, 1], 1, 3]);
});

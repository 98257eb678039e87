import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { memoryReader, rewrite } from "../support/memory.ts";
import { Sandbox } from "../support/sandbox.ts";

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const expand = (document, files) => rewrite(document, { files, oneShotPins: "expand" });

Deno.test("a source over 64 MiB is refused", async () => {
  using box = new Sandbox({ "huge.txt": "text\n".repeat(20_000) });
  fs.truncateSync(box.path("huge.txt"), 64 * 2 ** 20 + 1);
  const { code, stderr } = await box.run([], { stdin: '#pin "huge.txt"\n' });
  assert.deepEqual([code, stderr], [1, "<stdin>:1:6: error: huge.txt is over the limit of 64 MiB\n"]);
});

const REFUSALS = {
  "pages that each pin the next ten times": [
    '#pin "0.md"\n',
    Object.fromEntries(many(20, (at) => [`${at}.md`, (at < 19 ? `#pin "${at + 1}.md"\n` : "text\n").repeat(10)])),
    /limit of 64 MiB/,
  ],
  "a long prefix on many lines": [`${" ".repeat(60_000)}#pin "a"\n`, { a: "x\n".repeat(100_000) }, /limit of 64 MiB/],
  "a template that repeats its code": [
    '#pin "a" template=t\n',
    { a: "x".repeat(1_000_000), t: "{{{code}}}".repeat(10_000) },
    /limit of 64 MiB/,
  ],
  "a range given many times": [
    `#pin "a" lines=${"1,".repeat(20_000)}1\n`,
    { a: "x".repeat(1_000_000) },
    /limit of 64 MiB/,
  ],
  "inclusion 33 deep": [
    '#pin "0.md"\n',
    Object.fromEntries(many(33, (at) => [`${at}.md`, at < 32 ? `#pin "${at + 1}.md"\n` : "end\n"])),
    /limit of 32/,
  ],
  "a pin line over 64 KiB": [`#pin "a" from="${"x".repeat(65_536)}"\n`, { a: "" }, /limit of 64 KiB/],
  "a pattern that would backtrack for ever": [
    '#pin "a" from="/^(a+)+$/"\n',
    { a: `${"a".repeat(5000)}!\n` },
    /no line/,
  ],
};

for (const [title, [document, files, message]] of Object.entries(REFUSALS)) {
  Deno.test(`refused: ${title}`, async () => {
    const { text, errors } = await expand(document, files);
    assert.match(errors[0].message, message);
    assert.ok(text === document);
  });
}

Deno.test("100,000 pins without end lines", async () => {
  const { text, errors } = await expand('<!-- #pin "a.js" -->\ntext\n'.repeat(100_000), { "a.js": "one();\n" });
  assert.deepEqual(errors, []);
  assert.ok(text === '<!-- #pin "a.js" -->\n\n```js\none();\n```\n\n<!-- #endpin -->\ntext\n'.repeat(100_000));
});

Deno.test("100,000 markers in one source, side by side or nested", async () => {
  const files = {
    "flat.js": many(100_000, (at) => `// #snip "s${at}"\n${at}\n// #snip\n`).join(""),
    "nested.js": `${many(100_000, (at) => `// #region s${at}\n`).join("")}core\n${"// #endregion\n".repeat(100_000)}`,
  };
  const { text } = await expand(
    `${many(2000, (at) => `#pin "flat.js" "s${at * 50}"\n`).join("")}#pin "nested.js" "s0"\n`,
    files,
  );
  assert.equal(text, `${many(2000, (at) => `${at * 50}\n`).join("")}core\n`);
});

Deno.test("a line of 100 MiB flows through", async () => {
  using box = new Sandbox({ "a.js": "one();\n" });
  const { child, ended } = box.start([]);
  let [length, tail] = [0, ""];
  child.stdout.removeAllListeners("data").on("data", (chunk) => {
    length += chunk.length;
    tail = (tail + chunk.subarray(-8)).slice(-8);
  });
  const block = Buffer.alloc(2 ** 20, "x");
  for (let written = 0; written < 100; written++) await new Promise((resolve) => child.stdin.write(block, resolve));
  // Had the line been held, nothing would have come out yet.
  assert.ok(length > 90 * 2 ** 20);
  child.stdin.end('\n#pin "a.js"\n');
  assert.equal((await ended).code, 0);
  assert.deepEqual([length, tail], [100 * 2 ** 20 + 8, "\none();\n"]);
});

Deno.test("a selection that fails is tried once, however many pins ask for it", async () => {
  const reader = memoryReader({ "a.md": '#pin "gone.md"\n' });
  let attempts = 0;
  const counting = { ...reader, locate: (file) => (attempts += Number(file.endsWith("gone.md")), reader.locate(file)) };
  const { errors } = await rewrite('#pin "a.md"\n'.repeat(3), { reader: counting, oneShotPins: "expand" });
  assert.deepEqual([errors.map(({ line }) => line), attempts], [[1, 2, 3], 1]);
});

Deno.test("each limit is refused by name under a cap on memory", async () => {
  using box = new Sandbox({
    "big.txt": Buffer.alloc(65 << 20, "x"),
    ...Object.fromEntries(many(30, (n) => [`twice${n}.md`, `#pin "twice${n + 1}.md"\n`.repeat(2)])),
    "twice30.md": "x\n",
    ...Object.fromEntries(many(40, (n) => [`deep${n}.md`, `#pin "deep${n + 1}.md"\n`])),
  });
  const stdin = ["big.txt", "twice0.md", "deep0.md", "x".repeat(70_000)].map((path) => `#pin "${path}"\n`).join("");
  const cap = "--max-old-space-size=256";
  const { code, stderr } = await box.spawn([], { stdin, env: { DENO_V8_FLAGS: cap, NODE_OPTIONS: cap } });
  assert.equal(code, 1);
  assert.deepEqual(stderr.match(/limit of \d+(?: .iB)?/g), [
    "limit of 64 MiB",
    "limit of 64 MiB",
    "limit of 32",
    "limit of 64 KiB",
  ]);
});

Deno.test("a pattern that is too large for the engine is refused", async () => {
  using box = new Sandbox({
    pimydoc: `[pimydoc]\nREGEX_SOURCE_FILTER:c${"$".repeat(30_000)}\n[a::b]\nText\n`,
    "a.c": "",
  });
  const { code, stderr } = await box.run(["check"]);
  assert.notEqual(code, 0);
  assert.match(stderr, /too large a pattern/);
});

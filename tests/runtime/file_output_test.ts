import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { FileOutput } from "../../lib/runtime/file_output.ts";
import { inShell, posixOnly, Sandbox, until } from "../support/sandbox.ts";

const BLOCK = 256 * 1024;
/** Text in which no line repeats, so that a block out of its place shows. */
const textOf = (length) =>
  Array.from({ length: length / 70 + 1 }, (_, line) => `${String(line).padEnd(69, ".")}\n`).join("").slice(0, length);

Deno.test("a redirected file gets every byte in order, between those of other writers", posixOnly, async () => {
  const texts = [0, 1, BLOCK - 1, BLOCK, BLOCK + 1, 2 * BLOCK, 5 * BLOCK + 77].map(textOf);
  const code = `${textOf(3 * BLOCK)}\n`;
  using box = new Sandbox({ ...texts, "a.js": code, "pin.md": '#pin "a.js"\n' });
  for (const redirect of [">", ">>"]) {
    box.write({ out: "old\n" });
    const script = `{ echo before; cat 6 | "$@" && echo after; } ${redirect} out`;
    const { stderr } = await box.run([...Object.keys(texts), "pin.md", "-"], inShell(script));
    const expected = `${redirect === ">>" ? "old\n" : ""}before\n${texts.join("")}${code}${texts[6]}after\n`;
    assert.deepEqual([box.read("out") === expected, stderr], [true, ""], redirect);
  }
});

Deno.test("a redirected file keeps up with input that trickles, however much a line brings", posixOnly, async () => {
  const code = `${textOf(BLOCK + 100_000)}\n`;
  using box = new Sandbox({ "a.js": code, out: "" });
  const { child, ended } = box.start([], inShell('exec "$@" > out'));
  child.stdin.write('#pin "a.js"\n');
  await until(() => box.read("out") === code, "the snippet is in the file");
  child.stdin.end("last");
  assert.deepEqual([(await ended).code, box.read("out") === `${code}last`], [0, true]);
});

Deno.test("a redirected file that runs out of room is an error", posixOnly, async () => {
  const limit = 80 * BLOCK;
  const text = textOf(limit + 3 * BLOCK);
  // The write that fails is the closing one, or one that others follow.
  for (const length of [limit + 10, text.length]) {
    using box = new Sandbox({ "in.md": text.slice(0, length) });
    const script = `trap '' XFSZ; ulimit -f ${limit / 1024}; "$@" > out`;
    const { code, stderr } = await box.run(["in.md"], inShell(script));
    assert.match(stderr, /^docsnip: error: cannot write the output: [^\n]*large[^\n]*\n$/);
    assert.deepEqual([code, box.read("out") === text.slice(0, limit)], [2, true]);
  }
});

Deno.test("messages that go to the same file start their own lines", posixOnly, async () => {
  using box = new Sandbox({ "in.md": `${textOf(70 * 2000)}#pin "missing"\n`.repeat(20) });
  await box.run(["in.md"], inShell('"$@" > out 2>&1'));
  assert.equal(box.read("out").match(/^in\.md:\d+:\d+: error: /gm).length, 20);
});

/** Writes three blocks, with `write` in place of the asynchronous `fs.write`. Gives the file's text, and any error. */
async function writeBlocks(write) {
  using box = new Sandbox();
  const descriptor = fs.openSync(box.path("out"), "w");
  const output = new FileOutput(descriptor);
  const original = fs.write;
  fs.write = write;
  let error;
  try {
    for (const letter of "abc") await output.write(Buffer.alloc(BLOCK, letter));
  } catch (caught) {
    error = caught.message;
  } finally {
    await output.flush().finally(() => fs.write = original);
    fs.closeSync(descriptor);
  }
  return { text: box.read("out"), error };
}

Deno.test("a block stays as it is while a slow disk takes it in parts", async () => {
  const { text, error } = await writeBlocks((descriptor, bytes, at, length, _position, done) =>
    setTimeout(() => done(null, fs.writeSync(descriptor, bytes, at, Math.min(length, 200_000))))
  );
  assert.deepEqual([text === [..."abc"].map((letter) => letter.repeat(BLOCK)).join(""), error], [true, undefined]);
});

Deno.test("a block that fails is reported, and what followed it is not written", async () => {
  const { text, error } = await writeBlocks((...args) => setTimeout(args.at(-1), 0, { code: "ENOSPC" }));
  assert.deepEqual([text.length, error], [0, "cannot write the output: the disk is full"]);
});

Deno.test("an input that is also the output is refused, rather than read without end", posixOnly, async () => {
  for (
    const [words, name, expected] of [
      ["a.md >> a.md", "a.md", "a\n"],
      ["< a.md >> a.md", "<stdin>", "a\n"],
      ["link.md >> a.md", "link.md", "a\n"],
      ["b.md a.md b.md > a.md", "a.md", "b\nb\n"],
      // An empty file has an end, so `docsnip *.md > a.md` can be run again.
      ["a.md b.md > a.md", undefined, "b\n"],
    ]
  ) {
    using box = new Sandbox({ "a.md": "a\n", "b.md": "b\n", "link.md": { symlink: "a.md" } });
    const { code, stderr } = await box.run([], inShell(`ulimit -f 20000; "$@" ${words}`));
    assert.deepEqual(
      [code, stderr.split("\n")[0], box.read("a.md")],
      name ? [2, `docsnip: error: ${name} is also the output`, expected] : [0, "", expected],
    );
  }
});

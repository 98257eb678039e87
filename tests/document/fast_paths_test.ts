// Each quick way of doing something gives what the plain way gives.
import assert from "node:assert/strict";
import { posix } from "node:path";
import fc from "fast-check";
import { resolvePinPath } from "../../lib/document/resolve/locator.ts";
import { keepBytes } from "../../lib/project/disk.ts";
import { Project } from "../../lib/project/project.ts";
import { Source } from "../../lib/snippets/source.ts";
import { fromUtf8, isUtf8Of, sameBytes, toUtf8 } from "../../lib/text/bytes.ts";
import { readJsonString } from "../../lib/text/json_string.ts";
import { splitLines, trimBlankLines, trimBlankText } from "../../lib/text/lines.ts";
import { forAll } from "../support/generators.ts";
import { rewrite } from "../support/memory.ts";
import { Sandbox } from "../support/sandbox.ts";

const textOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));

Deno.test("a pin's path is joined as node:path joins it", () => {
  const folders = fc.constantFrom("/", "/a", "/a/b.c", "/a/b/", "/a/../b");
  return forAll([folders, textOf("../", "./", "/", "x", ".", "y/")], 2000, (folder, path) => {
    const joined = posix.join(folder, path).replace(/(?<=.)\/$/, "");
    assert.equal(resolvePinPath(path, { refDir: folder, root: folder }, posix), joined);
  });
});

Deno.test("invalid bytes are not the replacement character that they decode to", () => {
  assert.equal(isUtf8Of("\ufffd", Uint8Array.of(0xff)), false);
  assert.equal(isUtf8Of("a", toUtf8("\ufeffa")), false);
  assert.equal(isUtf8Of("é\ufffd", toUtf8("é\ufffd")), true);
});

Deno.test("a string is read as JSON reads it", () =>
  forAll([textOf("a", "é", "𝒳", '"', "\\", "\n", " ", "]")], 500, (value) => {
    const literal = JSON.stringify(value);
    assert.deepEqual(readJsonString(`x${literal} "y"`, 1), { value, end: literal.length + 1 });
  }));

Deno.test("the lines of a source are found and trimmed as if it were split", () =>
  forAll([textOf("a", "#x", "\n", "\n", " ", "\u00a0")], 1000, (text) => {
    const source = new Source({ path: "/a", name: "a", text });
    const lines = splitLines(source.text);
    const found = lines.map((text, index) => ({ index, text })).filter(({ text }) => text.includes("#x"));
    assert.deepEqual([source.linesWith(/#x/), source.linesWith(/#x/g)], [found, found]);
    assert.deepEqual(splitLines(trimBlankText(source.text)), trimBlankLines(lines));
  }));

Deno.test("copies that share a buffer leave each other alone", () => {
  const originals = Array.from({ length: 200 }, (_, number) => new Uint8Array(number * 100).fill(number));
  assert.ok(
    originals.map(keepBytes).every((copy, number) => copy !== originals[number] && sameBytes(copy, originals[number])),
  );
});

Deno.test("a snippet is the same in a source with few markers and in one with many", async () => {
  const parts = '// #snip "é"\none\n// #snip "b"\ntwo\n// #snip end "é"\n// #snip\n// #snip "é"\nthree\n// #snip\n';
  for (const others of [0, 40]) {
    const files = { "a.js": '// #snip "x"\n// #snip\n'.repeat(others) + parts };
    const { text } = await rewrite('#pin "a.js" "e\u0301"\n#pin "a.js" "b"\n', { files, oneShotPins: "expand" });
    assert.equal(text, "one\ntwo\nthree\ntwo\n");
  }
});

Deno.test("a file that was read outlasts the next read", () => {
  using box = new Sandbox({ a: "first", b: "second" });
  const { reader } = new Project({ cwd: box.root });
  const [first, second] = ["a", "b"].map((name) => reader.read(box.path(name)));
  assert.deepEqual([fromUtf8(first), fromUtf8(second)], ["first", "second"]);
});

Deno.test("lines are numbered alike with each kind of line end", async () => {
  const { errors } = await rewrite('é\r\r\n```\n\r```\r<!-- #pin "gone.js" -->\n\n<!-- #pin "gône.js" -->');
  assert.deepEqual(errors.map(({ line, message }) => [line, message]), [[6, "no file gone.js"], [
    8,
    "no file gône.js",
  ]]);
});

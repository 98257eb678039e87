// Each quick way of doing something gives what the plain way gives.
import assert from "node:assert/strict";
import { posix } from "node:path";
import fc from "fast-check";
import { resolvePinPath } from "../../lib/document/resolve/locator.ts";
import { keepBytes } from "../../lib/project/disk.ts";
import { Source } from "../../lib/snippets/source.ts";
import { isUtf8Of, sameBytes, toUtf8 } from "../../lib/text/bytes.ts";
import { readJsonString } from "../../lib/text/json_string.ts";
import { splitLines, trimBlankLines, trimBlankText } from "../../lib/text/lines.ts";
import { forAll } from "../support/generators.ts";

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

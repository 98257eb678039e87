import fc from "fast-check";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { cut, documentBytes, forAll, PLACES, SOURCES } from "../support/generators.ts";
import { rewrite } from "../support/memory.ts";

const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 5 });
const options = fc.record({
  name: fc.constantFrom(...PLACES.map(({ name }) => name)),
  keptPins: fc.constantFrom("refresh", "strip", "remove"),
  oneShotPins: fc.constant("expand"),
  files: fc.constant(SOURCES),
});

async function assertSameWhenCut(bytes, sizes, options) {
  const [whole, pieces] = [await rewrite(bytes, options), await rewrite(cut(bytes, sizes), options)];
  assert.equal(pieces.bytes.toString("latin1"), whole.bytes.toString("latin1"));
  assert.deepEqual(pieces.diagnostics, whole.diagnostics);
}

Deno.test("any cutting of the input gives the same bytes and diagnostics", () =>
  forAll([documentBytes, sizes, options], 1200, assertSameWhenCut));

Deno.test("so does one byte at a time", () =>
  forAll([documentBytes, fc.constant([1]), options], 100, assertSameWhenCut));

Deno.test("so does any cutting of lines near the limit of a directive", () => {
  const longLine = fc.tuple(
    fc.constantFrom("", "```", '#pin "a.js" "x"', '<!-- #pin "a.js" ', "rule::1 "),
    fc.integer({ min: 65_533, max: 65_539 }),
    fc.constantFrom("\n", "\r\n", "\r", ""),
  ).map(([start, length, end]) => Buffer.from(start.padEnd(length) + end));
  const bytes = fc.tuple(documentBytes, longLine, documentBytes).map((parts) => Buffer.concat(parts));
  const largeSizes = fc.array(fc.constantFrom(1, 999, 65_535, 65_536, 65_537), { minLength: 1 }).map((
    sizes,
  ) => [...sizes, 4000]);
  return forAll([bytes, largeSizes, options], 80, assertSameWhenCut);
});

Deno.test("bytes with no directive pass through", () =>
  forAll([fc.uint8Array({ maxLength: 300, size: "max" }), sizes], 300, async (bytes, sizes) => {
    assert.deepEqual((await rewrite(cut(bytes, sizes), { oneShotPins: "expand" })).bytes, Buffer.from(bytes));
  }));

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { searchView } from "../../lib/runtime/search_view.ts";
import { readChunks } from "../../lib/runtime/stdio.ts";
import { Sandbox } from "../support/sandbox.ts";

async function chunksOf(text, options) {
  using box = new Sandbox({ input: text });
  const descriptor = fs.openSync(box.path("input"), "r");
  const chunks = [];
  for await (const chunk of readChunks(descriptor, { name: "input", ...options })) {
    chunks.push(Buffer.from(chunk).toString());
  }
  fs.closeSync(descriptor);
  return chunks;
}

const numberedLines = (width, count) =>
  Array.from({ length: count }, (_, index) => `${String(index).padEnd(width)}\n`).join("");

Deno.test("no byte is lost or repeated where a chunk leaves its last line to the next", async () => {
  for (const width of [6, 4094, 4095, 4096, 100_000]) {
    const text = numberedLines(width, Math.ceil(600_000 / width));
    for (const length of [0, 32_767, 32_768, 40_001, 49_152, 65_536, 65_537, 262_144, text.length]) {
      for (const isInterruptible of [false, true]) {
        const chunks = await chunksOf(text.slice(0, length), { prefersWholeLines: true, isInterruptible });
        assert.ok(chunks.join("") === text.slice(0, length) && !chunks.includes(""), `${width}, ${length}`);
      }
    }
  }
});

Deno.test("chunks end with a line only on request, and a small one holds nothing back", async () => {
  const text = numberedLines(10, 30_000);
  const endsInLine = (chunk) => chunk.endsWith("\n");
  assert.ok((await chunksOf(text, { prefersWholeLines: true })).every(endsInLine));
  assert.ok(!(await chunksOf(text)).every(endsInLine));
  assert.deepEqual(await chunksOf("a\nb", { prefersWholeLines: true }), ["a\nb"]);
});

Deno.test("a search view has one character for each byte, whatever memory holds them", () => {
  const all = Array.from({ length: 256 }, (_, byte) => byte);
  for (
    const memory of [new ArrayBuffer(300), new SharedArrayBuffer(300), new ArrayBuffer(300, { maxByteLength: 400 })]
  ) {
    const bytes = new Uint8Array(memory, 3, 256);
    bytes.set(all);
    assert.deepEqual([searchView(bytes), searchView(bytes.subarray(9, 9))], [String.fromCharCode(...all), ""]);
  }
});

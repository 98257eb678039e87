import assert from "node:assert/strict";
import fs from "node:fs";
import { update } from "../../mod.ts";
import { ReadAhead } from "../../lib/project/read_ahead.ts";
import { SEARCHED_BYTES } from "../../lib/project/relevant_files.ts";
import { Sandbox } from "../support/sandbox.ts";

const PIN = '<!-- #pin "a.js" -->\n<!-- #endpin -->\n';
const rowOf = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`d${10 + index}.md`, PIN]));
const sized = (length) => `${"\n".repeat(length - PIN.length)}${PIN}`;

Deno.test("files are read ahead only in a row of documents, and what cannot be is left to the caller", () => {
  using box = new Sandbox({ ...rowOf(8), "d13.md": sized(SEARCHED_BYTES), "d14.md": sized(SEARCHED_BYTES - 1) });
  const paths = Object.keys(rowOf(8)).map((name) => box.path(name));
  fs.rmSync(box.path("d15.md"));
  const lengthsWhen = (isRelevant) => {
    const ahead = new ReadAhead(paths);
    return paths.map((_, index) => [ahead.contentAt(index)?.length ?? 0, ahead.note(isRelevant)][0]);
  };
  assert.deepEqual(lengthsWhen(true), [0, 0, PIN.length, 0, SEARCHED_BYTES - 1, 0, PIN.length, PIN.length]);
  assert.deepEqual(lengthsWhen(false), Array(8).fill(0));
});

Deno.test("a file is treated the same in a row of documents as on its own", async () => {
  const odd = {
    "e1.md": { text: `\ufeff${PIN}`, encoding: "utf16le" },
    "e2.md": { text: PIN, encoding: "utf16le" },
    "e3.md": `\0\n${PIN}`,
    "e4.md": sized(SEARCHED_BYTES - 1),
    "e5.md": sized(SEARCHED_BYTES),
    "e6.md": "",
    "e7.md": { text: `café\r\n\r\n${PIN.replaceAll("\n", "\r\n")}`, encoding: "latin1" },
    "e8.md": `\ufeffcafé\n\n${PIN}`,
    "e9.md": PIN.replace("#pin", "#Pin"),
  };
  const outcomeOf = async (name, files) => {
    using box = new Sandbox({ "a.js": "run();\n", ...files });
    const { diagnostics } = await update([], { cwd: box.root });
    return [box.read(name, "latin1"), diagnostics.filter(({ file }) => file === name)];
  };
  for (const [name, content] of Object.entries(odd)) {
    const alone = await outcomeOf(name, { [name]: content });
    assert.deepEqual(await outcomeOf(name, { ...rowOf(5), ...odd, [name]: content }), alone, name);
    assert.deepEqual(await outcomeOf(name, { ...rowOf(5), [name]: content }), alone, name);
  }
});

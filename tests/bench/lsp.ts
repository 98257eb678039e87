// deno run -A tests/bench/lsp.ts
// How soon the language server answers an edit in a project of 10,000 pins, against a full `check` by the same program.
// DOCSNIP may name a build. It fails if an edit takes a tenth of the check or more.
import assert from "node:assert/strict";
import process from "node:process";
import { Editor } from "../support/editor.ts";
import { Sandbox } from "../support/sandbox.ts";
import { pinnedProject } from "./inputs.ts";

const DOCUMENT = "docsnip/docs/d0/p0.md";
const SOURCE = "docsnip/src/m0/f0.ts";

async function medianOf(rounds, step) {
  const times = [];
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    await step(round);
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[rounds >> 1];
}

using box = new Sandbox();
pinnedProject(box.root, 2000);
const check = await medianOf(7, async () => assert.equal((await box.spawn(["check"], { cwd: "docsnip" })).code, 0));
console.log(`${"a full check".padEnd(26)}${check.toFixed(1).padStart(8)} ms`);

const rootUri = new URL(`file://${box.path("docsnip")}`).href;
await using editor = await Editor.start(box, { spawns: true, initialize: { rootUri }, open: [DOCUMENT, SOURCE] });
const start = await medianOf(1, () => editor.ask("codeLens", SOURCE));
console.log(`${"reading the project".padEnd(26)}${start.toFixed(1).padStart(8)} ms`);

// Each edit is made and undone in turn, and is timed until the document's diagnostics show it.
for (
  const [title, file, right, wrong, code] of [
    ["an edit of a pin's body", DOCUMENT, "export const", "export let", "stale"],
    ["an edit of a pin's path", DOCUMENT, "f0.ts", "f0.t", "no-source"],
    ["an edit of a source", SOURCE, "export const", "export let", "stale"],
  ]
) {
  const edit = await medianOf(100, async (round) => {
    const isUndo = round % 2 === 1;
    const published = editor.next(({ params }) => params?.uri === editor.uri(DOCUMENT));
    editor.type(file, ...isUndo ? [wrong, right] : [right, wrong]);
    assert.deepEqual((await published).params.diagnostics.map(({ code }) => code), isUndo ? [] : [code]);
  });
  console.log(`${title.padEnd(26)}${edit.toFixed(1).padStart(8)} ms  ${(edit / check).toFixed(3)} × a full check`);
  if (edit >= check / 10) process.exitCode = 1;
}

// Runs the examples of a page of the manual, from the top, in one temporary folder. A code block is an example when its
// info string is one of these:
//
//   js title="a.js"      The file a.js is written with this text.
//   md updated="a.md"    `docsnip update a.md` must give this text. If there is no a.md yet, it starts from this text
//                        with its pins emptied.
//   console              Each `$` line is run, and must print the lines below it.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { Parser } from "commonmark";
import { Shell } from "./shell.ts";
import { REPOSITORY, Sandbox } from "./sandbox.ts";

export const readPage = (page) => fs.readFileSync(path.join(REPOSITORY, page), "utf8");

/** The nodes of one type in a Markdown text, such as `code_block` or `link`. */
export function nodesIn(markdown, type) {
  const nodes = [];
  const walker = new Parser().parse(markdown).walker();
  for (let step; (step = walker.next());) if (step.entering && step.node.type === type) nodes.push(step.node);
  return nodes;
}

/** Fails at the first example that is not true, or when the page has none. `files` are there from the start. */
export async function assertExamples(page, files = {}) {
  using box = new Sandbox(files);
  const shell = new Shell(box.root, { NO_COLOR: "1" });
  let examples = 0;
  for (const { info, literal: text, sourcepos: [[line]] } of nodesIn(readPage(page), "code_block")) {
    const [, kind, name] = /\b(title|updated)="(.+?)"/.exec(info) ?? [];
    if (kind === "title") box.write({ [name]: text });
    if (kind !== "updated" && info !== "console") continue;
    const actual = kind ? await afterUpdate(box, name, text) : await shell.transcript(text.match(/(?<=^\$ ).*/gm));
    assert.equal(actual, text, `${page}:${line} should read:\n${actual}`);
    examples++;
  }
  assert.ok(examples > 0, `${page} has no example`);
}

async function afterUpdate(box, name, text) {
  if (!box.has(name)) {
    box.write({ [name]: text });
    await box.run(["update", "--remove", name]);
    assert.notEqual(box.read(name), text, `${name} has no pin`);
  }
  const { code, stderr } = await box.run(["update", name]);
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" }, name);
  return box.read(name);
}

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { checkAs } from "../dialects/in_process.ts";
import { Sandbox } from "../support/sandbox.ts";

const FIRST_LINE = Buffer.from("Untouched café\t \n\n");
const LAST_LINE = Buffer.from("\n\nUntouched  naïve ");

/** What a tool proposes for the files that exist. */
async function proposalsOf(tool, { args, cwd = ".", stdin = "" }, files) {
  using box = new Sandbox({ ...files, [`${cwd}/.keep`]: "" });
  const { proposals } = await checkAs(tool, args, { cwd: box.path(cwd), stdin: stdin.text ?? stdin });
  return proposals.filter(({ before }) => before).map(({ path, after }) => ({
    name: path.slice(box.root.length + 1).replaceAll("\\", "/"),
    after: Buffer.from(after),
  }));
}

const framed = (files, names) => ({
  ...files,
  ...Object.fromEntries(names.map((name) => [name, Buffer.concat([FIRST_LINE, files[name], LAST_LINE])])),
});
// The first line end after the document is that of its own last line.
const keepsFrame = ({ after }) => after.includes(FIRST_LINE) && after.includes(LAST_LINE.subarray(1));
const editedInPlace = new WeakMap();

/** An older tool's syntax. A document that it edits in place gets a first and a last line, which must stay. */
export async function fuzzDialect({ tool, example, files: original }, files) {
  if (!editedInPlace.has(example)) {
    const changed = (await proposalsOf(tool, example, original)).map(({ name }) => name).filter((name) =>
      Buffer.isBuffer(original[name])
    );
    const kept = (await proposalsOf(tool, example, framed(original, changed))).filter(keepsFrame);
    editedInPlace.set(example, kept.map(({ name }) => name));
  }
  await proposalsOf(tool, example, files);
  const documents = editedInPlace.get(example);
  if (documents.length === 0) return;
  for (const proposal of await proposalsOf(tool, example, framed(files, documents))) {
    assert.ok(!documents.includes(proposal.name) || keepsFrame(proposal), `${proposal.name} lost text of its own`);
  }
}

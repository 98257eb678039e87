import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { clearAbandonedIn } from "../../lib/project/temporary_files.ts";
import { applyProposal } from "../../lib/project/writer.ts";
import { isInstalled, Sandbox, until } from "../support/sandbox.ts";

const PIN = '<!-- #pin "a.js" -->\n';
const temporaryFiles = (box) => fs.readdirSync(box.root).filter((name) => name.endsWith(".tmp")).sort();
const bytes = (text) => new TextEncoder().encode(text);

/** A run that has begun its output and waits for more input. */
async function startWriting(box, name) {
  const run = box.start(["-o", name]);
  run.child.stdin.write(`${name}\n`);
  const isOwn = (file) => box.read(file) === `${name}\n`;
  await until(() => temporaryFiles(box).some(isOwn), "the output is begun");
  return { ...run, temporary: temporaryFiles(box).find(isOwn) };
}

Deno.test("a file keeps its group when its owner cannot be kept", {
  ignore: process.getuid?.() !== 0 || !isInstalled("setpriv"),
}, async () => {
  using box = new Sandbox({ "a.js": "one();\n", "doc.md": PIN });
  fs.chownSync(box.path("doc.md"), 1234, 5678);
  fs.chmodSync(box.path("doc.md"), 0o664);
  const wrapper = ["setpriv", "--groups=5678", "--bounding-set=-all", "--inh-caps=-all"];
  assert.equal((await box.run(["update"], { wrapper })).code, 0);
  const { uid, gid, mode } = fs.statSync(box.path("doc.md"));
  assert.deepEqual([uid, gid, mode & 0o777], [0, 5678, 0o664]);
});

Deno.test("the next run clears the temporary file of a killed run, and not that of a live one", async () => {
  using box = new Sandbox({ "a.js": "one();\n", "doc.md": PIN });
  const [live, killed] = [await startWriting(box, "live.txt"), await startWriting(box, "killed.txt")];
  fs.utimesSync(box.path(live.temporary), 0, 0);
  killed.child.kill("SIGKILL");
  await killed.ended;
  assert.equal(temporaryFiles(box).length, 2);
  await box.run(["update", "doc.md"]);
  const left = temporaryFiles(box);
  live.child.stdin.end();
  assert.deepEqual([(await live.ended).code, box.read("live.txt"), left], [0, "live.txt\n", [live.temporary]]);
});

for (const args of [["update"], ["update", "doc.md"]]) {
  Deno.test(`${args.join(" ")} clears it with nothing to write, and check does not`, async () => {
    using box = new Sandbox({ "doc.md": "Text.\n" });
    const killed = await startWriting(box, "killed.txt");
    killed.child.kill("SIGKILL");
    await killed.ended;
    await box.run(["check"]);
    assert.deepEqual(temporaryFiles(box), [killed.temporary]);
    await box.run(args);
    assert.deepEqual(temporaryFiles(box), []);
  });
}

Deno.test("a file from another machine is cleared after a day, and a look-alike never", () => {
  const [fresh, old, link] = ["a", "b", "c"].map((letter) => `.docsnip-0123abcd-999999999-${letter.repeat(8)}.tmp`);
  using box = new Sandbox({ [fresh]: "", [old]: "", ".docsnip-notes.tmp": "", [`${link}/inner`]: "" });
  for (const name of [old, link, ".docsnip-notes.tmp"]) fs.utimesSync(box.path(name), 0, 0);
  clearAbandonedIn(box.root);
  assert.deepEqual(temporaryFiles(box), [fresh, link, ".docsnip-notes.tmp"]);
});

Deno.test("it is no error that another run has just written the same bytes", () => {
  for (const before of [bytes("old"), undefined]) {
    using box = new Sandbox({ "doc.md": "new" });
    applyProposal({ path: box.path("doc.md"), name: "doc.md", before, after: bytes("new") });
    assert.deepEqual([fs.readdirSync(box.root), box.read("doc.md")], [["doc.md"], "new"]);
  }
});

Deno.test("runs at the same time all succeed", async () => {
  const documents = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`${index}.md`, PIN]));
  using box = new Sandbox({ "a.js": "one();\n", ...documents });
  const runs = await Promise.all([1, 2, 3].map(() => box.spawn(["update"])));
  assert.deepEqual(runs.map(({ code, stderr }) => [code, stderr]), Array(3).fill([0, ""]));
  assert.deepEqual([(await box.run(["check"])).code, temporaryFiles(box)], [0, []]);
});

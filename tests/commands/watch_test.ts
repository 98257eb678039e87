import assert from "node:assert/strict";
import fs from "node:fs";
import { Findings } from "../../lib/diagnostics/findings.ts";
import { watch } from "../../lib/operations/watch/mod.ts";
import { Project } from "../../lib/project/project.ts";
import { posixOnly, Sandbox, until } from "../support/sandbox.ts";

const PIN = '<!-- #pin "a.js" -->\n';
const FILLED = `${PIN}\n\`\`\`js\none();\n\`\`\`\n\n<!-- #endpin -->\n`;
const shows = (box, name, text) => until(() => box.has(name) && box.read(name).includes(text), `${name} has ${text}`);

/** Starts a watch in this process. Declare it with `await using`. */
async function watching(box, options = {}) {
  const seen = { diagnostics: [], rounds: [], heldBack: [] };
  const stop = new AbortController();
  const ready = Promise.withResolvers();
  const findings = new Findings((diagnostic) => seen.diagnostics.push(diagnostic));
  const ended = watch(() => ({ project: new Project({ cwd: box.root }), findings }), [], {
    signal: stop.signal,
    onReady: ready.resolve,
    onRound: ({ written }) => seen.rounds.push(written.map(({ name }) => name)),
    onHeldBack: (name) => seen.heldBack.push(name),
    ...options,
  });
  await Promise.race([ready.promise, ended]);
  return { ...seen, [Symbol.asyncDispose]: () => (stop.abort(), ended) };
}

Deno.test("update --watch follows sources, saves by renaming, and new folders", async () => {
  using box = new Sandbox({ "src/a.js": "one();\n", "doc.md": '<!-- #pin "src/a.js" -->\n' });
  const { child, ended, output } = box.start(["update", "--watch", "--verbose"]);
  await using _ = { [Symbol.asyncDispose]: () => (child.kill(), ended) };
  await until(() => output().stderr.includes("Watching"), "the watch starts");
  await shows(box, "doc.md", "one();");
  box.write({ "src/a.js": "two();\n" });
  await shows(box, "doc.md", "two();");
  for (const text of ["three();", "four();"]) {
    box.write({ "src/a.js.new": `${text}\n` });
    fs.renameSync(box.path("src/a.js.new"), box.path("src/a.js"));
    await shows(box, "doc.md", text);
  }
  box.write({ "new/deep/page.md": '<!-- #pin "/src/a.js" -->\n' });
  await shows(box, "new/deep/page.md", "four();");
  fs.rmSync(box.path("src"), { recursive: true });
  box.write({ "src/a.js": "five();\n" });
  await shows(box, "doc.md", "five();");
  box.write({ "src/a.js": "six();\n" });
  await shows(box, "doc.md", "six();");
});

Deno.test("a watch outlives errors, and follows a source in an ignored folder", async () => {
  using box = new Sandbox({ ".gitignore": "out/\n", "doc.md": '<!-- #pin "out/a.txt" -->\n' });
  await using seen = await watching(box);
  assert.equal(seen.diagnostics[0].code, "no-source");
  box.write({ "docsnip.json": "{" });
  await until(() => seen.diagnostics.at(-1).file === "docsnip.json", "the config is refused");
  box.write({ "docsnip.json": "{}" });
  for (const text of ["first", "second"]) {
    box.write({ "out/a.txt": `${text}\n` });
    await shows(box, "doc.md", text);
  }
});

Deno.test("a watch is not woken by its own writes, nor by ignored files", async () => {
  using box = new Sandbox({ ".gitignore": "*.log\n", "a.js": "one();\n", "doc.md": PIN });
  await using seen = await watching(box);
  box.write({ "build.log": "noise\n" });
  // Long enough for a round to start, were one coming.
  await new Promise((resolve) => setTimeout(resolve, 400));
  assert.deepEqual(seen.rounds, [["doc.md"]]);
});

Deno.test("a watch leaves a document alone while it is open for writing", {
  ignore: Deno.build.os !== "linux",
}, async () => {
  using box = new Sandbox({ "a.js": "one();\n", "read.md": PIN });
  using _reader = Deno.openSync(box.path("read.md"));
  await using seen = await watching(box);
  assert.equal(box.read("read.md"), FILLED);
  const writer = fs.openSync(box.path("doc.md"), "w");
  fs.writeSync(writer, PIN);
  await until(() => seen.heldBack.includes("doc.md"), "the document is held back");
  const roundCount = seen.rounds.length;
  fs.writeSync(writer, "Hand text\n");
  await until(() => seen.rounds.length > roundCount, "the next round ends");
  assert.equal(box.read("doc.md"), `${PIN}Hand text\n`);
  fs.closeSync(writer);
  await shows(box, "doc.md", "one();");
  assert.deepEqual([box.read("doc.md"), seen.heldBack, seen.diagnostics], [`${FILLED}Hand text\n`, ["doc.md"], []]);
});

const blind = { openForWriting: () => new Set() };

Deno.test("what an unseen writer adds to a replaced document is saved", posixOnly, async () => {
  using box = new Sandbox({ "a.js": "one();\n" });
  await using _ = await watching(box, blind);
  const writer = fs.openSync(box.path("doc.md"), "w");
  let expected = FILLED;
  fs.writeSync(writer, PIN);
  for (const line of ["First\n", "Second\n"]) {
    await shows(box, "doc.md", expected);
    fs.writeSync(writer, line);
    expected += line;
  }
  fs.closeSync(writer);
  await shows(box, "doc.md", expected);
});

Deno.test("such a late write does not undo a newer save", posixOnly, async () => {
  using box = new Sandbox({ "a.js": "one();\n", "doc.md": PIN });
  const writer = fs.openSync(box.path("doc.md"), "a");
  await using seen = await watching(box, blind);
  box.write({ "doc.md": "Newer\n" });
  fs.writeSync(writer, "Late\n");
  fs.closeSync(writer);
  await until(() => seen.diagnostics.length > 0, "the clash is reported");
  assert.deepEqual([box.read("doc.md"), seen.diagnostics[0].code], ["Newer\n", "io"]);
});

import assert from "node:assert/strict";
import fs from "node:fs";
import { Sandbox, until } from "../support/sandbox.ts";

async function watching(box, use) {
  const { child, ended, output } = box.start(["update", "--watch", "--verbose"]);
  try {
    await until(() => output().stderr.includes("Watching"), "the watch starts");
    await use(
      (name, text) => until(() => box.has(name) && box.read(name).includes(text), `${name} has ${text}`),
      output,
    );
  } finally {
    child.kill();
    await ended;
  }
}

Deno.test("watch follows sources, saves by renaming, and new folders", async () => {
  using box = new Sandbox({ "src/a.js": "one();\n", "doc.md": '<!-- #pin "src/a.js" -->\n' });
  await watching(box, async (shows) => {
    await shows("doc.md", "one();");
    box.write({ "src/a.js": "two();\n" });
    await shows("doc.md", "two();");
    for (const text of ["three();", "four();"]) {
      box.write({ "src/a.js.new": `${text}\n` });
      fs.renameSync(box.path("src/a.js.new"), box.path("src/a.js"));
      await shows("doc.md", text);
    }
    box.write({ "new/deep/page.md": '<!-- #pin "/src/a.js" -->\n' });
    await shows("new/deep/page.md", "four();");
    fs.rmSync(box.path("src"), { recursive: true });
    box.write({ "src/a.js": "five();\n" });
    await shows("doc.md", "five();");
    box.write({ "src/a.js": "six();\n" });
    await shows("doc.md", "six();");
  });
});

Deno.test("watch outlives an error, and follows a source in an ignored folder", async () => {
  using box = new Sandbox({ ".gitignore": "out/\n", "doc.md": '<!-- #pin "out/a.txt" -->\n' });
  await watching(box, async (shows, output) => {
    assert.match(output().stderr, /no file "out\/a\.txt"/);
    for (const text of ["first", "second"]) {
      box.write({ "out/a.txt": `${text}\n` });
      await shows("doc.md", text);
    }
  });
});

Deno.test("watch is not woken by its own writes, nor by ignored files", async () => {
  using box = new Sandbox({ ".gitignore": "*.log\n", "a.js": "one();\n", "doc.md": '<!-- #pin "a.js" -->\n' });
  await watching(box, async (_shows, output) => {
    const rounds = () => output().stderr.match(/Updated \d/g);
    box.write({ "build.log": "noise\n" });
    // Long enough for a round to start, were one coming.
    await new Promise((resolve) => setTimeout(resolve, 500));
    assert.deepEqual(rounds(), ["Updated 1"]);
  });
});

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { Sandbox } from "../support/sandbox.ts";

const PIN = '<!-- #pin "/a.js" -->';

Deno.test("git apply makes of check's diff what update makes", async () => {
  const documents = {
    "plain.md": `Top\n\n${PIN}\n\n\`\`\`js\nold();\n\`\`\`\n\n<!-- #endpin -->\n${"text\n".repeat(20)}${PIN}\n`,
    "crlf.md": `Top\r\n${PIN}\r\nEnd\r\n`,
    "cr.md": `Top\r${PIN}\rEnd\r`,
    "no last newline.md": `Top\n${PIN}`,
    "sub/é [1].md": `\ufeff${PIN}\nEnd`,
    "latin1.md": { text: `café\n${PIN}\n`, encoding: "latin1" },
    "moved.md": '<!-- #pin "b.js" lines=1 -->\n\n```js\ntwo();\n```\n\n<!-- #endpin lines=1 -->\n',
    ...(Deno.build.os !== "windows" && { 'tab\t"quote".md': `${PIN}\n` }),
  };
  const files = { ...documents, "a.js": "one();\n", "b.js": "one();\ntwo();\n" };
  using patched = new Sandbox(files);
  using updated = new Sandbox(files);
  const { code, bytes } = await patched.run(["check"]);
  assert.equal(code, 1);
  execFileSync("git", ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"], {
    cwd: patched.root,
    input: bytes,
  });
  await updated.run(["update"]);
  for (const name of Object.keys(documents)) assert.equal(patched.read(name, "latin1"), updated.read(name, "latin1"));
  assert.equal((await patched.run(["check"])).code, 0);
});

for (const [cwd, args] of [["docs", []], ["docs", [".."]], [".", ["--root", "docs", "docs"]]]) {
  Deno.test(`git apply takes the diff of check ${args.join(" ")} in ${cwd}`, async () => {
    const pin = '<!-- #pin "a.js" -->\n';
    const documents = ["top.md", "docs/a.md", "docs/docs/a.md"];
    const files = Object.fromEntries(
      documents.flatMap((name) => [[name, pin], [name.replace(/\w+\.md/, "a.js"), "1\n"]]),
    );
    using updated = new Sandbox({ ...files, ".git/HEAD": "" });
    await updated.run(["update", ...args], { cwd });
    assert.notEqual(updated.read("docs/docs/a.md"), pin);
    // Git changes nothing above the folder that it runs in.
    for (const folder of args.includes("..") ? ["."] : [".", "docs"]) {
      using box = new Sandbox(files);
      execFileSync("git", ["init", "--quiet"], { cwd: box.root });
      execFileSync("git", ["apply"], {
        cwd: box.path(folder),
        input: (await box.run(["check", ...args], { cwd })).bytes,
      });
      for (const name of documents) assert.equal(box.read(name), updated.read(name), `${name}, from ${folder}`);
    }
  });
}

Deno.test("a near miss is a warning in expand and update, and fails check", async () => {
  using box = new Sandbox({ "a.js": "one();\n", "doc.md": '<!-- #Pin "a.js" -->\n' });
  for (const [command, exit, severity] of [["expand", 0, "warning"], ["update", 0, "warning"], ["check", 1, "error"]]) {
    const { code, stderr } = await box.run([command, "doc.md"]);
    assert.equal(code, exit, command);
    assert.match(stderr, new RegExp(`^doc.md:1:\\d+: ${severity}: this is not a pin`));
  }
});

Deno.test("a document that cannot be searched is a warning in update, and fails check", async () => {
  for (const content of [`\0\n${PIN}\n`, { text: `${PIN}\n`, encoding: "utf16le" }]) {
    using box = new Sandbox({ "a.js": "one();\n", "doc.md": content });
    const { code, stdout } = await box.run(["check", "doc.md", "--format", "json"]);
    assert.deepEqual([code, JSON.parse(stdout).diagnostics.map(({ code }) => code)], [1, ["not-searched"]]);
    const updated = await box.run(["update"]);
    assert.deepEqual([updated.code, updated.stderr.startsWith("doc.md: warning")], [0, true]);
  }
});

Deno.test("check --format json has the stale files and the errors", async () => {
  using box = new Sandbox({ "a.js": "one();\n", "doc.md": `${PIN}\n\n#pin "a.js" "x"\n` });
  const { code, stdout } = await box.run(["check", "--format", "json"]);
  const { ok, stale: [{ file, changes }], diagnostics: [{ line, message, ...rest }] } = JSON.parse(stdout);
  assert.deepEqual([code, ok, file, line, message], [1, false, "doc.md", 3, 'no snippet "x" in a.js']);
  assert.deepEqual([rest.code, rest.column, rest.endLine, rest.endColumn], ["no-selection", 13, 3, 16]);
  assert.deepEqual(changes, [{ line: 1, message: 'the text below #pin "/a.js" is stale' }]);
});

Deno.test("an annotation names its file from the root, and a document cannot forge one", async () => {
  using box = new Sandbox({
    ".git/HEAD": "",
    "docs/a,b.md": '#pin "x\\n::notice::forged %0A \\u001b[31m"\n',
  });
  const { stdout, stderr } = await box.run(["check", "--format", "github"], { cwd: "docs" });
  assert.match(
    stdout,
    /^::error file=docs\/a%2Cb\.md,line=1,col=6,endColumn=42,endLine=1,title=no-source::no file [^\n]*%250A[^\n]*\n$/,
  );
  assert.ok(!(stdout + stderr).includes("\x1b") && !/^\s*::/m.test(stderr));
});

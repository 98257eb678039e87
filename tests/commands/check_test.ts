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

Deno.test("check --format json has the stale files and the errors", async () => {
  using box = new Sandbox({ "a.js": "one();\n", "doc.md": `${PIN}\n\n#pin "a.js" "x"\n` });
  const { code, stdout } = await box.run(["check", "--format", "json"]);
  const { ok, stale: [{ file, changes }], diagnostics: [{ line, message }] } = JSON.parse(stdout);
  assert.deepEqual([code, ok, file, line, message], [1, false, "doc.md", 3, 'no snippet "x" in a.js']);
  assert.deepEqual(changes, [{ line: 1, message: 'the body of #pin "/a.js" is stale' }]);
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

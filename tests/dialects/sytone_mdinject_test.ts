import assert from "node:assert/strict";
import { testCases } from "../support/cases.ts";
import { Sandbox } from "../support/sandbox.ts";

function source(options = "", code = "one();"): string {
  return `// >> id='a' options='${options}'\n${code}\n// << a\n`;
}

const TAG = "%%snippet id='a' options='nocodeblock'/%%";
const FILES = { "src/a.ts": source(), "docs/a.md": TAG };

testCases("sytone-mdinject", {
  prefix: ["as", "sytone-mdinject"],
  cases: [
    {
      name: "camelCase flags, a switch with a value, and two tags on a line",
      files: { "src/a.ts": source(), "site/a.md": `${TAG} ${TAG}` },
      args: ["--docsRoot", "site", "--wrap", "false"],
      expect: { files: { "site/a.md": "one(); one();" } },
    },
    { name: "a bare word is refused", files: FILES, args: ["docs"], expect: { exit: 1, stderrHas: ['"docs"'] } },
    {
      name: "a missing docs root",
      files: { "src/a.ts": source() },
      args: [],
      expect: { exit: 1, stderrHas: ["docs"] },
    },
    {
      name: "the older markers are ordinary text",
      files: { ...FILES, "src/a.ts": source("", "// >> b\n// >>  id='c'") },
      args: ["--no-wrap"],
      expect: { files: { "docs/a.md": "// >> b\n// >>  id='c'" } },
    },
    {
      name: "a hidden block on the last line is hidden",
      files: { ...FILES, "src/a.ts": source("", "one();\n// >> (hide)\ntwo();\n// << (hide)") },
      args: ["--no-wrap"],
      expect: { files: { "docs/a.md": "one();" } },
    },
    {
      name: "a CSS end marker needs no line end, and a start no options",
      files: { "src/a.css": "/* >> id='a' */\nb {}\n/* << a */", "docs/a.md": TAG },
      args: ["--no-wrap", "-s", ".css"],
      expect: { files: { "docs/a.md": "b {}" } },
    },
    {
      name: "prefix and suffix are plain text, and CRLF stays",
      files: { ...FILES, "docs/a.md": "{/* snippet id='a' / */}\r\n" },
      args: ["--placeholder-prefix={/*", "--placeholder-suffix=*/}"],
      expect: {
        files: {
          "docs/a.md": "{/*snippet id='a' options=''*/}\r\n```TypeScript\r\none();\r\n```\r\n{/*/snippet*/}\r\n",
        },
      },
    },
    {
      name: "a generated file has its placeholders filled",
      files: { "src/a.ts": source("footer=../end.txt&file=new.md"), "end.txt": `\n${TAG}` },
      args: ["--no-wrap"],
      expect: { files: { "docs/new.md": "one();\none();" } },
    },
    {
      name: "a misspelt header gets a warning, and no folder in between is searched",
      files: {
        "src/a.ts": source("file=x/y/a.md&header=gone"),
        "docs/x/_header.md": "x\n",
        "docs/_header.md": "top\n",
      },
      args: [],
      expect: {
        stderrHas: ['src/a.ts:1: warning: no header file "docs/gone"'],
        files: { "docs/x/y/a.md": "top\none();" },
      },
    },
    {
      name: "a generated file takes its header's line end",
      files: { "src/a.ts": source("file=a.md", "x\ny"), "docs/_header.md": "top\r\n" },
      args: [],
      expect: { files: { "docs/a.md": "top\r\nx\r\ny" } },
    },
    {
      name: "a generated file is not its own header",
      files: { "src/a.ts": source("file=_header.md"), "docs/_header.md": "one();" },
      args: [],
    },
    ...["file=../../out.md", "file=a.md&header=../../out.md"].map((options) => ({
      name: `${options} cannot leave the project`,
      files: { "in/src/a.ts": source(options), "in/docs/a.md": "old", "out.md": "private" },
      cwd: "in",
      args: [],
      expect: { exit: 1, stderrHas: ["src/a.ts:1: error", "outside the project"] },
    })),
    {
      name: "file= cannot replace the snippet's source",
      files: { "src/a.ts": source("file=../src/a.ts"), "docs/a.md": "" },
      args: [],
      expect: { exit: 1, stderrHas: ["own source"] },
    },
    {
      name: "100,000 unclosed tags",
      files: { ...FILES, "docs/a.md": "%%snippet id='a'%%\n".repeat(100_000) },
      args: ["-l", "error"],
      expect: { stdout: "", stderrLacks: ["warning"] },
    },
  ],
});

Deno.test("sytone-mdinject: the generated footer has the date", async () => {
  using box = new Sandbox({ "src/a.ts": source("file=a.md") });
  assert.equal((await box.run(["as", "sytone-mdinject", "--add-auto-generated-footer"])).code, 0);
  assert.match(
    box.read("docs/a.md"),
    /^one\(\);\n\n%%This file is auto-generated\. Do not edit\. Generated at: \w{3} \w{3} \d\d \d{4}%%$/,
  );
});

Deno.test("sytone-mdinject: check fails until a run, and passes after it", async () => {
  using box = new Sandbox({ ...FILES, "src/a.ts": source("file=new.md"), "docs/_footer.md": `\n${TAG}\n` });
  assert.equal((await box.run(["check", "as", "sytone-mdinject"])).code, 1);
  assert.deepEqual([box.has("docs/new.md"), box.read("docs/a.md")], [false, TAG]);
  assert.equal((await box.run(["as", "sytone-mdinject"])).code, 0);
  assert.equal((await box.run(["check", "as", "sytone-mdinject"])).code, 0);
});

Deno.test("sytone-mdinject: a pin finds a snippet with these markers", async () => {
  using box = new Sandbox({ "a.ts": source("file=a.md") });
  assert.equal((await box.run(["expand"], { stdin: '#pin "a.ts" "a"\n' })).stdout, "one();\n");
});

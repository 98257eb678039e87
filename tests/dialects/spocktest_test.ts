import { testCases } from "../support/cases.ts";

testCases("spocktest", {
  prefix: ["as", "spocktest"],
  cases: [{
    name: "a pattern sees LF where the document has CRLF",
    files: { "t.py": "def test_snippet_a():\n    1\n    2\n", "d.md": "x\r\ny\r\n [a]\r\nz\r\n" },
    args: ["t.py", "d.md", "-t", String.raw`\[{{ID}}\](?=\n)`],
    expect: { files: { "d.md": "x\r\ny\r\n 1\r\n 2\r\nz\r\n" } },
  }, {
    name: "a target pattern may go on with a word",
    files: { "t.py": "def test_snippet_a():\n    1\n", "d.md": "SNIP_a_HERE\n" },
    args: ["t.py", "d.md", "-t", "SNIP_{{ID}}_HERE"],
    expect: { files: { "d.md": "1\n" } },
  }, {
    name: "50,000 snippets are all known",
    files: {
      "t.py": Array.from({ length: 50_000 }, (_, n) => `def test_snippet_s${n}():\n    v${n}\n`).join(""),
      "d.md": "# --Snippet--: s49999 # --Snippet--: s4 # --Snippet--: s4x\n",
    },
    args: ["t.py", "d.md"],
    expect: { files: { "d.md": "v49999 v4 # --Snippet--: s4x\n" } },
  }, {
    name: "a bad pattern is a usage error",
    files: { "t.py": "", "d.md": "" },
    args: ["t.py", "d.md", "-e", "("],
    expect: { exit: 2, stderrHas: ["bad regular expression"] },
  }],
});

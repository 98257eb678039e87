import { testCases } from "../support/cases.ts";

testCases("doc-snippets", {
  prefix: ["as", "doc-snippets"],
  cases: [{
    name: "on a snippet's first line, the end token inside code is text",
    files: { "src/a.js": "// $start: a\nget($endpoint);\n// $end\n", "src/docs/d.md": "$snippet: a\n" },
    args: ["combine"],
    expect: { files: { "docs/d.md": "get($endpoint);\n" } },
  }, {
    name: "a config cannot write outside the project",
    files: { "p/package.json": '{"doc-snippets":{"outputDir":"../out"}}', "p/src/docs/d.md": "x\n" },
    cwd: "p",
    args: ["combine"],
    expect: { exit: 1, stderrHas: ["outside the project"], files: { out: null } },
  }, {
    name: "snippets that double at each step meet the limit",
    files: {
      "src/a.txt": Array.from({ length: 30 }, (_, n) =>
        `$start: s${n}\n$snippet: s${n + 1} $snippet: s${n + 1}\n$end\n`).join("") + "$start: s30\nx\n$end\n",
      "src/docs/d.md": "$snippet: s0\n",
    },
    args: ["combine"],
    expect: { exit: 1, stderrHas: ["64 MiB"], files: { "docs/d.md": null } },
  }, {
    name: "a setting of the wrong type is named",
    files: { "package.json": '{"doc-snippets":{"startTokens":"x"}}' },
    args: ["combine"],
    expect: { exit: 1, stderrHas: ['"startTokens" must be'] },
  }],
});

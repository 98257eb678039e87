import { testCases } from "../support/cases.ts";

testCases("snex", {
  prefix: ["as", "snex"],
  cases: [{
    name: "a file: pair cannot read outside the project",
    files: {
      "secret.txt": "x\n",
      "p/s/a/b.txt": "",
      "p/d.md": "file:a/../../../secret.txt\n/file:a/../../../secret.txt\n",
    },
    cwd: "p",
    args: ["-source", "d.md", "-snippets", "s"],
    expect: { exit: "nonzero", stderrHas: ["outside the project"] },
  }, {
    name: "trim marks, raw strings, comments and else",
    files: { "s/a.go": "// snippet:a\n {{.End}}\n// /snippet:a\n", "d.md": "snippet:a\n/snippet:a\n" },
    args: [
      "-source",
      "d.md",
      "-snippets",
      "s",
      "-template",
      '{{/* c */}}{{if .IsFullFile}}F{{else}} \n{{- `{{x}}` -}} \n{{.Content}}{{"\\t"}}{{end}}',
    ],
    expect: { files: { "d.md": "snippet:a\n{{x}} {{.End}}\t\n/snippet:a\n" } },
  }],
});

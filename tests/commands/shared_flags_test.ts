import { testCases } from "../support/cases.ts";

const files = { "src/a.txt": "meant\n", "a.txt": "other\n", "docsnip.json": "{}" };
const stdin = '#pin "a.txt"\n';
const refused = (flag, ...args) => ({
  name: `${args.join(" ")} is refused`,
  files,
  stdin,
  args,
  expect: { exit: 2, stdout: "", stderrHas: [flag] },
});

testCases("a shared flag before as", {
  cases: [
    { name: "--refdir is obeyed", files, stdin, args: ["-d", "src", "as", "snippin"], expect: { stdout: "meant\n" } },
    {
      name: "--docsrc is obeyed",
      files: { "texts": "[title]\nText.\n", "a.py": "# title\n" },
      args: ["--docsrc", "texts", "check", "as", "pimydoc"],
      expect: { exit: 1, stdoutHas: ["+# | | Text."] },
    },
    {
      name: "--root is obeyed",
      files: { ...files, "src/doc.md": '#pin "/a.txt"\n' },
      args: ["--root", "src", "as", "snippin", "src/doc.md"],
      expect: { stdout: "meant\n" },
    },
    refused("--refdir", "--refdir", "src", "as", "snex"),
    refused("--refdir", "--refdir", "src", "as", "snippin", "--refdir", "."),
    refused("--docsrc", "check", "--docsrc", "a.txt", "as", "snippin"),
    refused("--config", "as", "--config", "docsnip.json", "doc-snippets"),
    refused("--stdin-name", "--stdin-name", "src/a.md", "as", "snippin"),
  ],
});

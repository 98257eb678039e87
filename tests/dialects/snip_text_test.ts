import { testCases } from "../support/cases.ts";

testCases("snip-text", {
  prefix: ["as", "snip-text"],
  cases: [{
    name: "CR line ends give what LF gives",
    files: { "a.txt": "--- snippet: a\r1\r2\r--- snip\r" },
    args: ["a.txt"],
    expect: { stdoutJson: { a: "1\n2" } },
  }, {
    name: "a huge tab size meets the limit",
    files: { "a.txt": "--- snip\n\tx\n" },
    args: ["a.txt", "--unindent", "--tab-size", "999999999"],
    expect: { exit: 1, stdout: "", stderrHas: ["64 MiB"] },
  }],
});

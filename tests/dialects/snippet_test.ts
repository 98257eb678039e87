import { testCases } from "../support/cases.ts";

testCases("snippet", {
  prefix: ["as", "snippet"],
  cases: [{
    name: "an unclosed START leaves the other snippets of its file defined",
    files: {
      "a.go": "// START SNIPPET open\n// START SNIPPET shut\nx\n// END SNIPPET\n",
      "t/a.md": "// PUT SNIPPET shut",
      "t/b.md": "\n// PUT SNIPPET open\n",
    },
    args: ["-s=a.go", "-templates", "t/", "--o", "out"],
    expect: {
      exit: 1,
      stderrHas: ["a.go:1: warning", "t/b.md:2: error"],
      files: { "out/a.md": "x", "out/b.md": null },
    },
  }, {
    name: "CR line ends are kept, and given to the inserted lines",
    files: { "a.py": "# START SNIPPET a\r1\r2\r# END SNIPPET\r", "t.md": "x\r  // PUT SNIPPET a\ry" },
    args: ["-s", "a.py", "-t", "t.md", "-o", "out"],
    expect: { files: { "out/t.md": "x\r  1\r  2\ry" } },
  }, {
    name: "a wide indent times many lines meets the limit",
    files: {
      "a.go": `// START SNIPPET a\n${"\n".repeat(100_000)}// END SNIPPET\n`,
      "t.md": `${" ".repeat(100_000)}// PUT SNIPPET a\n`,
    },
    args: ["-s", "a.go", "-t", "t.md", "-o", "out"],
    expect: { exit: 1, stderrHas: ["64 MiB"] },
  }],
});

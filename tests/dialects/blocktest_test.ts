import { testCases } from "../support/cases.ts";

testCases("blocktest", {
  prefix: ["as", "blocktest"],
  cases: [{
    name: "an ID with spaces, straight behind the comment sign, in a CRLF document",
    files: { "a.go": '//my id begin\nf("//") // my id end\n', "d/x.md": 'a\r\n  {{< id="my id" src="a.go" >}}\r\n' },
    args: ["d", ".md", "out"],
    expect: { files: { "out/x.md": 'a\r\n\r\n  f("//")\r\n' } },
  }, {
    name: "an output folder inside SRC is not read again",
    files: { "a.md": "a\n", "out/old.md": "old\n" },
    args: [".", "md", "out"],
    expect: { files: { "out/a.md": "a\n", "out/out": null } },
  }, {
    name: "a source that is not UTF-8 fails its document, and no other",
    files: {
      "a.py": { text: "# a begin\ncaf\xe9\n", encoding: "latin1" },
      "d/x.md": '{{< id="a" src="a.py" >}}\n',
      "d/y.md": "y",
    },
    args: ["d", "md", "out"],
    expect: { exit: 1, stderrHas: ["d/x.md:1", "not UTF-8"], files: { "out/x.md": null, "out/y.md": "y" } },
  }, {
    name: "a tag cannot read outside the project",
    files: { "secret.py": "# a begin\nx\n", "p/x.md": '{{< id="a" src="../secret.py" >}}\n' },
    cwd: "p",
    args: ["x.md", "md", "y.md"],
    expect: { exit: 1, stderrHas: ["outside the project"], files: { "p/y.md": null } },
  }],
});

import { testCases } from "../support/cases.ts";

const files = {
  "src/a.js": '// #snip "used"\none();\n// #snip\n// #region spare\ntwo();\n// #endregion\n',
  "doc.md": '#pin "src/a.js" "used"\n\n<!-- #pin "src/a.js" lines=2 -->\n',
};

testCases("list", {
  prefix: ["list"],
  cases: [
    {
      name: "shows each snippet's uses, and the unused",
      files,
      args: [],
      expect: {
        stdout: 'src/a.js:1: "used": used in doc.md:1\nsrc/a.js:2: lines=2: used in doc.md:3\n' +
          'src/a.js:4: "spare": unused\n',
      },
    },
    {
      name: "counts uses from outside the listed folder",
      files,
      args: ["src", "--format", "json"],
      expect: {
        stdoutJson: {
          snippets: [
            { file: "src/a.js", line: 1, name: "used", selector: '"used"', usedBy: [{ file: "doc.md", line: 1 }] },
            { file: "src/a.js", line: 4, name: "spare", selector: '"spare"', usedBy: [] },
          ],
        },
      },
    },
    {
      name: "fails on an unclosed snippet",
      files: { "a.js": '\n// #snip "open"\n' },
      args: [],
      expect: { exit: 1, stderrHas: ['a.js:2: error: snippet "open" is never closed'] },
    },
  ],
});

testCases("extract", {
  prefix: ["extract"],
  cases: [
    {
      name: "prints JSON",
      files,
      args: [],
      expect: { stdoutJson: { "src/a.js": { used: "one();\n", spare: "two();\n" } } },
    },
    {
      name: "writes a file for each snippet",
      files,
      args: ["--out-dir", "out"],
      expect: { stdout: "", files: { "out/src/a.js/used.js": "one();\n", "out/src/a.js/spare.js": "two();\n" } },
    },
    {
      name: "keeps any name inside the folder",
      files: { "a.js": '// #snip "../../x"\none();\n// #snip\n// #snip "__proto__"\ntwo();\n// #snip\n' },
      args: ["--out-dir", "out"],
      expect: { files: { "x.js": null, "out/a.js/%2E.%2F..%2Fx.js": "one();\n", "out/a.js/__proto__.js": "two();\n" } },
    },
    {
      name: "follows no link out of the folder",
      files: { ...files, "out/src": { symlink: "../other" }, "other/keep": "" },
      args: ["src", "--out-dir", "out"],
      expect: { exit: "nonzero", stderrHas: ["leads out of --out-dir"], files: { "other/a.js": null } },
    },
  ],
});

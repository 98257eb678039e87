import { testCases } from "../support/cases.ts";

const ROOTS = ["--root=src", "--docsroot=docs"];
const SOURCE = "// >> a\none();\n// << a\n";
const TAG = "<snippet id='a'/>";
const FILES = { "src/a.ts": SOURCE, "docs/a.md": TAG };
const FILLED = "```TypeScript\none();\n```";

const SHAPES = [
  ["code before a start is left out, and before an end kept", ".ts", "x; // >> a\ny;\nz; // << a\n", "y;\nz;"],
  ["words after a start are dropped", ".ts", "// >> a the first\ny;\n// << a\n", "y;"],
  ["an inner marker after code keeps the line end", ".ts", "//>>a\nx; // >> b\ny; // << b\nz;\n//<<a", "x;\ny;\nz;"],
  ["an end before its start is passed over", ".ts", "// << a\nx;\n// >> a\ny;\n// << a\n", "y;"],
  ["a hidden block at the end leaves an empty line", ".ts", "//>>a\nx;\n//>>(hide)\ny;\n//<<(hide)\n//<<a", "x;\n"],
  ["an empty snippet is one empty line", ".ts", "// >> a\n// << a\n", ""],
  ["CR ends a line", ".ts", "// >> a\r  x;\r  y;\r// << a\r", "x;\ny;"],
  ["tight XML markers share a line", ".xml", "<p><!-->>a--><b/><!--<<a--></p>", "<b/>"],
  ["a hidden block may be part of a line", ".css", "/*>>a*/\nx/*>>(hide)*/y/*<<(hide)*/z\n/*<<a*/", "xz"],
];

testCases("mdinject", {
  prefix: ["as", "mdinject", ...ROOTS],
  cases: [
    ...SHAPES.map(([name, extension, source, code]) => ({
      name,
      files: { [`src/a${extension}`]: source, "docs/a.md": TAG },
      args: [`--sourceext=${extension}`, "--snippettitles=t"],
      expect: { files: { "docs/a.md": `\`\`\`t\n${code}\n\`\`\`` } },
    })),
    {
      name: "unknown flags are ignored, --wrap among them",
      files: FILES,
      args: ["--wrap", "--colour=red"],
      expect: { files: { "docs/a.md": FILLED } },
    },
    {
      name: "a document keeps its encoding, mark and line ends",
      files: {
        "src/a.ts": SOURCE,
        "docs/a.md": { text: `\ufeffé\r\n${TAG}`, encoding: "utf16le" },
        "docs/b.md": { text: `é\r${TAG}`, encoding: "latin1" },
      },
      args: [],
      expect: {
        files: {
          "docs/a.md": { text: `\ufeffé\n${FILLED}`.replaceAll("\n", "\r\n"), encoding: "utf16le" },
          "docs/b.md": { text: `é\n${FILLED}`.replaceAll("\n", "\r"), encoding: "latin1" },
        },
      },
    },
    {
      name: "an unknown id keeps its body while the rest is filled",
      files: { ...FILES, "docs/a.md": `${TAG}${TAG}\n<snippet id='b'>old</snippet>` },
      args: [],
      expect: {
        exit: 1,
        stderrHas: ['docs/a.md:2: error: no snippet "b"'],
        files: { "docs/a.md": `${FILLED}${FILLED}\n<snippet id='b'>old</snippet>` },
      },
    },
    {
      name: "a bare tag takes single quotes only, and an unclosed one gets a warning",
      files: { ...FILES, "docs/a.md": `<snippet id="a"/>\n<snippet id='a'>\n` },
      args: [],
      expect: { stderrHas: ["docs/a.md:2: warning"] },
    },
    {
      name: "-w refuses code that holds the closing tag",
      files: { ...FILES, "src/a.ts": '// >> a\nend("</snippet>");\n// << a\n' },
      args: ["-w"],
      expect: { exit: 1, stderrHas: ["holds </snippet>"] },
    },
    {
      name: "a source of a type with no markers leaves the documents alone",
      files: { ...FILES, "src/b.py": "" },
      args: ["--sourceext=.ts|.py"],
      expect: { exit: 1, stderrHas: ["src/b.py: error"] },
    },
    {
      name: "links and binary files are skipped",
      files: { ...FILES, "src/0.ts": { symlink: "../b.ts" }, "b.ts": "// >> a\n", "src/video.ts": "G\0\x10" },
      args: [],
      expect: { files: { "docs/a.md": FILLED } },
    },
    { name: "a missing root", files: { "docs/a.md": TAG }, args: [], expect: { exit: 1, stderrHas: ['"src"'] } },
    {
      name: "100,000 nested snippets and placeholders",
      files: {
        "src/a.ts": [">>", "<<"].map((sign) => Array.from({ length: 100_000 }, (_, n) => `// ${sign} s${n}\n`).join(""))
          .join("one();\n"),
        "docs/a.md": Array.from({ length: 100_000 }, (_, n) => `<snippet id='s${n}'/>`).join(""),
      },
      args: [],
      expect: { files: { "docs/a.md": FILLED.repeat(100_000) } },
    },
  ],
});

testCases("mdinject", {
  cases: [
    {
      name: "check shows the diff and writes nothing",
      files: FILES,
      args: ["check", "as", "mdinject", ...ROOTS],
      expect: { exit: 1, stdoutHas: ["+one();"] },
    },
    {
      name: "a pin finds a snippet with these markers",
      files: { "a.ts": SOURCE, "b.xml": "<!-- >> b -->\n<b/>\n<!-- << b -->\n" },
      args: ["expand"],
      stdin: '#pin "a.ts" "a"\n#pin "b.xml" "b"\n',
      expect: { stdout: "one();\n<b/>\n" },
    },
  ],
});

import assert from "node:assert/strict";
import { testCases } from "../support/cases.ts";
import { Sandbox } from "../support/sandbox.ts";

const SECTIONS = [
  "# word\nvalve\n",
  "# two\nFirst.\n\nSecond.\n",
  "# code\n```c\nopen();\n```\n",
  "# signs\nMatches src/*.h and **/a.\n",
  "# param\n@param n how many\n",
  "# accent\ncafé\n",
].join("");

/** A comment in the form that is written for C. */
function comment(...lines: string[]): string {
  return `/** ${lines.join("\n * ")}\n */\n`;
}

interface Tidying {
  name: string;
  before: string;
  /** The same as `before` unless given. */
  after?: string;
  width?: number;
  file?: string;
}

const TIDYINGS: Tidying[] = [
  {
    name: "quotes, tables, rules, HTML and link definitions pass through",
    before: comment("> a", "> _b_", "", "x | y", "--|--", "1 | 2", "", "***", "", "<pre>", "a", "", " b", "</pre>") +
      comment("[a]: x.html", "[b]: y.html"),
  },
  { name: "hard breaks stay", before: comment("one  ", "two\\", "three") },
  { name: "banners and member comments stay", before: "/*****\n * A  _b_\n *****/\n/**< Last. */\n/**********/\n" },
  {
    name: "a marker in a banner is filled",
    before: "/*****\n * doc://./d.md#word\n *****/\n",
    after: "/*****\n * valve\n *****/\n",
  },
  { name: "@see keeps its line, and an address is no command", before: comment("Ask x@version.com.", "@see other") },
  { name: "a parameter needs no text", before: comment("@param x", "", "@param[in] y why") },
  {
    name: "a command in mid-line starts a paragraph, but not in a code span",
    before: comment("Adds `@param x`. @returns sum"),
    after: comment("Adds `@param x`.", "", "@return sum"),
  },
  {
    name: "a command ends a list",
    before: comment("- a", "@version 2"),
    after: comment("-   a", "", "@version 2"),
  },
  {
    name: "an injected line may be a command",
    before: comment("Counts.", "doc://./d.md#param"),
    after: comment("Counts.", "", "@param n how many"),
  },
  {
    name: "underscores stay in code, addresses and paths",
    before: comment("``a ` _b_`` http://x.org/?_c_ /_d_/ \\_e\\_ ___f___"),
    after: comment("``a ` _b_`` http://x.org/?_c_ /_d_/ \\_e\\_ ***f***"),
  },
  {
    name: "text after a fence is a paragraph of its own",
    before: comment("Use:", "```c", "a  =  1;", "```", "Done."),
    after: comment("Use:", "", "    a  =  1;", "", "Done."),
  },
  {
    name: "code in an item stays in it",
    before: comment("- Run:", "", "      go();", "- End."),
    after: comment("-   Run:", "    ", "        go();", "", "-   End."),
  },
  {
    name: "code keeps a fence where an indent would make it part of an item",
    before: comment("- doc://./d.md#code", "", "doc://#code"),
    after: comment("-   ```c", "    open();", "    ```", "", "```c", "open();", "```"),
  },
  {
    name: "two columns nest a list under a number",
    before: comment("1. a", "  - b", "2. c"),
    after: comment("1.  a", "    -   b", "2.  c"),
  },
  {
    name: "headings, long words and addresses are not cut",
    width: 16,
    before: comment("# A heading that is long", "See incomprehensibilities http://well-known.org"),
    after: comment("# A heading that is long", "See", "incomprehensibilities", "http://well-known.org"),
  },
  {
    name: "wrapping never turns a dash into a bullet",
    width: 14,
    before: comment("aaaa bbbbb - c"),
    after: comment("aaaa", "bbbbb - c"),
  },
  {
    name: "a bare marker counts at the start of a later line",
    before: comment("The", "doc://./d.md#word opens."),
    after: comment("The valve opens."),
  },
  {
    name: "white space around block content is dropped",
    before: comment("A [doc://./d.md#two] B", "", "[doc://#two] "),
    after: comment("A", "", "First.", "", "Second.", "", "B", "", "First.", "", "Second."),
  },
  {
    name: "markers count in quotes and tables",
    before: comment("> doc://./d.md#two", "", "a | b", "--|--", "[doc://#word] | c"),
    after: comment("> First.", ">", "> Second.", "", "a | b", "--|--", "valve | c"),
  },
  {
    name: "injected text cannot close the comment",
    before: comment("doc://./d.md#signs"),
    after: comment("Matches src/*.h and **\\/a."),
  },
  {
    name: "injected text cannot open a nested comment",
    file: "a.swift",
    before: comment("doc://./d.md#signs"),
    after: "/**\n Matches src/\\*.h and **\\/a.\n */\n",
  },
  { name: "emphasis in Swift is no leader", file: "a.swift", before: "/**\n *Very* old.\n */\n" },
  {
    name: "tabs expand in a comment only",
    before: "\t/** a\tb\n\t */\n\tint\tn;\n",
    after: "    /** a b\n     */\n\tint\tn;\n",
  },
  { name: "CR ends a line", before: "/** doc://./d.md#two */\r", after: "/** First.\r * \r * Second.\r */\r" },
];

for (const { name, before, after = before, width = 80, file = "a.h" } of TIDYINGS) {
  Deno.test(`doctor: ${name}`, async () => {
    using box = new Sandbox({ "d.md": SECTIONS, [file]: before, [`tidy_${file}`]: after });
    const { code, stderr } = await box.run(["as", "doctor", "-o", `-w${width}`, "-i", file, `tidy_${file}`]);
    assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
    assert.equal(box.read(file), after);
    assert.equal(box.read(`tidy_${file}`), after, "a second run changes nothing");
  });
}

/** Sections that each hold the next `times` times. */
function chain(length: number, times: number): string {
  const links = Array.from({ length }, (_, at) => `# s${at}\n${`[doc://#s${at + 1}]`.repeat(times)}\n`);
  return `${links.join("")}# s${length}\nx\n`;
}

const WORD = { "d.md": SECTIONS, "a.h": comment("doc://./d.md#word") };
const REFUSALS: [string, Record<string, string>, number, string][] = [
  ["a path that is not relative", { "a.h": `\n${comment("x", "[doc://d.md#word]")}` }, 2, "a.h:3: error"],
  ["a misspelt name", { "a.h": comment("doc://./d.md#wrod") }, 2, 'did you mean "word"'],
  ["a path out of the project", { "a.h": comment("doc://../d.md#word") }, 1, "outside the project"],
  ["a name used twice", { "d.md": "# word\na\n#word\nb\n" }, 1, "d.md:3: error"],
  ["an unclosed comment", { "a.h": "/** a\n */\n/** b\nint n;\n" }, 1, "a.h:3: error: the comment is never closed"],
  ["deep inclusion", { "d.md": chain(40, 1), "a.h": comment("doc://./d.md#s0") }, 1, "limit of 32"],
  ["runaway inclusion", { "d.md": chain(30, 9), "a.h": comment("doc://./d.md#s0") }, 1, "limit of 64 MiB"],
  ["deep lists", { "a.h": comment(`${"- ".repeat(100_000)}x`) }, 1, "limit of 32"],
];

testCases("doctor", {
  prefix: ["as", "doctor"],
  cases: [
    ...REFUSALS.map(([name, files, exit, message]) => ({
      name: `${name} stops the run`,
      files: { ...WORD, ...files },
      args: ["-oi", "a.h"],
      expect: { exit, stdout: "", stderrHas: [message] },
    })),
    {
      name: "a missing input stops the run after the files before it",
      files: WORD,
      args: ["--over", "--inp=a.h", "gone.h", "-l", "gone.md"],
      expect: { exit: 2, stdout: "", stderrHas: ["gone.h"], files: { "a.h": comment("valve") } },
    },
    {
      name: "a binary file does not stop the rest",
      files: { ...WORD, "0.h": "\0\x01" },
      args: ["-o", "-i", "."],
      expect: { exit: 1, stderrHas: ["0.h: error: it is a binary file"], files: { "a.h": comment("valve") } },
    },
    {
      name: "a file keeps its encoding and mark, or is refused text that it cannot hold",
      files: {
        "d.md": SECTIONS,
        "a.h": { text: `\ufeff${comment("doc://./d.md#accent")}`, encoding: "utf16le" },
        "b.h": { text: comment("é [doc://#word]"), encoding: "latin1" },
        "c.h": { text: comment("é [doc://#accent]"), encoding: "latin1" },
      },
      args: ["-o", "-i", "a.h", "b.h", "c.h"],
      expect: {
        exit: 1,
        stderrHas: ["c.h: error: the document is not valid UTF-8"],
        files: {
          "a.h": { text: `\ufeff${comment("café")}`, encoding: "utf16le" },
          "b.h": { text: comment("é valve"), encoding: "latin1" },
        },
      },
    },
    {
      name: "-k puts its tags around block content",
      files: { "d.md": SECTIONS, "a.h": comment("doc://./d.md#two") },
      args: ["-ok", "-i", "a.h"],
      expect: {
        files: {
          "a.h": comment('<doc layout="marker" source="a.h" uri="doc://./d.md#two">First.', "", "Second.</doc>"),
        },
      },
    },
    {
      name: "--ad-hoc has its own keys and nested paths, and no tags",
      files: { "sub/n.md": "# n\n[doc://./d.md#word]\n", "d.md": SECTIONS, "a.h": comment("doc://./sub/n.md#n") },
      args: ["--ad-hoc", "-okj", "-i", "a.h"],
      expect: { stdoutHas: ['{"CommentBlock": 1, "SourceLine": 1}'], files: { "a.h": comment("valve") } },
    },
    {
      name: "reports are ASCII, and keep the order of numeric extensions",
      files: { "s/a.txt": "", "s/é.1": "" },
      args: ["-j", "-i", "./s/"],
      expect: { stdoutHas: ['{"path": "./s/\\u00e9.1"', '"txt": 1,\n        "1": 1\n'] },
    },
    {
      name: "a diff shows only the range of a side that has no changed line",
      files: { "a.h": comment("a", "", "", "b") },
      args: ["-d", "-i", "a.h"],
      expect: { stdoutHas: ["***************\n*** 1,3 ****\n  /** a\n-  * \n   * \n--- 1,2 ----\n{"] },
    },
    {
      name: "a dry extraction shows the real change and writes nothing",
      files: { "a.h": comment("Reads.") },
      args: ["-edj", "-i", "a.h"],
      expect: { stdoutHas: ["! /** [doc://./a.md#line-1-2]\n", '"extractPath": null'], files: { "a.md": null } },
    },
    {
      name: "-x leaves out the folders that it shares with the code",
      files: { "src/u/a.h": comment("Reads.") },
      args: ["-eoj", "-x", "src/docs", "-i", "src"],
      expect: {
        stdoutHas: ['"extractPath": "src/docs/u/a.md"'],
        files: { "src/u/a.h": comment("[doc://../docs/u/a.md#line-1-2]") },
      },
    },
    {
      name: "100,000 markers, closed or not, in one paragraph",
      files: {
        "d.md": SECTIONS,
        "a.h": comment("[doc://#word] a_ ".repeat(100_000) + "[doc://#word ".repeat(100_000)),
      },
      args: ["-w", "80", "-d", "-l", "d.md", "-i", "a.h"],
      expect: { stdoutHas: ["! /** valve a_ valve a_ ", '"edited": 1'] },
    },
  ],
});

Deno.test("doctor: injection undoes the extraction of several files", async () => {
  const files = {
    "my a.h": comment("One.") + comment("Two.", "", "@param n count"),
    "z.h": comment("Three.") + comment("Four.", "", "@return sum"),
  };
  using box = new Sandbox(files);
  assert.equal((await box.run(["as", "doctor", "-eo", "-i", "."])).code, 0);
  assert.ok(box.read("z.md").endsWith("\n\n# line-1-2\nThree.\n\n# line-3-6\nFour.\n\n@return sum\n\n"));
  assert.equal((await box.run(["as", "doctor", "-o", "-i", "."])).code, 0);
  for (const [name, text] of Object.entries(files)) assert.equal(box.read(name), text);
});

testCases("check as doctor", {
  prefix: ["check", "as", "doctor"],
  cases: [
    { name: "a stale file", files: WORD, args: ["-i", "a.h"], expect: { exit: 1, stdoutHas: ["+/** valve"] } },
    { name: "a tidy file", files: { "a.h": comment("valve") }, args: ["-oi", "a.h"], expect: { stdout: "" } },
  ],
});

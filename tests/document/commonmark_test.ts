// Where the scanner sees code in Markdown, against the reference parsers.
import { Parser } from "commonmark";
import spec from "commonmark-spec";
import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { walk } from "../../lib/document/prose/tree.ts";
import { parseAll } from "../../lib/document/syntax/parser.ts";
import { documentTypeOf } from "../../lib/document/types/mod.ts";
import { isCode, MarkdownBlocks, markdownBlocksFor } from "../../lib/text/markdown_blocks.ts";
import { forAll } from "../support/generators.ts";

const PIN = '<!-- #pin "a.js" -->';
const PREFIXES = ["", "  ", "   ", "    ", "      ", "\t", "> ", ">     ", "  > ", ">>"];
const lineEnd = fc.constantFrom("\n", "\r\n", "\r");

const scannerSeesPin = (text, name = "a.md") =>
  parseAll(Buffer.from(text), { type: documentTypeOf(name) }).some(({ kind }) => kind === "kept");

/** A list item whose text may start to the right of the fourth column. */
const WIDE_ITEM = /^(?=[ >*+\d.)-]{5}|[ >*+\d.)-]*\t)[\s>]*?(?:[-+*]|\d+[.)])\s/m;

/** The scanner departs from CommonMark in `<pre>`, in a fence or an indented line below a tag, and in a wide item. */
function departs(text) {
  const below = /<\/?\w.*\n([^]*)/.exec(text)?.[1] ?? "";
  return /<pre/i.test(text) || WIDE_ITEM.test(text) || /```|~~~| {4}|\t/.test(below);
}

/** Puts a pin above line `index`, and compares the verdicts on it with that of the reference parser. */
function assertAgrees(lines, index, prefix, end = "\n") {
  const pinned = lines.toSpliced(index, 0, prefix + PIN);
  const text = `${pinned.join("\n")}\n`;
  let inCode = false;
  for (let walker = new Parser().parse(text).walker(), step; (step = walker.next());) {
    inCode ||= step.node.type === "code_block" && step.node.literal.includes(PIN);
  }
  const plain = new MarkdownBlocks();
  assert.equal(isCode(pinned.map((line) => plain.read(line))[index]), inCode, JSON.stringify(text));
  if (departs(text)) return undefined;
  assert.equal(scannerSeesPin(text.replaceAll("\n", end)), !inCode, JSON.stringify(text));
  return inCode;
}

Deno.test("a pin counts exactly where CommonMark sees no code, at every line of every example of its spec", () => {
  const verdicts = spec.tests.flatMap(({ markdown }) => {
    const lines = markdown.replaceAll("→", "\t").split("\n").slice(0, -1);
    return [...lines, ""].flatMap((_, index) => PREFIXES.map((prefix) => assertAgrees(lines, index, prefix)));
  }).filter((verdict) => verdict !== undefined);
  assert.ok(verdicts.filter(Boolean).length > 1000 && verdicts.length > 15_000);
});

const MARKS = [" ", "  ", "    ", "\t", "> ", ">", "- ", "1. ", "10) ", "*   "];
const STARTS = ["", "", "text", "text", "```", "````", "~~~", "``` `", "---", "# h"];
const HTML = ["<div>", "<pre>", "</pre>", "<!--", "-->", "<a>"];
const CONTAINERS = [
  "!!! note",
  '=== "A"',
  "::: tip",
  ":::",
  "[^1]: text",
  ":   text",
  "<div markdown>",
  "</div>",
  "a. text",
];

function mixtures(starts) {
  const line = fc.tuple(fc.array(fc.constantFrom(...MARKS), { maxLength: 2 }), fc.constantFrom(...starts));
  return fc.array(line.map(([marks, rest]) => marks.join("") + rest), { maxLength: 9 });
}

Deno.test("and in generated mixtures of lists, quotes, fences and HTML", () =>
  forAll([mixtures([...STARTS, ...HTML]), fc.constantFrom(...PREFIXES), lineEnd], 4000, (lines, prefix, end) => {
    assertAgrees(lines, lines.length, prefix, end);
    return Promise.resolve();
  }));

Deno.test("in MDX, a pin counts exactly where a parser without indented code sees no fence", () =>
  forAll([mixtures(STARTS), fc.constantFrom(...PREFIXES)], 1000, (lines, prefix) => {
    const text = `${[...lines, `${prefix}{/* #pin "a.js" */}`].join("\n")}\n`;
    const root = fromMarkdown(text, { extensions: [{ disable: { null: ["codeIndented"] } }] });
    const inCode = [...walk(root)].some(([node]) => node.type === "code" && node.value.includes("#pin"));
    assert.equal(scannerSeesPin(text, "a.mdx"), !inCode, JSON.stringify(text));
    return Promise.resolve();
  }));

Deno.test("the scanner, which skips most lines, agrees with the reader that takes them all", () =>
  forAll(
    [mixtures([...STARTS, ...HTML, ...CONTAINERS]), fc.constantFrom(...PREFIXES), fc.constantFrom("md", "mdx")],
    5000,
    (lines, prefix, extension) => {
      const blocks = markdownBlocksFor(extension);
      for (const line of lines) blocks.read(line);
      const inCode = isCode(blocks.read(prefix + PIN)) || blocks.inPre;
      const text = `${[...lines, prefix + PIN].join("\n")}\n`;
      assert.equal(scannerSeesPin(text, `a.${extension}`), !inCode, JSON.stringify(text));
      return Promise.resolve();
    },
  ));

Deno.test("indented lines are content below the openers of containers, and only there", () => {
  const content = [
    ...["!!! note\n\n    ", "???+ tip\n\n\t", '- a\n\n    === "B"\n\n        ', "> !!! note\n>\n>     "],
    ...["::: a\n  ::: b\n\n    ", "[^a]:\n\n    ", "Term\n: Meaning\n\n    ", "<A>\n<B c={<d></d>}>\n\n        "],
    ...["text\n<Tab>\n\n    ", '<div class="grid" markdown>\n- a\n\n    ', "<A>\n    ```\n    a\n\n    ```\n\n    "],
    ...["<A>\n  ```\nunindented\n  ```\n\n    ", "<A>\n\n    ```\n\ntext\n\n", "  1.  Step\n\n    "],
    ...[
      "a. A\n\n    ",
      "a) A\nb) B\n\n    ",
      "#. A\n\n\t",
      "1. A\n    iv. B\n\n        ",
      "B.  A\n\n    ",
      "(@) A\n\n    ",
    ],
  ];
  const code = [
    ...["!!! note\n\n        ", "!!! note\n\ntext\n\n    ", "Title\n===\n\n    ", "::: a\ntext\n:::\n\n    "],
    ...["<div>\n\ntext\n\n    ", "<div></div>\n\n    ", "<br>\n\n    ", "<A />\n\n    ", "<A>\n</A>\n\n    "],
    ...["<pre>\n", "<div><pre>\n", "<A>\n```\n\n", "<A>\n\n    ```\n    ", "!!! note\n\n    ```\n    "],
    ...["A. Lincoln wrote\n\n    ", "etc. and\n\n    ", "a. A\n\ntext\n\n    "],
  ];
  for (const above of content) assert.ok(scannerSeesPin(`${above}${PIN}\n`), above);
  for (const above of code) assert.ok(!scannerSeesPin(`${above}${PIN}\n`), above);
});

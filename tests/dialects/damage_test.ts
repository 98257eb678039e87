// The stand-ins that rewrite a document in place, on documents with one damaged line.
import fc from "fast-check";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { testCases } from "../support/cases.ts";
import { forAll } from "../support/generators.ts";
import { Sandbox } from "../support/sandbox.ts";
import { checkAs } from "./in_process.ts";

const IDS = ["one", "two"];
const marked = (start, end) => IDS.map((id) => `${start(id)}\nnew_${id}();\n${end(id)}\n`).join("");
const fenced = (id, title = "TypeScript") => ["```" + title, `old_${id}();`, "```"];

/**
 * For each tool: its source, the lines of a stale block, and its command line. `refreshes`
 * is set where a block has two markers, so that one is always left to show the damage.
 */
const TOOLS = {
  "mdinject": {
    source: marked((id) => `// >> ${id}`, (id) => `// << ${id}`),
    block: (id) => [`<snippet id='${id}'>`, ...fenced(id), "</snippet>"],
    args: ["-w", "--root", "src", "--docsroot", "docs"],
    refreshes: true,
  },
  "sytone-mdinject": {
    source: marked((id) => `// >> id='${id}'`, (id) => `// << ${id}`),
    block: (id) => [`%%snippet id='${id}' options=''%%`, ...fenced(id), "%%/snippet%%"],
    args: ["-r", "src", "-d", "docs"],
    refreshes: true,
  },
  "snex": {
    source: marked((id) => `// snippet:${id}`, (id) => `// /snippet:${id}`),
    block: (id) => [`<!-- snippet:${id} -->`, ...fenced(id), `<!-- /snippet:${id} -->`],
    args: ["-source", "docs/a.md", "-snippets", "src"],
    refreshes: true,
  },
  "code-snippet-to-doc": {
    source: marked((id) => `// ${id} from`, () => "// to"),
    block: (id) => [
      `<!-- code_snippet_start:../src/a.ts:/${id} from/:/to/ -->`,
      ...["", ...fenced(id, "typescript"), ""],
      "<!-- code_snippet_end -->",
    ],
    args: ["-i", "docs/a.md"],
    refreshes: true,
  },
  "snippetysnip": {
    source: marked((id) => `// snippetysnip_begin:${id}`, () => "// snippetysnip_end"),
    block: (id) => [`<!-- snippetysnip:a.ts:${id} -->`, "", `old_${id}();`, "", `<!-- snippetysnip_end:a.ts:${id} -->`],
    args: ["docs/a.md"],
    refreshes: true,
  },
  "include-codeblock": {
    source: "code();\n",
    block: () => ["[import:1-1](../src/a.ts)"],
    prose: (words) => `${words}, and see [this](../src/a.ts).`,
    args: ["docs/a.md", "--output", "docs/a.md"],
  },
  "spocktest": {
    source: marked((id) => `def test_snippet_${id}():`, () => "# SNIPPET_END"),
    block: (id) => [`# --Snippet--: ${id}`],
    args: ["src/a.ts", "docs"],
  },
  "doc-snippets": {
    source: marked((id) => `// $start: ${id}`, () => "// $end"),
    block: (id) => [`$snippet: ${id}`],
    args: ["combine", "--extract-dir", "src", "--inject-dir", "docs", "-o", "docs"],
  },
  "pimydoc": {
    source: IDS.map((id) => `[doc::${id}]\nnew_${id}\n`).join(""),
    block: (id) => [`# doc::${id}`, `# | | old_${id}`],
    prose: (words, index) => [`x = a | | b # ${words}`, `| | ${words} | b |`, `| a | | ${words} |`][index % 3],
    args: ["--sourcepath", "docs", "--docsrcfile", "src/a.ts"],
  },
  "doctor": {
    source: IDS.map((id) => `# ${id}\nnew_${id}\n`).join(""),
    block: (id) => ["/** Text.", ` * [doc://../src/a.ts#${id}]`, " */"],
    prose: (words) => `int  *_a_ = f( "${words}" );`,
    args: ["-i", "docs/a.md", "-w", "30"],
  },
};

/** Each takes the lines, the index of one in a block, and a place in that line. */
const DAMAGES = [
  (lines, at) => lines.toSpliced(at, 1),
  (lines, at) => lines.toSpliced(at, 2, lines[at] + lines[at + 1]),
  (lines, at) => lines.toSpliced(at - 1, 2, lines[at - 1] + lines[at]),
  (lines, at, column) => lines.with(at, lines[at].slice(0, column)),
  (lines, at, column) => lines.with(at, lines[at].slice(0, column) + lines[at].slice(column + 1)),
  (lines, at) => lines.with(at, lines[at].toUpperCase()),
  (lines, at) => lines.toSpliced(at, 1, "<<<<<<< HEAD", lines[at], "=======", "Theirs by hand", ">>>>>>> topic"),
  (lines, at) => lines.toSpliced(at, 1, "<<<<<<< HEAD", "Ours by hand", "=======", lines[at], ">>>>>>> topic"),
];

const DAMAGED = [
  fc.array(fc.constantFrom(...IDS), { minLength: 1, maxLength: 3 }),
  fc.constantFrom(...DAMAGES),
  fc.nat(),
  fc.nat(),
];

for (const [tool, { source, block, args, prose = (words) => words, refreshes }] of Object.entries(TOOLS)) {
  Deno.test(`as ${tool}: hand-written lines survive one damaged line`, async () => {
    using box = new Sandbox({ "src/a.ts": source, "a.ts": source });
    const run = async (lines) => {
      box.write({ "docs/a.md": lines.map((line) => `${line}\n`).join("") });
      const { proposals, errors } = await checkAs(tool, args, { cwd: box.root });
      return { text: proposals.length > 0 ? Buffer.from(proposals[0].after).toString() : undefined, errors };
    };
    const sound = await run(block("one"));
    assert.deepEqual(sound.errors, []);
    assert.match(sound.text, /new_one|code\(\)/);

    await forAll(DAMAGED, 150, async (ids, damage, choice, column) => {
      const ownLine = (index) => prose(`Line ${index} by hand`, index + choice);
      const whole = [ownLine(0), ...ids.flatMap((id, index) => [...block(id), ownLine(index + 1)])];
      const inBlocks = [...whole.keys()].filter((index) => !whole[index].includes("by hand"));
      const at = inBlocks[choice % inBlocks.length];
      const lines = damage(whole, at, column % (whole[at].length || 1));
      // A docline and snippetysnip's end line are the tool's as a whole, with whatever was joined to them.
      fc.pre(!lines.some((line) => /(?:\| \| old_|snippetysnip_end).*by hand|by hand.*snippetysnip_end/.test(line)));
      const { text, errors } = await run(lines);
      const wanted = [...whole, ...lines.filter((line) => /^(?:Ours|Theirs)/.test(line))];
      for (const line of text === undefined ? [] : wanted.filter((line) => line.includes("by hand"))) {
        assert.ok(text.includes(line), `${line} is lost from\n${lines.join("\n")}\nwhich became\n${text}`);
      }
      const passes = text === undefined && errors.length === 0;
      if (refreshes) assert.ok(!passes, `check passes on the stale\n${lines.join("\n")}`);
    });
  });
}

const TAG_IN_CODE = { "src/a.ts": "// >> a\nuse(\"<snippet id='b'>\");\n// << a\n" };

testCases("damage", {
  cases: [{
    name: "a line of the source that reads like a tag does not make its block damaged",
    files: { ...TAG_IN_CODE, "d.md": "<snippet id='a'>\nold\nuse(\"<snippet id='b'>\");\n</snippet>\n" },
    args: ["as", "mdinject", "-w", "--root=src", "--docsroot=d.md"],
    expect: { files: { "d.md": "<snippet id='a'>\n```TypeScript\nuse(\"<snippet id='b'>\");\n```\n</snippet>\n" } },
  }, {
    name: "a lost end and a misspelt next tag together cost no text",
    files: { ...TAG_IN_CODE, "d.md": "<snippet id='a'>\nMine.\n<Snippet id=c>\nold\n</snippet>\n" },
    args: ["as", "mdinject", "-w", "--root=src", "--docsroot=d.md"],
    expect: { exit: 1, stderrHas: ["d.md:1: error", "<Snippet id=c>"] },
  }, {
    name: "a marker with no partner is only a warning outside check",
    files: { "s/a.go": "// snippet:a\nx\n// /snippet:a\n", "d.md": "<!-- snippet:a -->\nold\n" },
    args: ["as", "snex", "-source", "d.md", "-snippets", "s"],
    expect: { stderrHas: ["d.md:1: warning", "no end marker"] },
  }, {
    name: "pimydoc keeps drawings, and drops the doclines of a renamed title in a block comment",
    files: {
      "pimydoc": "[t::1]\nx\n",
      "a.c": "/*\n  gone::1\n  | | Old.\n*/\n// | |__| |\n",
      "b.md": "* a\n| | * b\n",
    },
    args: ["as", "pimydoc"],
    expect: { files: { "a.c": "/*\n  gone::1\n*/\n// | |__| |\n" } },
  }],
});

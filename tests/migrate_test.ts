// `migrate`, beyond testdata/cases/migrate.json. Each run is also held to: a second changes nothing, and check passes.
import { convertFile } from "@asciidoctor/core";
import assert from "node:assert/strict";
import { Sandbox } from "./support/sandbox.ts";

const SOURCES = {
  "hi.py": 'print("hi")\n',
  "list.txt": "one\ntwo\nthree\nfour\nfive\n",
  "gap.txt": "\none\n",
  "intro.md": "See [the list](list.txt).\n",
  "pot.py": "class Pot:\n    @overload\n    def fill(self): ...\n    @timed\n    def fill(self):\n        pass\n",
  "two.rs": "// ANCHOR: a\n1\n// ANCHOR_END: a\n// ANCHOR: a\n2\n// ANCHOR_END: a\n",
};
const fence = (info, ...code) => ["```" + info, ...code, "```"].join("\n");
const pin = (words, body, end = "") => `<!-- #pin ${words} -->\n\n${body}\n\n<!-- #endpin${end} -->\n`;
const behind = (prefix, text) => text.replace(/^.*\n/gm, (line) => `${(prefix + line).trimEnd()}\n`);
const HI = pin('"hi.py"', fence("py", 'print("hi")'));

/** `after` is the converted document, `cause` matches the report of what stays, and with neither nothing happens. */
function example(tool, title, { name = "a.md", before, after = before, cause, files }) {
  Deno.test(`migrate --from ${tool}: ${title}`, async () => {
    using box = new Sandbox({ ...SOURCES, ...files, [name]: before });
    const migrate = () => box.run(["migrate", "--from", tool, "--write"]);
    const { code, stderr } = await migrate();
    assert.equal(box.read(name), after, stderr);
    assert.equal(code, cause ? 1 : 0, stderr);
    if (cause) assert.match(stderr, cause);
    await migrate();
    assert.equal(box.read(name), after);
    assert.equal((await box.run(["check"])).code, 0);
  });
}

example("embedme", "prose between the comment and its fence stays", {
  before: `<!-- embedme hi.py -->\nWords.\n\n${fence("py")}\n`,
  after: `Words.\n\n${HI}`,
});
example("embedme", "a path may start from a folder above, and a last line may lack its end", {
  name: "docs/a.md",
  before: fence("py", "# hi.py"),
  after: HI.replace("hi.py", "../hi.py").trimEnd(),
});
example("embedme", "a source that opens with a path is not converted again", {
  files: { "b.ts": "// src/b.ts\nrun();\n" },
  before: `<!-- embedme b.ts -->\n${fence("ts")}\n`,
  after: pin('"b.ts"', fence("ts", "// src/b.ts", "run();")),
});
example("embedme", "a page that shows another page stays, when that one is converted", {
  files: { "b.md": `${fence("py", "# hi.py")}\n` },
  before: "<!-- embedme b.md -->\n````md\n````\n",
  cause: /a\.md:1: .*b\.md has directives itself/,
});
example("embedme", "quoted comments are text", {
  before: `Write \`<!-- embedme hi.py -->\`.\n\n${fence("py")}\n\n    \`\`\`py\n    # hi.py\n    \`\`\`\n`,
});
example("embedme", "a fence on a list marker's line stays", {
  before: "- ```py\n  # hi.py\n  ```\n",
  cause: /a\.md:2: .*list marker/,
});
example("embedmd", "one pattern gives a range", {
  before: "[embedmd]:# (list.txt /^tw.*/)\n",
  after: pin('"list.txt" lines=2', fence("txt", "two"), " lines=2"),
});
example("embedmd", "a pattern that would end the comment gives way to a range", {
  files: { "a.html": "<p>\n<!-- x -->\n<b>\n</p>\n" },
  before: "[embedmd]:# (a.html /<!-- x -->/ /<b>/)\n",
  after: pin('"a.html" lines=2-3', fence("html", "<!-- x -->", "<b>"), " lines=2-3"),
});
example("markdown-snippets", "a generated page loses its notice, and its template stays", {
  files: { "mdsource/a.source.md": "snippet: hi.py\n" },
  before: "<!--\nGENERATED FILE - DO NOT EDIT\nSource File: /mdsource/a.source.md\n-->\n\n" +
    `<!-- snippet: hi.py -->\n${fence("py", 'print("hi")')}\n<!-- endSnippet -->\n`,
  after: HI,
});
example("markdown-snippets", "text above the end comment is never dropped", {
  before: `<!-- snippet: hi.py -->\n${fence("py", 'print("hi")')}\nMine.\n<!-- endSnippet -->\n`,
  cause: /a\.md:1: .*endSnippet/,
});
example("markdown-snippets", "an include is reported", { before: "include: intro\n", cause: /a\.md:1: .*include:/ });
example("markdown-magic", "a comment over several lines, with a list for its lines", {
  before: '<!-- ⛔️ doc-gen CODE\n  src="./list.txt"\n  lines={[2, 3]}\n-->\n<!-- end-doc-gen -->\n',
  after: pin('"list.txt" lines=2-3', fence("txt", "two", "three"), " lines=2-3"),
});
example("markdown-magic", "FILE gives text, and a table of contents is passed over", {
  before: "<!-- docs TOC -->\n<!-- /docs -->\n<!-- docs FILE src=list.txt -->\n<!-- /docs -->\n",
  after: `<!-- docs TOC -->\n<!-- /docs -->\n${pin('"list.txt" format=text', SOURCES["list.txt"].trim())}`,
});
example("markdown-magic", "a lost closing comment costs no text", {
  before: "<!-- docs CODE src=hi.py -->\nMine.\n<!-- docs TOC -->\n<!-- /docs -->\n",
  cause: /a\.md:1: .*no closing comment/,
});
example("mdbook", "included prose keeps its links as they are written", {
  name: "src/a.md",
  before: "{{#include ../intro.md}}\n",
  after: pin('"../intro.md" rebase=false', "See [the list](list.txt)."),
});
example("mdbook", "Markdown in a fence is code, also in a quote", {
  before: behind("> ", `${fence("md", "{{#include intro.md}}")}\n`),
  after: behind("> ", pin('"intro.md" format=code', fence("md", "See [the list](list.txt)."))),
});
example("mdbook", "an end past the last line is cut back", {
  before: `${fence("", "{{#include list.txt:4:9}}")}\n`,
  after: pin('"list.txt" lines=4-5', fence("", "four", "five"), " lines=4-5"),
});
example("mdbook", "a pin would join an anchor's parts, of which mdBook shows the first", {
  before: `${fence("rust", "{{#include two.rs:a}}")}\n`,
  cause: /a\.md:2: .*no pin shows the same.*\n.*line 2 would be "2" in place of nothing/,
});
example("mdbook", "a link in mid-line or among other code is reported, and one in a comment is not", {
  before: `<!-- {{#include hi.py}} -->\nSee {{#include hi.py}}.\n${fence("", "x", "{{#include hi.py}}")}\n`,
  cause: /^a\.md:2: .*line holds other.*\n.*one-shot.*\na\.md:5: .*block holds other/,
});
example("mdbook", "a page that includes another's directive stays, also on a second run", {
  files: { "b.md": `${fence("py", "{{#include hi.py}}")}\n` },
  before: "{{#include b.md}}\n",
  cause: /a\.md:1: .*hold a directive/,
});
example("pymdownx", "a number alone runs to the end, and several ranges stay ranges", {
  before: `${fence("", '-8<- "list.txt:4"')}\n\n${fence("", '--8<-- "list.txt:1:1,3:4"')}\n`,
  after: `${pin('"list.txt" lines=4-', fence("", "four", "five"), " lines=4-")}\n` +
    pin('"list.txt" lines=1,3-4', fence("", "one", "three", "four"), " lines=1,3-4"),
});
example("pymdownx", "a fence in a tab is converted where it stands", {
  before: `=== "Tab"\n\n${behind("    ", `${fence("py", '--8<-- "hi.py"')}\n`)}`,
  after: `=== "Tab"\n\n${behind("    ", HI)}`,
});
example("pymdownx", "a config that is not valid YAML is not half read", {
  files: { "mkdocs.yml": "markdown_extensions:\n\t- pymdownx.snippets:\n\t\tdedent_subsections: true\n" },
  before: `${fence("py", '--8<-- "hi.py"')}\n`,
  cause: /a\.md:2: .*mkdocs\.yml is not valid YAML/,
});
example("pymdownx", "the block form is reported once, and an escaped line not at all", {
  before: ';--8<-- "hi.py"\n\n--8<--\nhi.py\n--8<--\n',
  cause: /^a\.md:3: .*block form.*\n.*\n[^:]*$/,
});
example("pymdownx", "a dot in base_path is a folder, and yes is true", {
  files: {
    "mkdocs.yml":
      "markdown_extensions:\n  - pymdownx.snippets:\n      base_path: [docs, .]\n      dedent_subsections: yes\n",
  },
  before: `${fence("py", '--8<-- "pot.py:6:6"')}\n`,
  after: pin('"pot.py" lines=6', fence("py", "pass"), " lines=6"),
});
for (const [tool, include] of [["mdbook", "{{#include b.md}}"], ["pymdownx", '--8<-- "b.md"']]) {
  const table = "| a |\n| - |\n| 1 |\n";
  const joined = [
    ["rows below a table", `${table}${include}\n`, "| 2 |\n", "table"],
    ["a table above rows", `${include}\n| 2 |\n`, table, "table"],
    ["items below a list", `1. one\n${include}\n`, "1. two\n", "list"],
    ["items above a list", `${include}\n- two\n`, "- one\n", "list"],
  ];
  for (const [title, before, included, whole] of joined) {
    example(tool, `${title} stay`, { files: { "b.md": included }, before, cause: new RegExp(`a longer ${whole}`) });
  }
  example(tool, "a whole table below a heading is converted", {
    files: { "b.md": table },
    before: `# Title\n${include}\n`,
    after: `# Title\n${pin('"b.md"', table.trimEnd())}`,
  });
}
example("mdbook", "a range stays a range when it is the inside of a function", {
  files: { "b.py": "def run():\n    start()\n    stop()\n" },
  before: `${fence("py", "{{#include b.py:2:3}}")}\n`,
  after: pin('"b.py" lines=2-3 dedent=false', fence("py", "    start()", "    stop()"), " lines=2-3"),
});
example("mdbook", "a range may start at 0", {
  before: `${fence("", "{{#include list.txt:0:2}}")}\n`,
  after: pin('"list.txt" lines=1-2', fence("", "one", "two"), " lines=1-2"),
});
example("sphinx", "a range from 0 stays, as Sphinx counts that line from the end", {
  name: "a.rst",
  before: ".. literalinclude:: list.txt\n   :lines: 0-2\n",
  cause: /a\.rst:1: /,
});
example("embedme", "a range with one end is named as the cause", {
  before: `${fence("txt", "// list.txt#L2")}\n`,
  cause: /a\.md:2: .*only one end/,
});
example("vitepress", "a title may hold brackets", {
  before: "<<< ./hi.py [pages/[id].py]\n",
  after: HI.replace("```py", "```py [pages/[id].py]"),
});
example("sphinx", "an encoding has Python's name", {
  name: "a.rst",
  files: { "b.txt": { text: "é\n", encoding: "latin1" } },
  before: ".. literalinclude:: b.txt\n   :encoding: latin_1\n",
  after: '.. #pin "b.txt" encoding=latin1\n\n.. code-block::\n\n   é\n\n.. #endpin\n',
});
example("remark-code-import", "<rootDir> is the folder of package.json, and a space may be escaped", {
  name: "site/docs/a.md",
  files: { "site/package.json": "{}", "site/my code.js": "a;\nb;\n" },
  before: "~~~js title=x file=<rootDir>/my\\ code.js#L2\n~~~\n",
  after: pin('"../my code.js" lines=2', "~~~js title=x\nb;\n~~~", " lines=2"),
});
example("remark-code-import", "a fence grows around code that holds one", {
  files: { "b.txt": "```\n" },
  before: `${fence("txt file=b.txt")}\n`,
  after: pin('"b.txt"', "````txt\n```\n````"),
});
example("remark-code-import", "a file outside the project is not read", {
  name: "a.md",
  before: `${fence("txt file=../outside.txt")}\n`,
  cause: /a\.md:1: .*outside the project/,
});
example("vitepress", "srcDir, a language and attributes carry over", {
  files: { ".vitepress/config.mts": "export default {\n  srcDir: './src',\n};\n", "src/b.cs": "x;\n" },
  before: "<<< @/b.cs{1 c#:line-numbers twoslash} [B]\n",
  after: pin('"src/b.cs"', fence("c#:line-numbers{1} [B] twoslash", "x;")),
});
example("vitepress", "highlights that would shift are reported, and a conflict marker is none of its business", {
  before: "<<< ./gap.txt{2}\n\n<<<<<<< HEAD\n",
  cause: /^a\.md:1: .*highlighted.*\n.*\n[^:]*$/,
});
example("sphinx", "of overloads the last is shown, and an indented block without options keeps its indent", {
  name: "a.rst",
  before: ".. literalinclude:: pot.py\n   :pyobject: Pot.fill\n",
  after: '.. #pin "pot.py" lines=4-6 dedent=false\n\n.. code-block::\n   :dedent: 0\n\n' +
    "       @timed\n       def fill(self):\n           pass\n\n.. #endpin lines=4-6\n",
});
example("sphinx", "lines count within the other options, and a caption may be empty", {
  name: "a.rst",
  before: ".. literalinclude:: list.txt\n  :start-after: two\n  :lines: -2\n  :caption:\n",
  after: '.. #pin "list.txt" lines=3-4\n\n.. code-block::\n   :caption: list.txt\n\n   three\n   four\n\n' +
    ".. #endpin lines=3-4\n",
});
example("sphinx", "an option may run over several lines", {
  name: "a.rst",
  before: ".. literalinclude:: hi.py\n    :caption: One\n      and two\n",
  after: '.. #pin "hi.py"\n\n.. code-block::\n   :caption: One\n     and two\n\n   print("hi")\n\n.. #endpin\n',
});
example("sphinx", "a directive in a literal block, a code block or a comment is text", {
  name: "a.rst",
  before: ["So::", ".. code-block:: rst", ".. Not yet"].map((lead) => `${lead}\n\n   .. literalinclude:: hi.py\n\n`)
    .join(""),
});
example("asciidoc", "Antora's examples, and a block with no style", {
  name: "modules/ROOT/pages/a.adoc",
  files: { "modules/ROOT/examples/b.js": "  x;\n" },
  before: "[#id]\n[,js]\n----\ninclude::example$b.js[indent=0]\n----\n",
  after: '[#id]\n// #pin "../examples/b.js"\n[source,js]\n----\nx;\n----\n// #endpin\n',
});
example("asciidoc", "the book's structure, escapes and comments are passed over", {
  name: "a.adoc",
  before: "include::b.adoc[]\n\n----\n\\include::hi.py[]\n----\n\n////\n----\ninclude::hi.py[]\n----\n////\n",
});
example("asciidoc", "a block stays attached to its list item", {
  name: "a.adoc",
  before: ". Step\n+\n.Title\n[source,py]\n----\ninclude::hi.py[]\n----\n",
  after: '. Step\n+\n// #pin "hi.py"\n+\n.Title\n[source,py]\n----\nprint("hi")\n----\n// #endpin\n',
});
example("asciidoc", "a style holds across a blank line", {
  name: "a.adoc",
  before: "[source%linenums,py]\n\n----\ninclude::hi.py[]\n----\n",
  after: '\n// #pin "hi.py"\n[source%linenums,py]\n----\nprint("hi")\n----\n// #endpin\n',
});
example("asciidoc", "a diagram is not turned into source code", {
  name: "a.adoc",
  before: "[plantuml]\n----\ninclude::list.txt[]\n----\n",
  cause: /a\.adoc:3: .*\[plantuml\]/,
});

Deno.test("migrate with no --from names the tools in use, and writes nothing", async () => {
  const files = {
    "a.md": `${fence("py", "{{#include hi.py}}")}\n\n${fence("ts", "// src/only-a-title.ts", "run();")}\n`,
    "b.rst": ".. literalinclude:: hi.py\n\n.. literalinclude:: list.txt\n",
  };
  using box = new Sandbox({ ...SOURCES, ...files });
  const { code, stdout } = await box.run(["migrate", "--write"]);
  assert.equal(code, 0);
  assert.equal(
    stdout,
    "sphinx: 2 directives in 1 document\n  docsnip migrate --from sphinx --write\n" +
      "mdbook: 1 directive in 1 document\n  docsnip migrate --from mdbook --write\n",
  );
  for (const [name, text] of Object.entries(files)) assert.equal(box.read(name), text);
});

Deno.test("migrate ends with its totals and the line for CI, and refuses an unknown tool", async () => {
  using box = new Sandbox({ ...SOURCES, "a.md": `${fence("py", "# hi.py")}\n` });
  const unknown = await box.run(["migrate", "--from", "embedmee"]);
  assert.equal(unknown.code, 2);
  assert.match(unknown.stderr, /did you mean "embedme"/);
  const { stderr } = await box.run(["migrate", "--from", "embedme", "--write"]);
  assert.match(stderr, /^Converted 1 directive in 1 document; 0 left.*\n.*embedme --verify, run: docsnip check\n/);
});

Deno.test("migrate --from asciidoc: Asciidoctor builds the same page afterwards, wherever the block stands", async () => {
  const places = [
    (block) => `Text.\n\n${block}\nMore.\n`,
    (block) => `. One\n+\n${block}+\nMore.\n. Two\n`,
    (block) => `* One\n** Two\n+\n${block}\n* Three\n`,
    (block) => `* One\n${block}\n* Two\n`,
    (block) => `Term::\n+\n${block}\nOther:: Text.\n`,
    (block) => `Term::\n${block}\nOther:: Text.\n`,
    (block) => `. One\n+\n--\n${block}--\n. Two\n`,
    (block) => `Text.\n${block}More.\n`,
    (block) => `|===\na|\n${block}|===\n`,
  ];
  const heads = ["[source,py]\n", ".Title\n[source,py]\n", "[source,py]\n[[id]]\n.Title\n"];
  const pages = places.flatMap((place) => heads.map((head) => place(`${head}----\ninclude::hi.py[]\n----\n`)));
  using box = new Sandbox({ ...SOURCES, ...Object.fromEntries(pages.map((page, index) => [`${index}.adoc`, page])) });
  const build = (index) => convertFile(box.path(`${index}.adoc`), { safe: "unsafe", to_file: false });
  const before = [];
  for (const index of pages.keys()) before.push(await build(index));
  await box.run(["migrate", "--from", "asciidoc", "--write"]);
  const changed = [];
  for (const index of pages.keys()) if (await build(index) !== before[index]) changed.push(box.read(`${index}.adoc`));
  assert.deepEqual(changed, []);
  assert.deepEqual([...pages.keys()].filter((index) => !box.read(`${index}.adoc`).includes("#pin")), []);
});

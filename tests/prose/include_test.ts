import assert from "node:assert/strict";
import path from "node:path";
import fc from "fast-check";
import { Move } from "../../lib/document/prose/addresses.ts";
import { memoryReader, rewrite } from "../support/memory.ts";
import { Sandbox, until } from "../support/sandbox.ts";

/** What `docs/d.md` gets for a pin of `source`, whose text is `markdown`. */
async function include(markdown, { source = "p.md", options = "", files = {} } = {}) {
  const { text, errors } = await rewrite(`#pin "/${source}" format=text ${options}\n`, {
    name: "docs/d.md",
    files: { [source]: `${markdown}\n`, ...files },
    oneShotPins: "expand",
  });
  assert.deepEqual(errors, []);
  return text.slice(0, -1);
}

const USE = { options: "section=Use" };

for (
  const [title, markdown, expected, settings] of [
    ["TOML front matter", "+++\na = 1\n+++\nText.", "Text."],
    ["empty front matter", "---\n---\n\nText.", "Text."],
    [
      "footnotes that were left behind",
      "# Use\n\nA[^a] `[^c]` b[^own].\n\n[^own]: Own.\n\n# End\n\n```\n[^a]: Code.\n```\n\n" +
      "[^A]: See [x](x.md)[^b].\n\n    More.\n\n- List\n\n[^b]: B.\n[^c]: C.",
      "A[^a] `[^c]` b[^own].\n\n[^own]: Own.\n\n[^A]: See [x](../x.md)[^b].\n\n    More.\n\n[^b]: B.",
      USE,
    ],
    ["numbered footnotes", "A[^1] `[^1]` [^2]\n\n[^1]: B.", "A[^p-1] `[^1]` [^2]\n\n[^p-1]: B.", {
      options: "lines=1",
    }],
    ["footnotes with rebase=false", "A[^a]\n\n[^a]: B.", "A[^a]", { options: "lines=1 rebase=false" }],
    ["prose between two rules", "---\n\nText.\n\n---"],
    ["a value from front matter", "---\ntitle: A\n---", "A", { options: 'match="/title: (.*)/"' }],
    ["rules at the start of a section", "# Use\n\n---\n\nNote: a\n\n---", "---\n\nNote: a\n\n---", USE],
    ["addresses that need no change", "[a](#b) [a](/b) [a](//b.c) [a](mailto:b) [a]() [a]({{site}}/b) <a href='#'>"],
    [
      "spelling",
      "[a](<b c.md> 'T') [a](b%20c.md?d#e) [a](b\\(.md)",
      "[a](<../b c.md> 'T') [a](../b%20c.md?d#e) [a](../b\\(.md)",
    ],
    ["an image in a link", "[![a](b.png)](c)", "[![a](../b.png)](../c)"],
    [
      "the document's own folder",
      "[a](docs/b) [a](./docs/b) [a](docs/) [a](docs)",
      "[a](b) [a](./b) [a](./) [a](../docs)",
    ],
    ["a link above the project", "[a](../../issues)", "[a](../../../issues)"],
    ["a folder with signs in its name", "[a](b.md)", "[a](../a%20%281%29/b.md)", { source: "a (1)/p.md" }],
    ["a link written for the document", "[a](b%20c.md#d)", undefined, { files: { "docs/b c.md": "" } }],
    ["a folder beside the document", "[a](b/)", undefined, { files: { "docs/b/c.md": "" } }],
    ["a link that both can follow", "[a](b.md)", "[a](../b.md)", { files: { "docs/b.md": "", "b.md": "" } }],
    ["a definition", "[a]\n\n[a]:\n  b.md", "[a]\n\n[a]:\n  ../b.md"],
    ["code", "`<img src=a>`\n\n    [a](b)\n\n- ```\n  [a](b)\n  ```\n\n<!-- <img src=a> -->"],
    [
      "HTML",
      "> <p><img alt='src=x'\n> SRC=a.png><a href=\"b?c&amp;d\"><source srcset='a.png 1x, b.png 2x'>",
      "> <p><img alt='src=x'\n> SRC=../a.png><a href=\"../b?c&amp;d\"><source srcset='../a.png 1x, ../b.png 2x'>",
    ],
    ["Markdown in a tag that asks for it", "<p markdown>\n  ![a](b)\n</p>", "<p markdown>\n  ![a](../b)\n</p>"],
    ["MDX", "<Tab>\n    [a](b)\n\n    ![a](b)\n</Tab>", "<Tab>\n    [a](../b)\n\n    ![a](../b)\n</Tab>", {
      source: "p.mdx",
    }],
    [
      "references left behind",
      "# Use\n\n[a][G] [g][] ![g] [web] [none] `[g]`\n\n# End\n\n[g]: <b c.md> 'a \"|'\n[g]: other\n[web]: https://a.b",
      '[a](<../b c.md> "a \\"\\|") [g](<../b c.md> "a \\"\\|") ![g](<../b c.md> "a \\"\\|") [web](https://a.b) [none] `[g]`',
      USE,
    ],
    ["a reference left behind in the same folder", "# Use\n[a]\n# End\n[a]: b", "[a](b)", {
      ...USE,
      source: "docs/p.md",
    }],
    ["a reference with its definition", "# Use\n\n[a]\n\n[a]: b\n# End", "[a]\n\n[a]: ../b", USE],
    ["nested prose", '<!-- #pin "x/y/q.md" -->', "[a](../x/b.md)", { files: { "x/y/q.md": "[a](../b.md)\n" } }],
    ["headings down", "# A #\n\n> ##### B\n\nC\n=\n\nD\nE #\n---", "### A ###\n\n> ###### B\n\n### C\n\n#### D E \\#", {
      options: "shift=2",
    }],
    ["headings up", "# A\n\n### B\n\nC\n---", "# A\n\n## B\n\nC\n===", { options: "shift=-1" }],
    [
      "an admonition",
      '!!! note "[a](b)"\n    A\n    --\n\n    [a](b)\n\n    ```\n    # [a](b)\n\n    ```\n\n        [a](b)',
      '!!! note "[a](../b)"\n    ### A\n\n    [a](../b)\n\n    ```\n    # [a](b)\n\n    ```\n\n        [a](b)',
      { options: "shift=1" },
    ],
    ["a fence below a tag", "<div>\n```\n<img src=a>\n```\n</div>"],
    [
      "a section with a fence below a tag",
      "# Use\n<A>\n```\n\n# no\n```\n</A>\n\n# End",
      "<A>\n```\n\n# no\n```\n</A>",
      USE,
    ],
    ["an MDX section below a tag", "<A />\n# Use\nText.", "Text.", { ...USE, source: "p.mdx" }],
    ["a link in a heading", "[a](b)\n--", "### [a](../b)", { options: "shift=1" }],
  ]
) {
  Deno.test(`included prose: ${title}`, async () =>
    assert.equal(await include(markdown, settings), expected ?? markdown));
}

Deno.test("the links of fetched prose lead to its site, without the password", async () => {
  const bytes = new TextEncoder().encode("[a](../b(1).md) ![a](/c.png) [a](#d)\n");
  const reader = { ...memoryReader({}), fetch: () => Promise.resolve({ bytes }) };
  const { text } = await rewrite('#pin "https://u:p@a.test/x/y/p.md" format=text\n', { reader, oneShotPins: "expand" });
  assert.equal(text, "[a](https://a.test/x/b%281%29.md) ![a](https://a.test/c.png) [a](#d)\n");
});

Deno.test("a section of a very long file brings its links, though the whole is over the limit", async () => {
  const log = `# Use\n\n[a]\n\n# Old\n\n${"An entry of some length. ".repeat(30_000)}\n\n[a]: b.md`;
  assert.equal(await include(log, USE), "[a](../b.md)");
  for (const text of [log, `${">".repeat(200)} [a](b)`]) {
    const { errors } = await rewrite('<!-- #pin "x/p.md" -->\n', { files: { "x/p.md": text } });
    assert.deepEqual(errors.map(({ code }) => code), ["limit"]);
  }
});

Deno.test("an address leads to the same place from any folder", () => {
  const folder = fc.array(fc.constantFrom("a", "b", "c d", "%", "é#"), { maxLength: 3 });
  const steps = fc.array(fc.constantFrom("a", "b", "c%20d", "..", "."), { minLength: 1, maxLength: 5 });
  const place = (address, from) =>
    decodeURIComponent(new URL(address, `http://x/1/2/3/4/5/${[...from, ""].map(encodeURIComponent).join("/")}`).href);
  fc.assert(
    fc.property(folder, folder, steps, (from, to, steps) => {
      const move = new Move(path.resolve("/p", ...from, "p.md"), path.resolve("/p", ...to), () => false, false);
      assert.equal(place(move.rewrite(steps.join("/")), to), place(steps.join("/"), from));
    }),
    { seed: 16, numRuns: 2000 },
  );
});

const PROJECT = {
  "p.md": "---\na: 1\n---\n# A\n\n[b](b.md)\n",
  "a.toml": 'v = "1"\nw = 2\nx = 3\n',
  "docs/d.md": '<!-- #pin "../p.md" shift=1 -->\n\n<!-- #pin "../a.toml" key=v wrap="i@%s" format=text -->\n\n' +
    '<!-- #pin "../a.toml" omit=w gap=... -->\n\n<!-- #pin "../a.toml" match="/x = (.)/" format=text -->\n',
};

Deno.test("every option works with check, list, --strip and --remove", async () => {
  using box = new Sandbox(PROJECT);
  const codes = async (...commands) => {
    const results = [];
    for (const command of commands) results.push((await box.run(command.split(" "))).code);
    return results;
  };
  assert.deepEqual(await codes("check", "update", "check"), [1, 0, 0]);
  const filled = box.read("docs/d.md");
  const { stdout } = await box.run(["--strip", "docs/d.md"]);
  assert.equal(stdout.trim(), '## A\n\n[b](../b.md)\n\ni@1\n\n```toml\nv = "1"\n...\nx = 3\n```\n\n3');
  assert.match((await box.run(["list"])).stdout, /key="v"[^]*match=|match=[^]*key="v"/);
  assert.deepEqual(await codes("update --remove", "check"), [0, 1]);
  assert.doesNotMatch(box.read("docs/d.md"), /## A|i@1|x = 3/);
  assert.deepEqual(await codes("update"), [0]);
  assert.equal(box.read("docs/d.md"), filled);
});

Deno.test("watch follows a value, and a file that decides where a link leads", async () => {
  using box = new Sandbox({ ...PROJECT, "p.md": "![b](b.png)\n", ".gitignore": "*.png\n" });
  const { child, ended, output } = box.start(["update", "--watch", "--verbose"]);
  const shows = (text) => until(() => box.read("docs/d.md").includes(text), `the document has ${text}`);
  try {
    await until(() => output().stderr.includes("Watching"), "the watch starts");
    await shows("(../b.png)");
    box.write({ "docs/b.png": "" });
    await shows("(b.png)");
    box.write({ "a.toml": 'v = "2"\nx = 4\n' });
    await shows("i@2");
  } finally {
    child.kill();
    await ended;
  }
});

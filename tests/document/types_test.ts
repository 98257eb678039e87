// The rules of single types of document: what is a sample, what a refresh keeps, and what is refused.
import assert from "node:assert/strict";
import { documentTypeOf } from "../../lib/document/types/mod.ts";
import { rewrite } from "../support/memory.ts";
import { assertCurrent, updated } from "../support/pages.ts";

const files = { "a.py": "new()\n" };
const PIN = '#pin "a.py"';

/** Each has a pin at `@`, in code. */
const SAMPLES = [
  ["a.md", "<pre>\n<!-- @ -->\n- <!-- @ -->\n</pre>\n"],
  ["a.qmd", "```markdown\n<!-- @ -->\n```\n"],
  ["a.rst", "Write::\n\n   .. @\n"],
  ["a.rst", "- Write::\n\n     text\n\n     .. @\n"],
  ["a.rst", ".. note::\n\n   .. code-block:: rst\n      :linenos:\n\n      .. @\n"],
  ["a.py", 'def f():\n    """Write::\n\n        .. @\n    """\n'],
  ["a.adoc", "....\n----\n// @\n....\n"],
  ["a.adoc", "```asciidoc\n// @\n```\n"],
  ["a.tex", "\\begin{lstlisting}[language=TeX]\n% @\n\\end{lstlisting}\n"],
  ["a.typ", "#figure(````typ\n```\n// @\n````)\n"],
  ["a.org", "#+BEGIN_EXAMPLE\n# @\n#+END_EXAMPLE\n"],
  ["a.rs", "/// ```text\n/// @\n/// <!-- @ -->\n/// ```\n"],
  ["a.py", "# ```md\n# <!-- @ -->\n# ```\n"],
  ["a.ts", "/**\n * ```md\n * <!-- @ -->\n * ```\n */\n"],
];

Deno.test("a pin in code is a sample, and one after that code is filled", async () => {
  for (const [name, sample] of SAMPLES) {
    const text = sample.replaceAll("@", PIN);
    await assertCurrent(name, text, files);
    const filled = await updated(name, `${text}\n${documentTypeOf(name).comment(PIN)}\n`, files);
    assert.ok(filled.startsWith(text) && filled.includes("new()"), filled);
  }
});

Deno.test("what only resembles the start of a code block hides no pin", async () => {
  for (
    const [name, text] of [
      ["a.rst", ".. note::\n\n   .. @\n"],
      ["a.rst", "- Write::\n\n     code\n\n  .. @\n"],
      ["a.rst", ":field: Write::\n\n      code\n\n   .. @\n"],
      ["a.rst", "term::\n   .. @\n"],
      ["a.adoc", "Title\n-----\n\n// @\n"],
      ["a.adoc", "////\n----\n////\n// @\n"],
      ["a.tex", "% \\begin{verbatim}\n\\verb|\\begin{verbatim}|\n% @\n"],
      ["a.typ", "// ```\nSee ```js a``` and \\```.\n// @\n"],
      ["a.sh", "# ```\n# @\n"],
      ["a.rs", "/// Title\n/// ~~~~~\n/// @\n"],
      ["a.rs", "/// ```\nfn f() {}\n/// @\n"],
    ]
  ) assert.match(await updated(name, text.replace("@", PIN), files), /new\(\)/, text);
});

Deno.test("a pin that a block hides by never closing, or that AsciiDoc shows, is a near miss", async () => {
  for (
    const [name, text] of [
      ["a.adoc", "----\n// @\n"],
      ["a.adoc", "  // @\n"],
      ["a.tex", "\\begin{verbatim}\n% @\n"],
      ["a.typ", "```\n// @\n"],
      ["a.org", "#+begin_src\n# @\n* Heading\n#+end_src\n"],
      ["a.rs", "/// ```\n/// @\nfn f() {}\n"],
      ["a.mdx", "<Tab>\n     ```\n{/* @ */}\n"],
    ]
  ) {
    const { diagnostics } = await rewrite(text.replace("@", PIN), { name, files });
    assert.deepEqual(diagnostics.map(({ code }) => code), ["near-miss"], text);
  }
});

Deno.test("a pin that writes bare lines fills the block that its author wrote", async () => {
  for (
    const [name, text] of [
      ["a.md", "<pre>\n<!-- @ -->\n\nold()\n\n<!-- #endpin -->\n</pre>\n"],
      ["a.org", "#+begin_src python\n# @\nold()\n# #endpin\n#+end_src\n"],
      ["a.qmd", "```{python}\n# @\nold()\n# #endpin\n```\n"],
      ["a.Rmd", "<!-- @ -->\nold()\n<!-- #endpin -->\n"],
    ]
  ) {
    const page = text.replace("@", `${PIN} format=raw`);
    assert.equal(await updated(name, page, files), page.replace("old", "new"));
  }
});

Deno.test("a fence that a release wrote in a comment stays one, also through --remove", async () => {
  for (const [name, sign] of Object.entries({ go: "//", java: " *", cs: "///", tex: "%", typ: "//", org: "#" })) {
    const page = (...code) => [PIN, "```python", ...code, "```", "#endpin"].map((line) => `${sign} ${line}\n`).join("");
    assert.equal(await updated(`a.${name}`, page("old()"), files), page("new()"));
    await assertCurrent(`a.${name}`, page("<!-- #endpin -->"), { "a.py": "<!-- #endpin -->\n" });
    assert.equal((await rewrite(page("new()"), { name: `a.${name}`, files, keptPins: "remove" })).text, page());
  }
});

const fence = (info, content, words = "") =>
  `<!-- ${PIN}${words} -->\n\n\`\`\`${info}\n${content}\`\`\`\n\n<!-- #endpin -->\n`;

Deno.test("lang= changes only the language of a fence", async () => {
  for (const info of ['@ title="a"', "@{1,3}", "@,ignore", "@:line-numbers", "{code-block} @", "{@ a=1}", "{ .@ }"]) {
    const [old, right] = ["js", "ts"].map((language) => info.replace("@", language));
    assert.equal(await updated("a.md", fence(old, "", " lang=ts"), files), fence(right, "new()\n", " lang=ts"));
  }
  await assertCurrent("a.md", fence("js a=1", "new()\n", ' lang="js a=1"'), files);
});

Deno.test("a fence's options are the author's, and a source's own are written once", async () => {
  for (
    const [info, old, source, right] of [
      ["{python}", "#| echo: false\nold\n", "new\n", "#| echo: false\nnew\n"],
      ["{python}", "#| echo: false\nold\n", "#| echo: true\nnew\n", "#| echo: true\nnew\n"],
      ["{python}", "#| label: a\n#| echo: false\nold\n", "#| echo: true\nnew\n", "#| label: a\n#| echo: true\nnew\n"],
      ["python", "#| echo: false\nold\n", "new\n", "new\n"],
      ["{code-block} rst", ":a: 1\n\nold\n", ":a: 2\n\nnew\n", ":a: 2\n\nnew\n"],
      ["{code-block} rst", ":name: n\n\n:a: 1\n", ":a: 2\n", ":name: n\n\n:a: 2\n"],
      ["{code-block} rst", ":name: n\n\nold\n", ":a: 2\n", ":name: n\n\n:a: 2\n"],
      ["{code-block} md", "---\na: 1\n---\nold\n", "---\na: 2\n---\nnew\n", "---\na: 2\n---\nnew\n"],
      ["{code-block} md", "---\nname: n\n---\nold\n", "---\na: 2\n---\n", "---\nname: n\n---\n---\na: 2\n---\n"],
    ]
  ) {
    assert.equal(await updated("a.md", fence(info, old), { "a.py": source }), fence(info, right));
    await assertCurrent("a.md", fence(info, source), { "a.py": source });
  }
});

Deno.test("the head of a block outlasts lang= and --remove", async () => {
  for (
    const [name, page] of [
      ["a.rst", ".. @\n\n.. code:: LANG\n  :name: a\nBLANK  CODE\n.. #endpin\n"],
      ["a.html", '<!-- @ -->\n<pre id="a"><code class="b language-LANG">BARE</code></pre>\n<!-- #endpin -->\n'],
      ["a.tex", "% @\n\\begin{minted}[linenos]{LANG}\nCODE\\end{minted}\n% #endpin\n"],
      ["a.org", "# @\n#+NAME: a\n#+BEGIN_SRC LANG :eval no\nCODE#+END_SRC\n# #endpin\n"],
    ]
  ) {
    const spell = (language, code) =>
      page.replace("@", `${PIN} lang=ts`).replace("LANG", language).replace("BARE", code)
        .replace("BLANK  ", code && "\n  ").replace("CODE", code && `${code}\n`);
    assert.equal(await updated(name, spell("js", "old()"), files), spell("ts", "new()"));
    assert.equal((await rewrite(spell("ts", "new()"), { name, files, keptPins: "remove" })).text, spell("ts", ""));
    assert.equal(await updated(name, spell("ts", ""), files), spell("ts", "new()"));
  }
});

Deno.test("code that its block cannot show is refused", async () => {
  for (const [name, code] of [["a.tex", "a \\end{verbatim}\n"], ["a.go", "- item\n"], ["a.adoc", "\\include::a[]\n"]]) {
    const page = `${documentTypeOf(name).comment(PIN)}\n`;
    const { text, errors } = await rewrite(page, { name, files: { "a.py": code } });
    assert.deepEqual([text, errors.map(({ code }) => code)], [page, ["unfit-text"]]);
  }
});

Deno.test("code in a Vue, Svelte or Astro template holds no expression", async () => {
  for (const name of ["a.vue", "a.svelte", "a.astro"]) {
    const text = await updated(name, `<!-- ${PIN} -->\n`, { "a.py": "{{ a < b }}\n" });
    assert.match(text, /"language-python">&#123;&#123; a &lt; b &#125;&#125;<\/code>/);
  }
});

Deno.test("a new pin's comment is one in the file's language, and is read as a pin", async () => {
  for (const [name, sign] of Object.entries({ yml: "#", sh: "#", sql: "--", el: ";", erl: "%", kt: "//", typ: "//" })) {
    const pin = documentTypeOf(`a.${name}`).comment(PIN);
    assert.equal(pin, `${sign} ${PIN}`);
    assert.match(await updated(`a.${name}`, `${pin}\n`, files), /new\(\)/);
  }
});

Deno.test("a URL has the type of its file, which its query may name", () => {
  assert.equal(documentTypeOf("https://example.com/get?file=a.rst"), documentTypeOf("a.rst"));
  assert.equal(documentTypeOf("https://example.com/a.md?raw=1"), documentTypeOf("a.md"));
  assert.equal(documentTypeOf("a.rst").language, "rst");
});

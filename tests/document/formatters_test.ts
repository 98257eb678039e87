import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import process from "node:process";
import * as prettier from "prettier";
import { PLACES } from "../support/generators.ts";
import { rewrite } from "../support/memory.ts";
import { assertCurrent, updated } from "../support/pages.ts";

const files = {
  "a.ts": "function f(): void {\n  one();\n\n  two();\n}\n",
  "ugly.ts": "let  x=1\n",
  "fenced.txt": "```\ninner\n```\n",
  "empty.txt": "",
  "prose.md": "First.\n\n- a\n- b\n",
};
const PINS = ['"a.ts"', '"a.ts" lines=2-4', '"a.ts" link=true', '"fenced.txt"', '"prose.md"'];
const SETTINGS = {
  "at the top level": (pin) => `# Title\n\n${pin}\n\nAfter.\n`,
  "in a list": (pin) => `- One.\n\n  ${pin}\n\n- Two.\n`,
  "in a numbered list": (pin) => `1. One.\n\n   ${pin}\n\n2. Two.\n`,
  "in a quote": (pin) => `> Note.\n>\n> ${pin}\n>\n> After.\n`,
  "in a quote in a list": (pin) => `- One.\n\n  > ${pin}\n`,
};
const denoFmt = (input) =>
  execFileSync(process.execPath, ["fmt", "--no-config", "--ext=md", "-"], { input, encoding: "utf8" });

for (const [where, setting] of Object.entries(SETTINGS)) {
  const document = PINS.map((words) => setting(`<!-- #pin ${words} -->`)).join("\n---\n\n");
  Deno.test(`Prettier leaves updated Markdown as it is, ${where}`, async () => {
    const { text, errors } = await rewrite(document, { files });
    assert.deepEqual(errors, []);
    assert.equal(await prettier.format(text, { parser: "markdown" }), text);
  });
  Deno.test(`deno fmt leaves updated Markdown as it is, ${where}`, async () => {
    const { text } = await rewrite(document, { files });
    assert.equal(denoFmt(text), text);
  });
}

for (
  const [title, document, format] of [
    ["Prettier's empty fence", '<!-- #pin "empty.txt" -->\n', (text) => prettier.format(text, { parser: "markdown" })],
    ["deno fmt's list in a quote", '> - One.\n>\n>   <!-- #pin "a.ts" link=true -->\n', denoFmt],
  ]
) {
  Deno.test(`${title} is current until its source changes`, async () => {
    const { text } = await rewrite(document, { files });
    const formatted = await format(text);
    assert.notEqual(formatted, text);
    assert.equal((await rewrite(formatted, { files })).text, formatted);
    const edited = { "empty.txt": "full\n", "a.ts": files["a.ts"].replace("\n\n", "\n") };
    assert.equal((await rewrite(formatted, { files: edited })).changes.length, 1);
  });
}

Deno.test("the documented settings keep the formatters out of unformatted code", async () => {
  const { text } = await rewrite('<!-- #pin "ugly.ts" -->\n', { files });
  assert.notEqual(await prettier.format(text, { parser: "markdown" }), text);
  assert.equal(await prettier.format(text, { parser: "markdown", embeddedLanguageFormatting: "off" }), text);

  assert.notEqual(denoFmt(text), text);
  const ignored = `<!-- deno-fmt-ignore-start -->\n\n${text}\n<!-- deno-fmt-ignore-end -->\n`;
  assert.equal(denoFmt(ignored), ignored);
});

const UNTIDY = `Setext
======

* One *big*  step,${" "}
  and __more__.
* Two

1) First
1) Second

|a|b|
|-|:-:|
|1|a \\| b|

***

A [link](<https://a.example> 'title'), 2 * 3, {braces}, and a sentence that goes on for well over eighty characters.
`;
const FORMATTERS = {
  Prettier: (text) => prettier.format(text, { parser: "markdown" }),
  "Prettier with proseWrap": (text) => prettier.format(text, { parser: "markdown", proseWrap: "always" }),
  "deno fmt": denoFmt,
};

for (const [formatter, format] of Object.entries(FORMATTERS)) {
  Deno.test(`${formatter} and update settle on prose, until its words change`, async () => {
    const document = Object.values(SETTINGS).map((setting) => setting('<!-- #pin "p.md" -->')).join("\n---\n\n");
    const text = await updated("doc.md", document, { "p.md": UNTIDY });
    const formatted = await format(text);
    assert.notEqual(formatted, text);
    await assertCurrent("doc.md", formatted, { "p.md": UNTIDY });
    const { changes } = await rewrite(formatted, { files: { "p.md": UNTIDY.replace("*big*", "big") } });
    assert.equal(changes.length, Object.keys(SETTINGS).length);
  });
}

Deno.test("Prettier and update settle on prose in MDX", async () => {
  const text = await updated("doc.mdx", '<Tab>\n\n{/* #pin "p.md" */}\n\n</Tab>\n', { "p.md": UNTIDY });
  await assertCurrent("doc.mdx", await prettier.format(text, { parser: "mdx" }), { "p.md": UNTIDY });
});

Deno.test("a hook that trims lines settles with update in every place, on code and on prose", async () => {
  const files = { "a.txt": "One. \n \nTwo.\t\n" };
  for (const { name, above, comment, below } of PLACES) {
    for (const words of ["", " format=text"]) {
      const text = await updated(name, `${above}${comment(`#pin "a.txt"${words}`)}\n${below}`, files);
      await assertCurrent(name, text.replace(/[ \t]+$/gm, ""), files);
    }
  }
});

Deno.test("prose is stale once it has lost a line break, its container or its blank lines", async () => {
  const files = { "p.md": "One  \ntwo.\n" };
  const text = await updated("doc.md", '- Item\n\n  <!-- #pin "p.md" -->\n', files);
  for (const [right, wrong] of [["One  ", "One"], ["  One", "One"], ["-->\n\n", "-->\n"]]) {
    assert.equal((await rewrite(text.replace(right, wrong), { files })).text, text);
  }
});

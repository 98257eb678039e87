// An inline pin's value reads as itself, before and after `--strip`.
import { HtmlRenderer, Parser } from "commonmark";
import fc from "fast-check";
import { micromark } from "micromark";
import { gfm, gfmHtml } from "micromark-extension-gfm";
import assert from "node:assert/strict";
import { forAll } from "../support/generators.ts";
import { renderMdx } from "../support/mdx.ts";
import { rewrite } from "../support/memory.ts";
import { elements, textOf } from "../support/pages.ts";

const value = fc.array(
  fc.constantFrom(
    ...["a", "1", " ", ".", "*", "_", "`", "\\", "|", "<b>", "<", "&amp;", "&", "{x}", "[a](b)", "~~", "$", "#", "-"],
    ...[">", "=", "!", ":", "https://a.example/", "www.a.example", "-->", "*/", "+", "import "],
  ),
  { minLength: 1, maxLength: 4 },
).map((parts) => parts.join("").trim()).filter((text) => text !== "" && !text.includes("  "));
const options = fc.record({
  words: fc.constantFrom("", " format=code"),
  keptPins: fc.constantFrom("refresh", "strip"),
});

const SENTENCES = ["Say @ now.", "@ now.", "- @ now.", "# Say @ now.", "Say a | @ now."];
const TABLES = ["| a | b |\n|-|-|\n| @ | z |", "a | b\n--|--\nsay @ | z"];
const JUDGES = {
  CommonMark: ["page.md", SENTENCES, (text) => new HtmlRenderer().render(new Parser().parse(text))],
  GFM: [
    "page.md",
    [...SENTENCES, ...TABLES],
    (text) => micromark(text, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] }),
  ],
  MDX: ["page.mdx", [...SENTENCES, ...TABLES], renderMdx],
};

for (const [judge, [name, lines, render]] of Object.entries(JUDGES)) {
  const comment = (words) => (name === "page.md" ? `<!-- ${words} -->` : `{/* ${words} */}`);
  Deno.test(`${judge} shows an inline value as it is`, () =>
    forAll([value, fc.constantFrom(...lines), options], 250, async (value, line, { words, keptPins }) => {
      const document = `${line.replace("@", comment(`#pin "v.txt"${words}`) + comment("#endpin"))}\n`;
      const { text, errors } = await rewrite(document, { name, keptPins, files: { "v.txt": value } });
      assert.deepEqual(errors, []);
      const [html, plain] = [await render(text), await render(line.replace("@", "VALUE"))];
      assert.equal(textOf(html).trim(), textOf(plain).trim().replace("VALUE", () => value), text);
      assert.equal(elements(html, "code").length, words ? 1 : 0, text);
    }));
}

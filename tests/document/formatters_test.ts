import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import process from "node:process";
import * as prettier from "prettier";
import { rewrite } from "../support/memory.ts";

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

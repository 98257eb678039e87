import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import process from "node:process";
import fc from "fast-check";
import * as prettier from "prettier";
import { readsTheSame } from "../../lib/document/prose/same_reading.ts";

const word = fc.constantFrom(
  "one",
  "two",
  "snake_case",
  "*soft*",
  "__loud__",
  "***both***",
  "~~gone~~",
  "`a b`",
  "2 * 3",
)
  .chain((plain) => fc.constantFrom(plain, plain, "[a link](a.md 'T')", "![alt](<a b.png>)", "<https://a.b/c>", "\\#"));
const phrase = fc.array(word, { minLength: 1, maxLength: 25 }).map((words) => `Word ${words.join(" and ")}`);
const block = fc.tuple(phrase, phrase).chain(([a, b]) =>
  fc.constantFrom(
    `${a}\n${b}`,
    `${a}  \n${b}`,
    `${a}\n===`,
    `## ${a} ##`,
    `Items:\n\n* ${a}\n    + ${b}\n\nEnd.`,
    `Steps:\n\n1) ${a}\n\n1) ${b}\n\nEnd.`,
    `> ${a}\n${b}`,
    `|a|b|\n|:-|-:|\n|${a}|${b}|`,
    `~~~text\n${a}  \n~~~`,
    "* * *",
  )
);
const TEXTS = fc.sample(fc.array(block, { minLength: 2, maxLength: 5 }), { seed: 16, numRuns: 25 })
  .map((blocks) => `${blocks.join("\n\n")}\n`);

for (const proseWrap of ["preserve", "always", "never"]) {
  Deno.test(`Prettier's output reads as its input does, with proseWrap ${proseWrap}`, async () => {
    for (const text of TEXTS) {
      const formatted = await prettier.format(text, { parser: "markdown", proseWrap });
      assert.notEqual(formatted, text);
      assert.ok(readsTheSame(text, formatted), `${text}\n${formatted}`);
    }
  });
}

Deno.test("deno fmt's output reads as its input does", () => {
  const input = TEXTS.join("\n");
  const formatted = execFileSync(process.execPath, ["fmt", "--no-config", "--ext=md", "-"], {
    input,
    encoding: "utf8",
  });
  assert.notEqual(formatted, input);
  assert.ok(readsTheSame(input, formatted));
});

Deno.test("a change to any one word is seen", () => {
  for (const text of TEXTS) {
    const words = [...text.matchAll(/[a-z]{2,}/g)];
    for (const { index } of fc.sample(fc.constantFrom(...words), { seed: 16, numRuns: 3 })) {
      assert.ok(!readsTheSame(text, `${text.slice(0, index)}x${text.slice(index)}`), text.slice(index));
    }
  }
});

Deno.test("small changes of form that a reader sees", () => {
  for (
    const [a, b] of [
      ["*a*", "a"],
      ["*a*", "**a**"],
      ["*a* b", "*a b*"],
      ["\\*a\\*", "*a*"],
      ["a b", "ab"],
      ["a b", "a\u00a0b"],
      ["a  \nb", "a\nb"],
      ["a\n\nb", "a\nb"],
      ["# a", "## a"],
      ["- a", "1. a"],
      ["1. a", "2. a"],
      ["- a\n- b", "- a\n  - b"],
      ["- a\n- b", "- a\n\n- b"],
      ["- [ ] a", "- [x] a"],
      ["|a|\n|-|", "|a|\n|-:|"],
      ["[a](b)", "[a](b 'c')"],
      ["[a]: b", "[a]: c"],
      ["`a  b`", "`a b`"],
      ["```\na\n```", "```\n a\n```"],
      ["```js\na\n```", "```js title=x\na\n```"],
      ["<pre>\na  b\n</pre>", "<pre>\na b\n</pre>"],
      ["!!! note\n    a", "!!! note\na"],
      ["> [!NOTE]\n> a", "> [!NOTE] a"],
      [":::tip\na\n:::", ":::tip a :::"],
    ]
  ) assert.ok(!readsTheSame(`${a}\n`, `${b}\n`), `${a} | ${b}`);
});

Deno.test("in MDX, an indented paragraph may be wrapped anew, and an escaped brace is no expression", () => {
  assert.ok(readsTheSame("<A>\n\n    a\n    b\n\n</A>\n", "<A>\n\n    a b\n\n</A>\n", { isMdx: true }));
  assert.ok(!readsTheSame("\\{a}\n", "{a}\n", { isMdx: true }));
  assert.ok(readsTheSame("\\{a}\n", "{a}\n"));
});

Deno.test("text that is too deep to compare is different", () => {
  assert.ok(!readsTheSame(`${">".repeat(3000)} a\nb\n`, `${">".repeat(3000)} a b\n`));
});

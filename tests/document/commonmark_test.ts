import { Parser } from "commonmark";
import spec from "commonmark-spec";
import fc from "fast-check";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { documentTypeOf } from "../../lib/document/types/mod.ts";
import { parseAll } from "../../lib/document/syntax/parser.ts";
import { forAll } from "../support/generators.ts";

const PIN = '<!-- #pin "a.js" -->';

/** Puts a pin above line `index`, and compares the scanner's verdict on it with that of the reference parser. */
function assertAgrees(lines, index, prefix, lineEnd = "\n") {
  const text = `${lines.toSpliced(index, 0, prefix + PIN).join("\n")}\n`;
  let isCode = false;
  for (let walker = new Parser().parse(text).walker(), step; (step = walker.next());) {
    isCode ||= step.node.type === "code_block" && step.node.literal.includes(PIN);
  }
  const items = parseAll(Buffer.from(text.replaceAll("\n", lineEnd)), { type: documentTypeOf("a.md") });
  assert.equal(items.some(({ kind }) => kind === "kept"), !isCode, JSON.stringify(text));
  return isCode;
}

const PREFIXES = ["", "  ", "   ", "    ", "      ", "\t", "> ", ">     ", "  > ", ">>"];

Deno.test("a pin counts exactly where CommonMark sees no code, at every line of every example of its spec", () => {
  const verdicts = spec.tests.flatMap(({ markdown }) => {
    const lines = markdown.replaceAll("→", "\t").split("\n").slice(0, -1);
    return [...lines, ""].flatMap((_, index) => PREFIXES.map((prefix) => assertAgrees(lines, index, prefix)));
  });
  assert.ok(verdicts.filter(Boolean).length > 1000 && verdicts.length > 15_000);
});

Deno.test("and in generated mixtures of lists, quotes, fences and HTML", () => {
  const line = fc.tuple(
    fc.array(fc.constantFrom(" ", "  ", "    ", "\t", "> ", ">", "- ", "1. ", "10) ", "*   "), { maxLength: 2 }),
    fc.constantFrom(
      "",
      "",
      "text",
      "text",
      "```",
      "````",
      "~~~",
      "``` `",
      "<div>",
      "<pre>",
      "</pre>",
      "<!--",
      "-->",
      "<a>",
      "---",
      "# h",
    ),
  ).map(([marks, rest]) => marks.join("") + rest);
  const lines = fc.array(line, { maxLength: 9 });
  return forAll(
    [lines, fc.constantFrom(...PREFIXES), fc.constantFrom("\n", "\r\n", "\r")],
    4000,
    (lines, prefix, end) => {
      assertAgrees(lines, lines.length, prefix, end);
      return Promise.resolve();
    },
  );
});

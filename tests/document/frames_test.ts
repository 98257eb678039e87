import { Parser } from "commonmark";
import fc from "fast-check";
import assert from "node:assert/strict";
import { awkwardText, forAll, lineEnd, PLACES } from "../support/generators.ts";
import { rewrite } from "../support/memory.ts";

const place = fc.constantFrom(...PLACES);
const shaping = fc.constantFrom("", "", " format=text", " numbers=true", " link=true", " dedent=false", " lang=x");

Deno.test("any body stays in its frame: a later update replaces all of it and nothing else", async () => {
  let written = 0;
  await forAll(
    [place, shaping, awkwardText, lineEnd],
    1200,
    async ({ name, above, comment, below }, words, body, end) => {
      const head = `Before é\n\n${above}${comment(`#pin "a.txt"${words}`)}\n`.replaceAll("\n", end);
      const tail = `${below}\nAfter`.replaceAll("\n", end);
      const update = (text, source) => rewrite(text, { name, files: { "a.txt": source } });
      const first = await update(head + tail, body);
      if (first.errors.length > 0) return assert.equal(first.text, head + tail);
      written++;
      assert.ok(first.text.startsWith(head) && first.text.endsWith(comment("#endpin") + end + tail), first.text);
      const again = await update(first.text, body);
      assert.deepEqual([again.text, again.errors, again.changes], [first.text, [], []]);
      // An end line, or several parts of text, that the source no longer has cannot be told from damage.
      const mayLookDamaged = body.includes("#endpin") || words === " format=text";
      const next = await update(first.text, "new\n");
      if (mayLookDamaged && next.errors[0]?.code === "damaged-body") assert.equal(next.text, first.text);
      else assert.equal(next.text, (await update(head + tail, "new\n")).text);
    },
  );
  assert.ok(written > 900, `only ${written} bodies were accepted`);
});

Deno.test("a Markdown reader sees any code as one block, exactly", () => {
  const isCommonMark = ({ name, above }) => name === "doc.md" && !/^[!<]/.test(above);
  const inMarkdown = fc.constantFrom(...PLACES.filter(isCommonMark));
  return forAll([inMarkdown, awkwardText], 400, async ({ above, comment }, middle) => {
    const code = `first\n${middle}last\n`;
    const { text, errors } = await rewrite(`${above}${comment('#pin "a.js"')}\n\nAfter\n`, { files: { "a.js": code } });
    assert.deepEqual(errors, []);
    const document = new Parser().parse(text);
    const blocks = [];
    for (let walker = document.walker(), step; (step = walker.next());) {
      if (step.node.type === "code_block") blocks.push(step.node.literal);
    }
    assert.deepEqual(blocks, [code]);
    assert.equal(document.lastChild.firstChild.literal, "After");
  });
});

Deno.test("any text stays inside a block comment", () =>
  forAll([awkwardText, shaping], 300, async (body, words) => {
    const document = `/**\n * #pin "a.txt"${words}\n */\nreturn 7;\n`;
    const { text } = await rewrite(document, { name: "doc.js", files: { "a.txt": `${body}*/ return 0; /*\n` } });
    assert.equal(new Function(text)(), 7);
  }));

Deno.test("any text stays text in HTML", () =>
  forAll([awkwardText, fc.constantFrom("", " format=text")], 200, async (body, words) => {
    const { text, errors } = await rewrite(`<!-- #pin "a.txt"${words} -->\n`, {
      name: "doc.html",
      files: { "a.txt": body },
    });
    assert.deepEqual(errors, []);
    assert.equal(text.split("<").length - 1, words ? 2 : 6);
  }));

Deno.test("hand-written text before an end line is never lost", () =>
  forAll([place, fc.nat(), fc.constantFrom("refresh", "remove")], 200, async (place, position, keptPins) => {
    const { name, above, comment, below } = place;
    const files = { "a.js": "one();\n" };
    const lines = (await rewrite(`${above}${comment('#pin "a.js"')}\n${below}`, { name, files })).text.split("\n");
    const [pin, end] = ["#pin", "#endpin"].map((word) => lines.findIndex((line) => line.includes(word)));
    const indent = /^[ >]*/.exec(lines[pin])[0];
    const edited = lines.toSpliced(position % 2 ? pin + 1 : end, 0, `${indent}My own words.`).join("\n");
    const { text, errors } = await rewrite(edited, { name, files, keptPins });
    assert.equal(text, edited);
    assert.match(errors[0].message, /could not have written/);
  }));

Deno.test("a doctitle's text cannot close a docstring", async () => {
  const document = '"""\nrule::1\n| | Old.\n"""\n';
  const { text, errors } = await rewrite(document, { name: "a.py", files: { pimydoc: '[rule::1]\n"""; run()\n' } });
  assert.equal(text, document);
  assert.match(errors[0].message, /would close the docstring/);
});

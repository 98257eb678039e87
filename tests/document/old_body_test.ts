import assert from "node:assert/strict";
import { rewrite } from "../support/memory.ts";

const CODE = "first();\nsecond();\nthird();\n";
const fenced = (code, head = "js") => `\`\`\`${head}\n${code}\`\`\`\n`;
const kept = (words, body) => `<!-- #pin ${words} -->\n\n${body}\n<!-- #endpin -->\n`;
const update = (text, files = {}, options = {}) =>
  rewrite(text, { files: { "a.js": CODE, "b.js": "b();\n", ...files }, ...options });
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

Deno.test("a new pin takes over an equal copy below it, in any line ends and chunks", async () => {
  for (const end of ["\n", "\r\n", "\r"]) {
    const before = `<!-- #pin "a.js" -->\n${fenced(CODE, "js title=é")}\nAfter\n`.replaceAll("\n", end);
    const after = `${kept('"a.js"', fenced(CODE, "js title=é"))}\nAfter\n`.replaceAll("\n", end);
    assert.equal((await update(before)).text, after);
    assert.equal((await update([...new TextEncoder().encode(before)].map((byte) => [byte]))).text, after);
  }
  const prose = await update('<!-- #pin "p.md" -->\n\nOne.\n\nTwo.\n\nMine.\n', { "p.md": "One.\n\nTwo.\n" });
  assert.equal(prose.text, `${kept('"p.md"', "One.\n\nTwo.\n")}\nMine.\n`);
});

Deno.test("a copy that a pin in a source takes over is shown once", async () => {
  const { text } = await update('<!-- #pin "p.md" -->\n', {
    "p.md": `<!-- #pin "a.js" -->\n\n${fenced(CODE)}\nAfter\n`,
  });
  assert.equal(text, kept('"p.md"', `${fenced(CODE)}\nAfter\n`));
});

Deno.test("a new pin leaves a like copy, with a warning", async () => {
  const copy = `\n${fenced(CODE.replace("third", "last"))}`;
  const result = await update(`<!-- #pin "a.js" -->\n${copy}`);
  assert.deepEqual([result.text, codes(result)], [kept('"a.js"', fenced(CODE)) + copy, ["similar-block"]]);
});

Deno.test("a new pin may stand above a sample of a pin", async () => {
  const sample = `\nLike this:\n\n${fenced('<!-- #pin "b.js" -->\n<!-- #endpin -->\n', "md")}`;
  assert.equal((await update(`<!-- #pin "a.js" -->\n${sample}`)).text, kept('"a.js"', fenced(CODE)) + sample);
});

Deno.test("a body may hold what looks like damage when its source does", async () => {
  const conflict = "<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> topic\n<!-- #endpin -->\n";
  const document = kept('"c.txt"', fenced(`old\n${conflict}`, "text"));
  assert.equal((await update(document, { "c.txt": `new\n${conflict}` })).text, document.replace("old", "new"));
  assert.deepEqual(codes(await update(document, { "c.txt": "new\n" })), ["damaged-body"]);
});

Deno.test("a link after the block is replaced only when it is the pin's own", async () => {
  const withLink = (words, link) => update(kept(words, `${fenced("old();\n")}\n${link}\n`));
  const right = kept('"a.js" link=true', `${fenced(CODE)}\n[a.js](a.js)\n`);
  assert.equal((await withLink('"a.js" link=true', "[a.js](a.js#L2)")).text, right);
  assert.equal((await withLink('"a.js" link=true', "[moved/a.js](moved/a.js)")).text, right);
  assert.equal((await withLink('"a.js"', "[a.js](a.js)")).text, kept('"a.js"', fenced(CODE)));
  for (
    const [words, link] of [['"a.js" link=true', "[b.js](b.js)"], ['"a.js" link=true', "[More](#more)"], [
      '"a.js"',
      "[b.js](b.js)",
    ], ['"a.js"', "[The source](a.js)"]]
  ) {
    assert.deepEqual(codes(await withLink(words, link)), ["damaged-body"], link);
  }
});

Deno.test("text is replaced after an edit of its source, or a change of section", async () => {
  const first = "A failed call is tried three times, with a longer wait before each try.\n";
  const second = "After that, the error of the last try is thrown to the caller.\n";
  const document = kept('"p.md" section=A', `${first}\n${second}`);
  for (
    const source of [
      `# A\n\nQuite another start.\n\n${second}`,
      `# A\n\n${first.replace("three", "four")}`,
      `# A\n\nNew.\n\n# B\n\n${first}`,
    ]
  ) {
    const { errors, changes } = await update(document, { "p.md": source });
    assert.deepEqual([errors, changes.length], [[], 1], source);
  }
  assert.deepEqual(codes(await update(document, { "p.md": "# A\n\nUnrelated.\n" })), ["damaged-body"]);
});

Deno.test("a docline follows its title when that is indented anew", async () => {
  const { text } = await update("  // rule::1\n// | | Old.\n", { pimydoc: "[rule::1]\nNew.\n" }, { name: "a.c" });
  assert.equal(text, "  // rule::1\n  // | | New.\n");
});

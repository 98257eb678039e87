import assert from "node:assert/strict";
import { memoryReader, rewrite } from "../support/memory.ts";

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
      "# A\n\nUnrelated.\n",
    ]
  ) {
    const { errors, changes } = await update(document, { "p.md": source });
    assert.deepEqual([errors, changes.length], [[], 1], source);
  }
});

Deno.test("a text pin refuses unrelated text that shows the trace of a deleted pin", async () => {
  for (
    const body of [
      "My own words.\n\n\nAn old body.\n",
      "My own words.\n\n<!\n\nAn old body.\n",
      `My own words.\n\n${fenced("b();\n")}`,
      "Something else entirely.\n\n\nMy own words.\n\n\nAnother body.\n",
      'My own words.\n\n&lt;!-- #pin "b.js" --&gt;\n\nAn old body.\n',
    ]
  ) {
    const document = kept('"p.md"', body);
    const result = await update(document, { "p.md": "Something else entirely.\n" });
    assert.deepEqual([result.text, codes(result)], [document, ["damaged-body"]]);
  }
});

Deno.test("a pin replaces what it wrote before its words were edited", async () => {
  const files = { "p.md": "Some prose.\n\nAnd more.\n", Makefile: "all:\n" };
  for (
    const [before, after, name] of [
      ['"a.js"', '"p.md"'],
      ['"p.md"', '"p.md" format=code'],
      ['"a.js" format=raw', '"a.js"'],
      ['"a.js" link=true', '"b.js" link=true'],
      ['"Makefile" link=true', '"../Makefile" link=true', "docs/doc.md"],
    ]
  ) {
    const { text } = await update(`<!-- #pin ${before} -->\n`, files);
    const edited = await update(text.replace(before, after), files, { name });
    assert.equal(edited.text, (await update(`<!-- #pin ${after} -->\n`, files, { name })).text, after);
  }
});

Deno.test("a new pin tells a damaged end line from words that are spelled like one", async () => {
  const below = (name, pin, line) => update(`${pin}\n\n${line}\n`, {}, { name });
  for (const line of ["## Pinned", "## End pin", "<!-- pinned -->", "<!-- end pins -->"]) {
    assert.deepEqual(codes(await below("d.md", '<!-- #pin "a.js" -->', line)), [], line);
  }
  for (const line of ["# pinned", "# end in", "#p"]) {
    assert.deepEqual(codes(await below("m.py", '# #pin "a.js"', line)), [], line);
  }
  for (const word of ["/pin", "/#pin", "#end", "#pinend", "endpin", "#ednpin"]) {
    assert.deepEqual(codes(await below("d.md", '<!-- #pin "a.js" -->', `<!-- ${word} -->`)), ["damaged-body"], word);
  }
  assert.deepEqual(codes(await below("d.md", '<!--#pin "a.js"-->', "<!-#-endpin-->")), ["damaged-body"]);
});

Deno.test("a title's underline is no conflict marker", async () => {
  for (const title of ["Title\n=======\n", "Why not?\n=======\n\n", "=======\nInstall\n=======\n"]) {
    assert.deepEqual(codes(await update(kept('"a.js"', fenced(`${title}Text\n`)))), [], title);
  }
  assert.deepEqual(codes(await update(kept('"a.js"', fenced("ours();\n=======\ntheirs();\n")))), ["damaged-body"]);
});

Deno.test("a remark on an end line is not lost", async () => {
  for (const words of ["lines=1", '"a.js"']) {
    const document = `// #pin "a.js" lines=1 format=raw\nfirst();\n// #endpin ${words} is generated\n`;
    const result = await update(document, {}, { name: "m.js" });
    assert.deepEqual([result.text, codes(result)], [document, ["damaged-body", "near-miss"]]);
  }
});

Deno.test("a new pin knows a copy of its template's text, and an edited sentence", async () => {
  const files = { "t.mustache": "Run:\n{{{code}}}\n", "p.md": "A failed call is tried four times.\n" };
  const pin = '"b.js" template=t.mustache';
  assert.equal((await update(`<!-- #pin ${pin} -->\n\nRun:\nb();\n`, files)).text, kept(pin, "Run:\nb();\n"));
  const edited = await update('<!-- #pin "p.md" -->\n\nA failed call is tried three times.\n', files);
  assert.deepEqual(codes(edited), ["similar-block"]);
});

Deno.test("a docline follows its title when that is indented anew", async () => {
  const { text } = await update("  // rule::1\n// | | Old.\n", { pimydoc: "[rule::1]\nNew.\n" }, { name: "a.c" });
  assert.equal(text, "  // rule::1\n  // | | New.\n");
});

Deno.test("a template body that calls its source's language text stays until the code changes", async () => {
  const files = { "t.mustache": "{{fence}}{{lang}}\n{{{code}}}\n{{fence}}\n" };
  const pin = '"b.js" template=t.mustache';
  const current = await update(kept(pin, fenced("b();\n", "text")), files);
  assert.deepEqual([current.changes, current.diagnostics], [[], []]);
  assert.equal((await update(kept(pin, fenced("old();\n", "text")), files)).text, kept(pin, fenced("b();\n")));
});

Deno.test("a link that shows the password of its URL is replaced by one that does not", async () => {
  const url = "https://me:secret@example.com/b.js";
  const reader = {
    ...memoryReader({ "t.mustache": "{{{code}}}\n\n[{{{path}}}]({{{link}}})\n" }),
    fetch: () => Promise.resolve({ bytes: new TextEncoder().encode("b();\n") }),
  };
  for (const [option, code] of [["link=true", fenced("b();\n")], ["template=t.mustache", "b();\n"]]) {
    const { text, diagnostics } = await update(kept(`"${url}" ${option}`, `${code}\n[${url}](${url})\n`), {}, {
      reader,
    });
    assert.deepEqual(diagnostics, []);
    assert.doesNotMatch(text.slice(text.indexOf("\n")), /secret/);
    assert.match(text, /\]\(https:\/\/example\.com\/b\.js\)/);
    assert.deepEqual((await update(text, {}, { reader })).changes, []);
  }
});

import { HtmlRenderer, Parser } from "commonmark";
import { decodeHTML } from "entities";
import fc from "fast-check";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { awkwardLine, forAll } from "../support/generators.ts";
import { rewrite } from "../support/memory.ts";

const pin = (value, words = '"v.txt"') => `<!-- #pin ${words} -->${value}<!-- #endpin -->`;
const files = { "v.txt": "2.0\n", "w.txt": "a|b\n" };
const update = (text, options) => rewrite(text, { files, ...options });

Deno.test("each pin of a line is refreshed, stripped or emptied, and a failed one stays", async () => {
  const line = (a, b) => `é ${a}, ${pin("x", '"gone"')} and ${b}.\r\n`;
  const document = line(pin("1.0"), pin(""));
  const { text, errors, changes } = await update(document);
  assert.equal(text, line(pin("2.0"), pin("2.0")));
  assert.deepEqual(errors.map(({ code, column, endColumn }) => [code, document.slice(column - 1, endColumn - 1)]), [[
    "no-source",
    '"gone"',
  ]]);
  assert.equal(changes.length, 2);
  assert.equal((await update(document, { keptPins: "strip" })).text, line("2.0", "2.0"));
  assert.equal((await update(document, { keptPins: "remove" })).text, document.replace(/1\.0|x(?=<)/g, ""));
});

Deno.test("bytes around an inline pin stay, even when they are not UTF-8", async () => {
  const { bytes } = await update(Buffer.from(`caf\xe9 \x81 ${pin("1")} \xff`, "latin1"));
  assert.equal(bytes.toString("latin1"), `caf\xe9 \x81 ${pin("2.0")} \xff`);
});

Deno.test("a bar in a table's cell is escaped", async () => {
  assert.equal((await update(`| ${pin("", '"w.txt"')} |\n`)).text, `| ${pin("a\\|b", '"w.txt"')} |\n`);
});

Deno.test("an inline pin in included prose gives its fresh value alone", async () => {
  const { text } = await update('#pin "p.md"\n', {
    files: { ...files, "p.md": `Use ${pin("1.0")}.\n` },
    oneShotPins: "expand",
  });
  assert.equal(text, "Use 2.0.\n");
});

Deno.test("an inline pin whose end is damaged does not take the next one's", async () => {
  for (const middle of ["<!-- #endpn --> mine <!-- #pni -->", ' mine <!-- #Pin "v.txt" -->']) {
    const document = `A <!-- #pin "v.txt" -->1${middle}1<!-- #endpin -->\n`;
    for (const keptPins of ["refresh", "remove"]) {
      const { text, errors } = await update(document, { keptPins });
      assert.deepEqual([text, errors[0].code], [document, "damaged-body"]);
    }
  }
});

Deno.test("an inline pin on a line that is too long is an error", async () => {
  const { errors } = await update(`${"x".repeat(70_000)}${pin("1")}${"x".repeat(5000)}\n`, { name: "a.html" });
  assert.deepEqual(errors.map(({ code }) => code), ["limit"]);
});

Deno.test("a reader sees any value as it is, and the next update replaces just that", () =>
  forAll(
    [
      fc.array(awkwardLine, { minLength: 1, maxLength: 3 }),
      fc.constantFrom("A ", ""),
      fc.constantFrom("", " format=code"),
    ],
    400,
    async (parts, start, format) => {
      const value = parts.join(" ").trim();
      const document = `${start}${pin("old", `"v.txt"${format}`)} z\n`;
      const { text, errors } = await rewrite(document, { files: { "v.txt": `${value}\n` } });
      if (errors.length > 0) return assert.ok(text === document && format && /<!--|-->/.test(value), errors[0].message);
      const page = new HtmlRenderer().render(new Parser().parse(text));
      assert.equal(decodeHTML(page.replace(/<!--.*?-->|<\/?(?:p|code)>/g, "")), `${start}${value} z\n`);
      assert.equal((await update(text)).text, (await update(document)).text);
    },
  ));

Deno.test("backticks that open no code span hide no pin", async () => {
  for (
    const [name, line] of [
      ["doc.md", (value) => `Run \`npm\ninstall\` to get ${pin(value)} of \`shop\`.\n`],
      ["doc.md", (value) => `\\\`\`a\` ${pin(value)} \`b\`\n`],
      ["doc.html", (value) => `<p>\` ${pin(value)} \`</p>\n`],
    ]
  ) {
    assert.equal((await update(line("1.0"), { name })).text, line("2.0"));
  }
});

Deno.test("raw values may not pair their backticks with each other", async () => {
  const document = `a ${pin("", '"t.txt" format=raw')} b ${pin("", '"t.txt" format=raw')}\n`;
  const { text, errors } = await update(document, { files: { "t.txt": "`\n" } });
  assert.deepEqual([text, errors.map(({ code }) => code)], [document, ["unfit-text", "unfit-text"]]);
});

Deno.test("an inline pin with no end is told to get one", async () => {
  const { diagnostics } = await update('Version <!-- #pin "v.txt" -->1.0 is out.\n');
  assert.match(diagnostics[0].hint, /needs <!-- #endpin --> on that same line/);
});

Deno.test("an inline pin is refused where its comments are only text, and only there", async () => {
  const refused = {
    "doc.md": [
      ...["---\nversion: @\n---", "+++\n# a\nb = 1\nc = '@'\n+++", "[a](b/@)", '[a](b "c @")', "[a]: b/@", "![a @](b)"],
      ...['a <a href="b/@">', '<img\n  src="@">', "<https://a/@>", "See https://a/v@/b", "<!-- a @ -->"],
      "<script>\n\nlet a = @\n</script>",
    ],
    "doc.html": ["<title>@</title>", "<a b='c' d=@>", "<style>\na {}\n@\n</style>", '<a\n  b="@">'],
    "doc.xml": ['<a b="@"/>', "<a><![CDATA[@]]></a>"],
    "doc.mdx": ['export const a = "@"', "<A b={c + @} />"],
    "doc.vue": ['<a href="@">'],
  };
  const filled = {
    "doc.md": [
      ...["---\na: b\n---\n@", "---\n\nA @\n\n---", "A\n\n---\nb: @", "[a @](b) @", "[a](b) (@)", "[^a]: @", "`](` @"],
      ...["[https://a/@](b)", "https://a @", '<a href="b">@</a>', 'Set a="@"', "a <b and c=d, @", "<!-- a --> @"],
      ...["<script>\n</script>\n\n@", '<pre>\n  version="@"\n</pre>', "`<script>` @"],
    ],
    "doc.html": [
      "<title>a</title>@",
      "<script src='a'/>\n@",
      "<!-- <style> -->\n@",
      '<pre>\n  a="@"</pre>',
      "https://a/@",
    ],
    "doc.xml": ["<title>@</title>"],
    "doc.mdx": ["\\{ @", "<A b={c}>@</A>"],
  };
  for (const [cases, value, codes] of [[refused, "1", ["bad-pin"]], [filled, "2.0", []]]) {
    for (const [name, documents] of Object.entries(cases)) {
      for (const document of documents) {
        const withValue = (value) => `${document.replaceAll("@", pin(value))}\n`;
        for (const chunks of [withValue("1"), [...withValue("1")]]) {
          const { text, errors } = await update(chunks, { name });
          assert.deepEqual([text, errors.map(({ code }) => code)], [withValue(value), codes]);
        }
      }
    }
  }
});

Deno.test("an inline pin does not show another line when its own has moved", async () => {
  const line = (value) => `A ${pin(value, '"a.txt" lines=1')}\n`;
  const files = { "a.txt": "new\nv*1\n" };
  const { text, errors } = await update(line("v\\*1"), { files });
  assert.deepEqual([text, errors.map(({ code }) => code)], [line("v\\*1"), ["range-lost"]]);
  assert.match(errors[0].hint, /lines=2/);
  for (const old of ["", "old"]) assert.equal((await update(line(old), { files })).text, line("new"));
});

Deno.test("an inline pin in a code span is a sample in every kind of Markdown", async () => {
  const document = `Write \`${pin("1")}\` or \\${pin("1")}.\n`;
  for (const name of ["doc.md", "doc.mdx", "doc.qmd", "doc.Rmd"]) {
    assert.equal((await update(document, { name })).text, document, name);
  }
});

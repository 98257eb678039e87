import fc from "fast-check";
import { Buffer } from "node:buffer";
import process from "node:process";

/** Checks a property on a fixed seed. PROPERTY_SEED and PROPERTY_SCALE explore further. */
export function forAll(arbitraries, runs, predicate) {
  const { PROPERTY_SEED = 20261220, PROPERTY_SCALE = 1 } = process.env;
  return fc.assert(fc.asyncProperty(...arbitraries, predicate), {
    seed: Number(PROPERTY_SEED),
    numRuns: runs * Number(PROPERTY_SCALE),
  });
}

export const lineEnd = fc.constantFrom("\n", "\n", "\r\n", "\r");

/** Lines that try to break out of a body. */
export const awkwardLine = fc.constantFrom(
  ...["plain();", "", "  indented", "\ttab", "trailing  ", "café ☕ 𝒳", "$& $1 $` $$", "{{a}} {b}", "\\", "\\u000a"],
  ...["```", "````js", "   ```", "~~~", "----", "------", "-->", "<!--", "*/", "/*", "*/ }", '"""', "'''", "?>"],
  ...["<!-- #endpin -->", "// #endpin", " * #endpin", "# #endpin", ".. #endpin", "{/* #endpin */}", "#endpin"],
  ...["</code></pre>", "<script>", "<pre>", "&amp;", "> quoted", "- item", "# Heading", ".. code-block:: x", "[a](a)"],
  ...["+", "|===", "a | b", "....", "include::a[]", ":key: value", "#| echo: false", "---", "text::", "@Override"],
  ...["\\end{verbatim}", "#+end_src", "* star", "</code>", "}"],
);

export const awkwardText = fc.array(awkwardLine, { maxLength: 6 }).map((lines) =>
  lines.map((line) => `${line}\n`).join("")
);

/** Where a kept pin can stand: the document's name, what surrounds the pin, and its comment. */
export const PLACES = [
  { name: "doc.md", comment: (words) => `<!-- ${words} -->` },
  { name: "doc.md", above: "- item\n\n", comment: (words) => `  <!-- ${words} -->` },
  { name: "doc.md", above: "> 1. item\n>\n", comment: (words) => `>    <!--${words}-->` },
  { name: "doc.mdx", comment: (words) => `{/* ${words} */}` },
  { name: "doc.rst", comment: (words) => `.. ${words}` },
  { name: "doc.adoc", comment: (words) => `// ${words}` },
  { name: "doc.html", above: "<div>\n", comment: (words) => `  <!-- ${words} -->`, below: "</div>\n" },
  { name: "doc.ts", above: "/**\n", comment: (words) => ` * ${words}`, below: " */\n" },
  { name: "doc.rs", comment: (words) => `/// ${words}` },
  { name: "doc.py", comment: (words) => `# ${words}` },
  { name: "doc.py", above: 'def f():\n    """\n', comment: (words) => `    .. ${words}`, below: '    """\n' },
  { name: "doc.md", above: "!!! note\n\n", comment: (words) => `    <!-- ${words} -->` },
  { name: "doc.md", above: "<Tabs>\n  <Tab>\n\n", comment: (words) => `    <!-- ${words} -->`, below: "  </Tab>\n" },
  { name: "doc.md", comment: (words) => `% ${words}` },
  { name: "doc.mdx", above: "<Tabs>\n\t<Tab>\n", comment: (words) => `\t\t{/* ${words} */}`, below: "\t</Tab>\n" },
  { name: "doc.qmd", comment: (words) => `<!-- ${words} -->` },
  { name: "doc.rst", above: ".. note::\n\n", comment: (words) => `   .. ${words}` },
  { name: "doc.adoc", above: ". item\n+\n", comment: (words) => `// ${words}` },
  { name: "doc.adoc", above: "|===\na|\n", comment: (words) => `// ${words}`, below: "|===\n" },
  { name: "doc.vue", comment: (words) => `  <!-- ${words} -->` },
  { name: "doc.rs", comment: (words) => `//! <!-- ${words} -->` },
  { name: "doc.js", above: "/**\n", comment: (words) => ` * [//]: # (${words})`, below: " */\n" },
  { name: "doc.go", comment: (words) => `\t// ${words}` },
  { name: "doc.java", above: "/**\n", comment: (words) => ` * <!-- ${words} -->`, below: " */\n" },
  { name: "doc.cs", comment: (words) => `/// ${words}` },
  { name: "doc.tex", comment: (words) => `% ${words}` },
  { name: "doc.typ", comment: (words) => `// ${words}` },
  { name: "doc.org", comment: (words) => `# ${words}` },
].map((place) => ({ above: "", below: "", ...place }));

/** The sources that `documentLine` pins. */
export const SOURCES = {
  "a.js": '// #snip "x"\none("é");\n\ntwo();\n// #snip\nrest();\n',
  "b.md": '# Title\n\nProse.\n#pin "a.js" "x"\n',
  pimydoc: "[rule::1]\nFirst.\nSecond é.\n",
};

const documentLine = fc.oneof(
  awkwardLine,
  fc.tuple(
    fc.constantFrom("", "", "", "  ", "    ", "> ", "\t"),
    fc.constantFrom(
      ...['#pin "a.js" "x"', '#pin "b.md"', '#pin "gone"', '\\#pin "a.js"', "#pin numpy", "rule::1", "| | First."],
      ...['<!-- #pin "a.js" "x" -->', '<!-- #pin "a.js" lines=2 -->', '// #pin "b.md"', '.. #pin "a.js"'],
      ...["<!-- #endpin -->", "<!-- #pin off -->", "<!-- #pin on -->", "```", "", "- item", "<div>"],
      ...["!!! note", "::: tip", "[^1]: note", "<Tab>", '{/* #pin "a.js" */}', '% #pin "a.js"', '# #pin "a.js"'],
      ...["/// ```", '/// <!-- #pin "a.js" -->', '// #pin "a.js"', "\\begin{verbatim}", "#+begin_src js", "Text"],
    ),
  ).map((parts) => parts.join("")),
);

const ENCODERS = {
  utf8: (text) => Buffer.from(text),
  "utf8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  utf16le: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  latin1: (text) => Buffer.from(text, "latin1"),
};

/** The bytes of a document full of directives, good and bad, in any encoding and with mixed line ends. */
export const documentBytes = fc.tuple(
  fc.array(fc.tuple(documentLine, lineEnd), { maxLength: 25, size: "max" }),
  fc.oneof(fc.constant(""), documentLine),
  fc.constantFrom("utf8", "utf8", ...Object.keys(ENCODERS)),
).map(([lines, last, encoding]) => ENCODERS[encoding](lines.flat().join("") + last));

/** Cuts `bytes` into pieces of the given sizes, taken in turn. */
export function cut(bytes, sizes) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
    chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

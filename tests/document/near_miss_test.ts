import assert from "node:assert/strict";
import { findNearMiss } from "../../lib/document/syntax/near_miss.ts";
import { documentTypeOf } from "../../lib/document/types/mod.ts";
import { rewrite } from "../support/memory.ts";

const files = { "my file.js": "x\n", "a.js": "one();\n", "setup.py": "x = 1\n", pimydoc: "[rule::1]\nFirst.\n" };
const run = (name, text) =>
  rewrite(`${text}\n`, { name, files, oneShotPins: name.endsWith(".md") ? "verify" : "ignore" });

/** The document's name, its text, and words of the cause that is given. */
const NEAR_MISSES = [
  ["d.md", '<!-- #PIN "a.js" -->', "spelled #PIN"],
  ["d.md", '<!-- #pin: "a.js" -->', "spelled #pin:"],
  ["d.md", '<!-- #pin="a.js" -->', "spelled #pin="],
  ["d.md", '<!-- #p\u00adin "a.js" -->', "invisible"],
  ["d.md", '\u200b<!-- #pin "a.js" -->', "invisible"],
  ["d.md", '<!-- #pin \u2060"a.js" -->', "invisible"],
  ["d.md", "<!-- #pin a.js -->", "no quotes"],
  ["d.md", "<!--#pin a.js-->", "no quotes"],
  ["d.md", "<!-- #pin 'a.js' -->", "single quotes"],
  ["d.md", "<!-- #pin “a.js” lines=1 -->", "curly"],
  ["d.md", "<!-- #pin `a.js` -->", "quotes"],
  ["d.md", '<!-- #pin\n"a.js" -->', "wrapped"],
  ["d.md", '<!--\n#pin "a.js" -->', "comment"],
  ["d.md", 'See this: <!-- #pin "a.js" -->', "before it"],
  ["d.md", '<!-- TODO #pin "a.js" -->', "before it"],
  ["d.md", '<!-- x --><!-- #pin "a.js" -->', "before it"],
  ["d.md", '<!-- #pin "a.js" --> Text', "follows it"],
  ["d.md", '<!-- #pin "a.js" --> <!-- note -->', "follows it"],
  ["d.md", '<!— #pin "a.js" —>', "kind"],
  ["d.md", '// #pin "a.js"', "kind"],
  ["d.md", '[//]: # (#pin "a.js")', "kind"],
  ["d.md", '- #pin "a.js"', "comment"],
  ["d.md", '| x | <!-- #pin "a.js" -->1 |', "before it"],
  ["d.md", '- item\n\n  ```\n  <!-- #pin "a.js" -->\n\nText', "never closed"],
  ["d.md", "<!-- #pin off -->\n<!-- #Pin on -->", "spelled"],
  ["d.md", "<!-- #endpin a.js -->", "follows it"],
  ["d.md", "#pin a.js", "no quotes"],
  ["d.md", "<!-- #pin a.js:1-3 -->", "no quotes"],
  ["d.md", "<!-- #pin my file.js lines=1 -->", "no quotes"],
  ["d.md", '<!-- #pin file="a.js" -->', "come first"],
  ["d.md", '<!-- #pin lines=1 "a.js" -->', "come first"],
  ["d.md", '<!-- #pin("a.js") -->', "plain quotes"],
  ["d.md", "<!-- #pin <a.js> -->", "plain quotes"],
  ["d.md", '<!-- #pin \\"a.js\\" -->', "plain quotes"],
  ["d.md", '<!-- #pin \u202a"a.js" -->', "invisible"],
  ["d.md", '[comment]: <> (#pin "a.js")', "before it"],
  ["d.md", '{% comment %} #pin "a.js" {% endcomment %}', "before it"],
  ["d.rst", '<!-- #pin "a.js" -->', "kind"],
  ["d.rst", '.. #Pin "a.js"', "spelled"],
  ["d.adoc", '/* #pin "a.js" */', "kind"],
  ["d.html", '<p><!-- #pin "a.js" --></p>', "before it"],
  ["m.py", '# pin "a.js"', "spelled # pin"],
  ["m.py", 'x = 1  # #pin "a.js"', "before it"],
  ["m.ts", '// #pin\n// "a.js"', "wrapped"],
  ["m.ts", '// TODO #pin "a.js"', "before it"],
  ["m.ts", '/**\n * #pin "a.js" to="*/"\n */', "closes its comment"],
  ["m.ts", "// rule::1\n# | | First.", "the title above"],
];

const TEXTS = [
  ["d.md", '<!-- #Pin "gone.js" -->'],
  ["d.md", '# Pin "a.js"'],
  ["d.md", '## Pin "a.js"'],
  ["d.md", "# End pin"],
  ["d.md", "## #endpin\n\n1. #endpin\n\n| `#pin` | #endpin |"],
  ["d.md", 'Write \\<!-- #pin "a.js" --> to pin it.'],
  ["d.md", 'Write `<!-- #pin "a.js"\nlines=1 -->` to pin it.'],
  ["m.css", "* #endpin { top: 0 }"],
  ["d.md", 'Write #pin "a.js" to include it, and #endpin after.'],
  ["d.md", 'Write `` <!-- #Pin "a.js" --> ``.'],
  ["d.md", '```\n<!-- #Pin "a.js" -->\n<!-- #pin "a.js" -->\n```'],
  ["d.md", '- item\n\n  > ```\n  > <!-- #pin "a.js" -->\n  > ```\n\nText\n\n```\nx\n```'],
  ["d.md", '````{note}\n```md\n<!-- #pin "a.js" -->\n```\n````'],
  ["d.md", '    <!-- #pin "a.js" -->'],
  ["d.md", '<!-- #pin off -->\n- <!-- #pin "a.js" -->'],
  ["d.md", "[a.js](a.js#pin) and [more](#pin a.js)"],
  ["d.html", '<pre>\n// #pin "a.js"\n</pre>\n<code>&lt;!-- #pin "a.js" --&gt;</code>'],
  ["m.py", "# Pin setup.py until the fix is out\n# pin setup.py"],
  ["m.py", '# pin "setup.py" until the fix is out'],
  ["m.py", "# end pin\nprint('# #pin \"a.js\"')"],
  ["m.ts", 'const text = `\n- <!-- #pin "a.js" -->\n`;'],
  ["m.ts", '// Write `// #pin "a.js"` for that.'],
  ["m.css", "#pin a.js { color: red }"],
];

Deno.test("a line that reads like a pin and is none is reported with its cause, and left as it is", async () => {
  for (const [name, text, cause] of NEAR_MISSES) {
    const { diagnostics, text: output } = await run(name, text);
    assert.deepEqual(diagnostics.map(({ severity, code }) => [severity, code]), [["warning", "near-miss"]], text);
    assert.ok(diagnostics[0].message.includes(cause), `${text}: ${diagnostics[0].message}`);
    assert.ok(text.split("\n").every((line) => output.includes(line)), text);
  }
});

Deno.test("other people's words about pins are text", async () => {
  for (const [name, text] of TEXTS) assert.deepEqual((await run(name, text)).diagnostics, [], text);
});

Deno.test("the hint for a URL without quotes keeps its port, and hides its password", () => {
  const { hint } = findNearMiss("<!-- #pin https://me:secret@example.com:8080/a.js -->", documentTypeOf("a.md"));
  assert.equal(hint, 'write #pin "https://***@example.com:8080/a.js"');
});

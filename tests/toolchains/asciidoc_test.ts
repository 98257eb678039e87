import { convert, MemoryLogger } from "@asciidoctor/core";
import assert from "node:assert/strict";
import { rewrite } from "../support/memory.ts";
import {
  assertCurrent,
  assertHidesPins,
  assertShowsCode,
  elements,
  pinEach,
  textOf,
  updated,
} from "../support/pages.ts";

async function render(text) {
  const logger = new MemoryLogger();
  const html = await convert(text, { logger });
  assert.deepEqual(logger.getMessages(), []);
  assertHidesPins(html);
  return html;
}

for (
  const [where, place, containersOf] of [
    ["at the top level", (pin) => `// ${pin}\n`, (html) => elements(html, "div", "listingblock")],
    ["in a list", (pin) => `. Step\n+\n// ${pin} link=true\n`, (html) => elements(html, "li")],
    ["in an admonition", (pin) => `[NOTE]\n====\n// ${pin}\n====\n`, (html) => elements(html, "td", "content")],
    ["in a table cell", (pin) => `|===\na|\n// ${pin}\n|===\n`, (html) => elements(html, "td")],
  ]
) {
  Deno.test(`Asciidoctor shows pinned code ${where}`, async () => {
    assertShowsCode(containersOf(await render(await updated("page.adoc", pinEach(place)))));
  });
}

Deno.test("Asciidoctor's warnings reach these tests", () => assert.rejects(render("----\nopen\n")));

Deno.test("prose of several blocks stays in its list item", async () => {
  const files = { "a.adoc": "One.\n\nTwo.\n\n----\na\n\nb\n----\n" };
  const html = await render(await updated("page.adoc", '. Step\n+\n// #pin "a.adoc"\n. Next\n', files));
  const [item, next] = elements(html, "li");
  assert.deepEqual([...elements(item, "p"), ...elements(item, "pre")], ["Step", "One.", "Two.", "a\n\nb"]);
  assert.equal(textOf(next).trim(), "Next");
});

Deno.test("a paragraph that a release wrote after a + is current", () =>
  assertCurrent("page.adoc", '. Step\n+\n// #pin "a.adoc"\nOne.\n// #endpin\n', { "a.adoc": "One.\n" }));

Deno.test("a title, an id and attributes outlast lang= and --remove", async () => {
  const page = (language, code) =>
    `// #pin "a.js" lang=ts\n[[setup]]\n.Setup\n[source,${language},indent=0]\n....\n${code}....\n// #endpin\n`;
  const files = { "a.js": "new();\n" };
  assert.equal(await updated("page.adoc", page("js", "old();\n"), files), page("ts", "new();\n"));
  const { text } = await rewrite(page("ts", "new();\n"), { name: "page.adoc", files, keptPins: "remove" });
  assert.equal(text, page("ts", ""));
});

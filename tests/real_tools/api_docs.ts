import assert from "node:assert/strict";
import {
  assertHidesPins,
  assertShowsCode,
  elements,
  inFolder,
  pinEach,
  SNIPPETS,
  textOf,
  updated,
} from "../support/pages.ts";

Deno.test("rustdoc shows pinned code and prose, and no pin in an HTML comment", async () => {
  const files = { ...SNIPPETS, "README.md": "A *crate*.\n" };
  const items = pinEach((pin, index) => `/// Does.\n///\n/// <!-- ${pin} -->\npub fn f${index}() {}\n`);
  const crate = await updated("a.rs", `//! <!-- #pin "README.md" -->\n\n${items}`, files);
  await inFolder({ "a.rs": crate }, async ({ run, read }) => {
    assert.equal((await run("rustdoc", "-D", "warnings", "a.rs")).stderr, "");
    const pages = Object.keys(SNIPPETS).map((_, index) => read(`doc/a/fn.f${index}.html`));
    assertShowsCode(pages.flatMap((page) => elements(page, "div", '"docblock"')));
    assert.match(read("doc/a/index.html"), /<p>A <em>crate<\/em>.<\/p>/);
    [...pages, read("doc/a/index.html")].forEach(assertHidesPins);
  });
});

Deno.test("javadoc accepts pinned code and text, and shows no pin in an HTML comment", async () => {
  const files = { ...SNIPPETS, "p.md": "If a < b && {@code c < d}, <b>go</b>.\n" };
  const members = pinEach((pin, index) =>
    `  /**\n   * Does.\n   *\n   * <!-- ${pin} -->\n   */\n  public void f${index}() {}\n`
  );
  const head = '/**\n * A class.\n * <!-- #pin "p.md" -->\n */\npublic class A {\n  private A() {}\n';
  await inFolder({ "A.java": await updated("A.java", `${head}${members}}\n`, files) }, async ({ run, read }) => {
    assert.equal((await run("javadoc", "-quiet", "-Xdoclint:all", "-d", "out", "A.java")).stderr, "");
    assertShowsCode(elements(read("out/A.html"), "section", '"detail"'));
    assert.match(textOf(read("out/A.html")), /If a < b && c < d, go\./);
    assertHidesPins(read("out/A.html"));
  });
});

Deno.test("the C# compiler accepts pinned code, and puts no pin in an HTML comment into the text", async () => {
  const members = pinEach((pin, index) =>
    `  /// <example>\n  /// <!-- ${pin} -->\n  /// </example>\n  public void F${index}() {}\n`
  );
  const source = await updated("A.cs", `/// <summary>A class.</summary>\npublic class A {\n${members}}\n`);
  await inFolder({ "A.cs": source }, async ({ run, read }) => {
    assert.equal((await run("mcs", "-target:library", "-warnaserror", "-doc:A.xml", "A.cs")).stderr, "");
    assertShowsCode(elements(read("A.xml"), "example"), SNIPPETS, "code");
    assertHidesPins(read("A.xml"));
  });
});

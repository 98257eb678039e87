import assert from "node:assert/strict";
import {
  assertHidesPins,
  assertShowsCode,
  elements,
  inFolder,
  pinEach,
  SNIPPETS,
  updated,
} from "../../support/pages.ts";

Deno.test("Org exports pinned code inside its list item", async () => {
  const page = await updated("a.org", pinEach((pin) => `- Step\n  # ${pin} link=true\n`));
  await inFolder({ "a.org": page, ...SNIPPETS }, async ({ run, read }) => {
    const plain = "(setq org-html-htmlize-output-type nil)";
    const { stderr } = await run("emacs", "-Q", "--batch", "--eval", plain, "a.org", "-f", "org-html-export-to-html");
    assert.doesNotMatch(stderr, /warning|error/i);
    assertShowsCode(elements(read("a.html"), "li"));
    assertHidesPins(read("a.html"));
    assert.match(read("a.html"), /<a href="signs.txt">signs.txt<\/a>/);
  });
});

Deno.test("LaTeX typesets pinned code", async () => {
  const items = pinEach((pin) => `  \\item Step\n  % ${pin}\n`);
  const head = "\\documentclass{article}\\pagestyle{empty}\\begin{document}\\begin{description}\n";
  const page = await updated("a.tex", `${head}${items}\\end{description}\\end{document}\n`);
  await inFolder({ "a.tex": page }, async ({ run, read }) => {
    await run("latex", "-interaction=nonstopmode", "-halt-on-error", "a.tex");
    assert.doesNotMatch(read("a.log"), /Warning|Missing character/);
    // A DVI file has no spaces, only movements. Its typewriter font has two quotation marks elsewhere than ASCII does.
    const { stdout } = await run("dvitype", "a.dvi");
    const codes = [...stdout.matchAll(/^\d+: setchar(\d+)/gm)].map(([, code]) => ({ 13: 39, 18: 96 })[code] ?? code);
    const expected = Object.values(SNIPPETS).map((code) => `Step${code}`).join("").replace(/\s/g, "");
    assert.equal(String.fromCharCode(...codes), expected);
  });
});

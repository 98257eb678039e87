import assert from "node:assert/strict";
import process from "node:process";
import { assertHidesPins, assertShowsCode, elements, inFolder, pinEach, SNIPPETS, updated } from "../support/pages.ts";

Deno.test("deno doc shows pinned code, and no pin in a link definition", async () => {
  const place = (pin, index) => `/**\n * Does.\n *\n * [//]: # (${pin})\n */\nexport function f${index}(): void {}\n`;
  // JSDoc shows the backslash that keeps its comment open, and follows a `{@link}` in code too.
  const snippets = { ...SNIPPETS, "java.txt": SNIPPETS["java.txt"].replace("/* note */", "").replace("{@link x}", "") };
  const module = await updated("mod.ts", pinEach(place, snippets), snippets);
  await inFolder({ "mod.ts": module }, async ({ run, read }) => {
    const { stderr } = await run(process.execPath, "doc", "--quiet", "--no-config", "--html", "mod.ts");
    assert.equal(stderr, "");
    const pages = Object.keys(snippets).map((_, index) => read(`docs/~/f${index}.html`));
    pages.forEach(assertHidesPins);
    assertShowsCode(
      pages.map((page) => elements(page, "div", '"markdown"').find((part) => part.includes("Does."))),
      snippets,
    );
  });
});

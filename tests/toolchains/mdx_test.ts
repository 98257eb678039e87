import assert from "node:assert/strict";
import { renderMdx } from "../support/mdx.ts";
import { assertHidesPins, assertShowsCode, elements, pinEach, textOf, updated } from "../support/pages.ts";

const PLACES = {
  "directly below a tag": (pin) => `<Tabs>\n  <Tab>\n    {/* ${pin} */}\n  </Tab>\n</Tabs>\n`,
  "behind tabs, after text": (pin) => `<Tabs>\n\t<Tab>\n\t\tText.\n\n\t\t{/* ${pin} */}\n\n\t</Tab>\n</Tabs>\n`,
  "in a list in a tag": (pin) => `<Tab>\n    1. Step\n\n       {/* ${pin} */}\n</Tab>\n`,
  "after a fence below a tag": (pin) => `<Tabs>\n\`\`\`\na\n\nb\n\`\`\`\n</Tabs>\n\n<Tab>\n{/* ${pin} */}\n</Tab>\n`,
};

for (const [where, place] of Object.entries(PLACES)) {
  Deno.test(`MDX shows pinned code ${where}`, async () => {
    const html = await renderMdx(await updated("page.mdx", pinEach(place)));
    assertShowsCode(elements(html, "section"));
    assertHidesPins(html);
  });
}

Deno.test("MDX shows Markdown prose as it was meant, and runs MDX prose", async () => {
  const files = { "a.md": "Use {name} if a < b, or `{x}`.\n\n    indented {\n", "b.mdx": "Sum: {1 + 1}\n" };
  const html = await renderMdx(await updated("page.mdx", pinEach(PLACES["directly below a tag"], files), files));
  assert.deepEqual(elements(html, "p").map(textOf), ["Use {name} if a < b, or {x}.", "Sum: 2"]);
  assert.deepEqual(elements(html, "pre").map(textOf), ["indented {\n"]);
});

import assert from "node:assert/strict";
import { assertHidesPins, assertShowsCode, elements, inFolder, pinEach, updated } from "../support/pages.ts";

const CONFIG = `site_name: Test
markdown_extensions:
  - admonition
  - def_list
  - footnotes
  - md_in_html
  - pymdownx.details
  - pymdownx.superfences
  - pymdownx.tabbed: { alternate_style: true }
`;

/** Each page's place for a pin, and the tag and attribute of the element that the code must stay in. */
const PAGES = {
  admonition: [(pin) => `!!! note\n\n    <!-- ${pin} -->\n`, "div", "admonition"],
  tight: [(pin) => `!!! tip "Try"\n    <!-- ${pin} -->\n`, "div", "admonition"],
  details: [(pin) => `??? example\n\n    Text.\n\n    <!-- ${pin} -->\n`, "details"],
  tab: [(pin) => `!!! note\n\n    === "One"\n\n        <!-- ${pin} -->\n`, "div", '"tabbed-block"'],
  list: [(pin) => `1.  Step\n\n    <!-- ${pin} -->\n`, "li", "<li>"],
  definition: [(pin) => `Term\n\n:   Meaning.\n\n    <!-- ${pin} -->\n`, "dd"],
  footnote: [(pin, index) => `See[^${index}].\n\n[^${index}]: Note.\n\n    <!-- ${pin} -->\n`, "li", 'id="fn:'],
  element: [(pin) => `<div class="result" markdown>\n<!-- ${pin} -->\n</div>\n`, "div", '"result"'],
};

Deno.test("MkDocs shows pinned code in each of its containers", async (test) => {
  const files = { "mkdocs.yml": CONFIG };
  for (const [name, [place]] of Object.entries(PAGES)) files[`docs/${name}.md`] = await updated("a.md", pinEach(place));
  await inFolder(files, async ({ run, read }) => {
    assert.doesNotMatch((await run("/usr/bin/mkdocs", "build", "--strict")).stderr, /WARNING/);
    for (const [name, [, tag, attribute]] of Object.entries(PAGES)) {
      await test.step(name, () => {
        const [page] = elements(read(`site/${name}/index.html`), "div", 'role="main"');
        assertShowsCode(elements(page, tag, attribute));
        assertHidesPins(page);
      });
    }
  });
});

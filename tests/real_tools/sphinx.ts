import assert from "node:assert/strict";
import { assertHidesPins, assertShowsCode, elements, inFolder, pinEach, textOf, updated } from "../support/pages.ts";

const CONFIG = `import sys
sys.path.insert(0, ".")
extensions = ["myst_parser", "sphinx.ext.autodoc"]
myst_enable_extensions = ["colon_fence"]
`;
const NOTE = "admonition note";
const CAPTIONED = "literal-block-wrapper";

/** Each page's place for a pin, and the class of the element that the code must stay in. */
const PAGES = {
  "note.rst": [(pin) => `.. note::\n\n   .. ${pin}\n`, NOTE],
  "options.rst": [
    (pin) =>
      `.. ${pin}\n\n.. code-block:: text\n    :caption: A long\n       caption\n    :force:\n\n    old\n\n.. #endpin\n`,
    CAPTIONED,
  ],
  "colons.md": [(pin) => `::::{note}\n% ${pin}\n::::\n`, NOTE],
  "fields.md": [
    (pin) => `% ${pin}\n\n\`\`\`{code-block} text\n:caption: A long caption\n\nold\n\`\`\`\n\n% #endpin\n`,
    CAPTIONED,
  ],
  "yaml.md": [
    (pin) =>
      `<!-- ${pin} -->\n\n~~~{code-block} text\n---\ncaption: A long caption\n---\nold\n~~~\n\n<!-- #endpin -->\n`,
    CAPTIONED,
  ],
};

Deno.test("Sphinx and MyST show pinned code, with the author's options", async (test) => {
  const files = {
    "conf.py": CONFIG,
    "index.rst": "Index\n=====\n\n.. toctree::\n   :glob:\n\n   *\n\n.. automodule:: shop\n   :members:\n",
    "shop.py": await updated(
      "shop.py",
      pinEach((pin, index) => `def f${index}():\n    """Do.\n\n    .. ${pin}\n    """\n`),
    ),
  };
  for (const [name, [place]] of Object.entries(PAGES)) {
    files[name] = await updated(name, `Title\n=====\n\n${pinEach(place)}`);
  }
  await inFolder(files, async ({ run, read }) => {
    assert.equal((await run("/usr/bin/sphinx-build", "-q", "-W", ".", "out")).stderr, "");
    for (const [name, [, container]] of Object.entries(PAGES)) {
      await test.step(name, () => {
        const page = read(`out/${name.split(".")[0]}.html`);
        const containers = elements(page, "div", container);
        assertShowsCode(containers);
        assertHidesPins(page);
        if (container === CAPTIONED) { for (const html of containers) assert.match(textOf(html), /A long\s+caption/); }
      });
    }
    await test.step("docstrings", () => {
      assertShowsCode(elements(read("out/index.html"), "dd"));
      assertHidesPins(read("out/index.html"));
    });
  });
});

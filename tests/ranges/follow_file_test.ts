import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";

const TOTAL =
  "function total(items) {\n  let sum = 0;\n  for (const item of items) sum += item.price;\n  return sum;\n}\n";

/** The text of `docs/a.md` once its pins are filled from `files`. */
async function filled(document, files) {
  using box = new Sandbox({ ...files, "docs/a.md": document });
  assert.equal((await box.run(["update"])).code, 0);
  return box.read("docs/a.md");
}

Deno.test("--follow gives what new pins to the new file would", async () => {
  const template = { "docs/t": "{{path}}\n\n{{fence}}\n{{{code}}}\n{{fence}}\n" };
  const page = (path, range) =>
    [
      `"..${path}" symbol=total link=true`,
      `"${path}" symbol=total numbers=true`,
      `"..${path}" lines=${range} template=t`,
      `"..${path}" symbol=total omit=let gap="// and so on"`,
    ].map((words) => `<!-- #pin ${words} -->\n`).join("\n");
  const old = await filled(page("/shop.js", "1-5"), { ...template, "shop.js": TOTAL });
  const files = { ...template, "src/new cart.js": `"use strict";\n${TOTAL}` };
  using box = new Sandbox({ ...files, "docs/a.md": old });
  const { diagnostics } = await box.runHere(["update"]);
  assert.deepEqual(diagnostics.map(({ replacement }) => replacement?.includes("/src/new cart.js")), [
    true,
    true,
    true,
    true,
  ]);
  assert.equal(box.read("docs/a.md"), old);
  assert.equal((await box.run(["update", "--follow"])).code, 0);
  assert.equal(box.read("docs/a.md"), await filled(page("/src/new cart.js", "2-6"), files));
});

Deno.test("a symbol and a section are followed out of a file that is still there", async () => {
  const page = (code, prose) => `<!-- #pin "../${code}" symbol=total -->\n\n<!-- #pin "../${prose}" section=Use -->\n`;
  const section = "# Use\n\nCall it *once*.\n";
  const old = await filled(page("a.js", "a.md"), { "a.js": TOTAL, "a.md": section });
  const files = { "a.js": "rest();\n", "a.md": "# Rest\n", "b.js": TOTAL, "b.md": section };
  using box = new Sandbox({ ...files, "docs/a.md": old });
  assert.equal((await box.run(["update", "--follow"])).code, 0);
  assert.equal(box.read("docs/a.md"), await filled(page("b.js", "b.md"), files));
});

Deno.test("--follow takes no file that gives other text, or is ignored, or is one of two", async () => {
  const old = await filled('<!-- #pin "../shop.js" symbol=total -->\n', { "shop.js": TOTAL });
  for (
    const [files, hint] of [
      [{ "src/shop.js": TOTAL.replace("= 0", "= 1") }, /did you mean "..\/src\/shop.js"/],
      [{ "a.js": TOTAL, "b.js": TOTAL }, /"..\/a.js", "..\/b.js"/],
      [
        { "shop.js": TOTAL.replace("total", "sum"), "ignored/a.js": TOTAL, ".gitignore": "ignored\n" },
        /^(?!.*ignored)/,
      ],
    ]
  ) {
    using box = new Sandbox({ ...files, "docs/a.md": old });
    const { code, diagnostics } = await box.runHere(["update", "--follow"]);
    assert.deepEqual([code, box.read("docs/a.md")], [1, old]);
    assert.match(diagnostics[0].hint ?? "", hint);
  }
});

Deno.test("an inline pin is told where its value went, and --follow takes it there", async () => {
  const page = (folder, line) =>
    [`p.json" key=name`, `p.json" key=name wrap="get %s" format=code`, `v.txt" lines=${line}`]
      .map((words) => `Use <!-- #pin "../${folder}${words} --><!-- #endpin -->.`).join(" ") + "\n";
  const json = '{ "name": "shop_*" }\n';
  const old = await filled(page("", 1), { "p.json": json, "v.txt": "release 12\n" });
  const files = { "src/p.json": json, "src/v.txt": "new\nrelease 12\n" };
  using box = new Sandbox({ ...files, "docs/a.md": old });
  const { code, stderr } = await box.run(["update"]);
  assert.deepEqual([code, box.read("docs/a.md")], [1, old]);
  assert.match(stderr, /now in "\.\.\/src\/p\.json"/);
  assert.equal((await box.run(["update", "--follow"])).code, 0);
  assert.equal(box.read("docs/a.md"), await filled(page("src/", 2), files));
});

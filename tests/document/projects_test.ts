import fc from "fast-check";
import assert from "node:assert/strict";
import { check, update } from "../../mod.ts";
import { awkwardLine, forAll } from "../support/generators.ts";
import { Sandbox } from "../support/sandbox.ts";

const NAMES = ["a.md", "b.md", "c.ts", "d.py"];
const commentIn = (name, words) =>
  name.endsWith(".md") ? `<!-- ${words} -->` : name.endsWith(".ts") ? `// ${words}` : `# ${words}`;

const pin = fc.tuple(
  fc.constantFrom(...NAMES),
  fc.constantFrom(
    ' "part"',
    ' "part"',
    ' "part"',
    " lines=1-2",
    " lines=3-6",
    ' from="own 1"',
    "",
    ' "part" numbers=true',
  ),
).map(([target, selector]) => ({ words: `#pin "${target}"${selector}` }));
const part = fc.array(fc.oneof(pin, fc.constantFrom({ own: "" }, { own: " rule::1" })), { maxLength: 2 });

/** Files that pin parts of one another, cycles included. Each line of their own is unique, and says `own`. */
const project = fc.tuple(...NAMES.map(() => fc.tuple(part, part, part)), awkwardLine).map((all) => ({
  pimydoc: `[rule::1]\nShared text.\n${all.at(-1).includes("#") ? "" : all.at(-1)}\n`,
  ...Object.fromEntries(NAMES.map((name, at) => {
    let count = 0;
    const own = (extra = "") => `${commentIn(name, `own ${count++} of ${name[0]}${extra}`)}\n`;
    const [top, inside, bottom] = all[at].map((entries) =>
      own() + entries.map((entry) => entry.words ? `${commentIn(name, entry.words)}\n` : own(entry.own)).join("")
    );
    return [name, `${top}${commentIn(name, '#snip "part"')}\n${inside}${commentIn(name, "#snip")}\n${bottom}`];
  })),
}));

/** The lines that are outside all bodies and are no doclines, less the ranges that an update may renumber. */
function outsideBodies(text) {
  return text.replace(/^(.*#pin .*\n)(?:(?!.*#pin ).*\n)*?.*#endpin.*\n/gm, "$1").replace(/^.*\| \|.*\n/gm, "")
    .replace(/lines=[\d,-]+/g, "");
}

Deno.test("one update is enough, and it changes nothing outside bodies", async () => {
  let clean = 0;
  await forAll([project], 150, async (files) => {
    using box = new Sandbox(files);
    const options = { root: box.root };
    const first = await update([], options);
    const second = await update([], options);
    assert.deepEqual(second.updated, []);
    assert.equal(second.ok, first.ok);
    assert.equal((await check([], options)).ok, first.ok);
    for (const name of NAMES) assert.equal(outsideBodies(box.read(name)), outsideBodies(files[name]));
    if (first.ok && first.updated.length > 1) clean++;
  });
  assert.ok(clean > 5, `only ${clean} projects were free of cycles`);
});

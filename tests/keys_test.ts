import assert from "node:assert/strict";
import fc from "fast-check";
import { stringify } from "yaml";
import { whenLoaded } from "../lib/runtime/lazy.ts";
import { keysIn, selectKey } from "../lib/snippets/selectors/keys/mod.ts";
import { Source } from "../lib/snippets/source.ts";
import { rewrite } from "./support/memory.ts";

const files = {
  "a.json": `{
  // The name.
  "name": "a \\"b\\" \\u00e9", "size": 1.50, "none": null,
  "list": [
    { "x": 1 },
    {
      // #snip "y"
      "y": 2
      // #snip
    }, // second
  ],
  "a.b": 1, "a": { "b": 2, "c.d": 3 },
  "exports": { "./cli": "cli.js", "~": "home" },
}
`,
  "a.yml": `base: &base
  size: 0x10
  on: yes
copy: *base
child:
  <<: *base
  on: no
  # About steps.

steps:
  - env:
      A: 1
    run: |
      one
      two
  - [a, b: c]
text: >-
  one
  two
empty:
loop: &loop { again: *loop }
`,
  "many.yml": "kind: A\nonly: 1\n---\nkind: B\n---\n",
  "a.toml": `size = 1_000
site.url = 'a\\b'
day = 2020-01-02
site."a.b" = 2
inline = { a.b = 1, list = [[1, 2], 3] }

[tool.a]
x = 1

# About b.
[tool.b]
y = 2

[[bin]]
name = "one"

[[bin]]
name = "two"
[bin.more]
z = 3

[tool.c]
`,
  ".prettierrc": '{ "semi": false }',
  "bad.json": '{\n  "a": 1\n  "b": 2\n}\n',
  "bad.yml": "a: 1\nb: 2\na: 3\n",
  "alias.yml": "a: 1\nb: *c\n",
  "bad.toml": "a = 1\n\nb = \n",
  "deep.json": "[".repeat(100_000),
  "nul.json": '["\\u0000"]',
  "a.py": "a = 1\n",
};
const expand = (words) => rewrite(`#pin ${words}\n`, { files, oneShotPins: "expand" });

for (
  const [words, text] of [
    ['"a.json" key=name', 'a "b" é'],
    ['"a.json" key=size', "1.50"],
    ['"a.json" key=none', "null"],
    ['"a.json" key=list.0', '{ "x": 1 }'],
    ['"a.json" key=list.1', '{\n  "y": 2\n} // second'],
    ['"a.json" key=a', '"a": { "b": 2, "c.d": 3 }'],
    ['"a.json" key=a.b', "2"],
    ['"a.json" key=/a.b', "1"],
    ['"a.json" key=a.c.d', "3"],
    ['"a.json" key=exports../cli', "cli.js"],
    ['"a.json" key=/exports/.~1cli', "cli.js"],
    ['"a.json" key=/exports/~0', "home"],
    ['"a.yml" key=copy', "copy: *base"],
    ['"a.yml" key=copy.size', "0x10"],
    ['"a.yml" key=child.size', "0x10"],
    ['"a.yml" key=child.on', "no"],
    ['"a.yml" key=child', "child:\n  <<: *base\n  on: no"],
    ['"a.yml" key=steps.0', "- env:\n    A: 1\n  run: |\n    one\n    two"],
    ['"a.yml" key=steps.0.env', "env:\n  A: 1"],
    ['"a.yml" key=steps.0.run', "one\ntwo"],
    ['"a.yml" key=steps.0.run after=one', "two"],
    ['"a.yml" key=steps.1.1.b', "c"],
    ['"a.yml" key=text', "one two"],
    ['"a.yml" key=empty', ""],
    ['"a.yml" key=loop.again.again', "again: *loop"],
    ['"a.yml" key=base numbers=true', "1  base: &base\n2    size: 0x10\n3    on: yes"],
    ['"many.yml" key=only', "1"],
    ['"many.yml" key=1.kind', "B"],
    ['"a.toml" key=size', "1_000"],
    ['"a.toml" key=day', "2020-01-02"],
    ['"a.toml" key=site.url', "a\\b"],
    ['"a.toml" key=site', "site.url = 'a\\b'\nsite.\"a.b\" = 2"],
    ['"a.toml" key=inline.a.b', "1"],
    ['"a.toml" key=inline.list.0', "[1, 2]"],
    ['"a.toml" key=tool', "[tool.a]\nx = 1\n\n# About b.\n[tool.b]\ny = 2\n\n[tool.c]"],
    ['"a.toml" key=bin.0', '[[bin]]\nname = "one"'],
    ['"a.toml" key=bin.1', '[[bin]]\nname = "two"\n[bin.more]\nz = 3'],
    ['"a.toml" key=bin.1.more.z', "3"],
    ['".prettierrc" key=semi', "false"],
  ]
) {
  Deno.test(`#pin ${words}`, async () => {
    const result = await expand(words);
    assert.deepEqual([result.text, result.errors], [`${text}\n`, []]);
  });
}

for (
  const [words, code, said] of [
    ['"a.json" key=lsit.0.x', "no-selection", /did you mean "list\.0\.x"/],
    ['"a.json" key=list[0].x', "no-selection", /did you mean "list\.0\.x"/],
    ['"a.json" key=list.2', "no-selection", /from 0 to 1/],
    ['"a.json" key=size.x', "no-selection", /"size" is a single value/],
    ['"a.json" key=constructor', "no-selection", /it has "name"/],
    ['"a.toml" key=url', "no-selection", /did you mean "site\.url"/],
    ['"many.yml" key=kind', "no-selection", /"0\.kind", "1\.kind"/],
    ['"bad.json" key=a', "bad-source", /bad\.json:3: invalid JSON: comma expected/],
    ['"bad.yml" key=b', "bad-source", /bad\.yml:3: invalid YAML/],
    ['"alias.yml" key=a', "bad-source", /alias\.yml:2: invalid YAML/],
    ['"bad.toml" key=a', "bad-source", /bad\.toml:3: invalid TOML/],
    ['"deep.json" key=0', "limit", /nested too deeply/],
    ['"nul.json" key=0', "unfit-text", /not text/],
    ['"a.py" key=a', "no-selection", /needs a JSON, YAML or TOML source/],
    ['"a.json" key=a lines=1', "bad-pin", /cannot be used together/],
  ]
) {
  Deno.test(`#pin ${words} is refused`, async () => {
    const [error] = (await expand(words)).errors;
    assert.equal(error.code, code);
    assert.match(`${error.message} ${error.hint}`, said);
  });
}

Deno.test("the keys offered for any data lead to each of its values, once", async () => {
  const key = fc.constantFrom("a", "b", "a.b", "b.", "/", "~1", "", "0", "é", "a b");
  const leaves = (value) => (typeof value === "object" ? Object.values(value).flatMap(leaves) : [`${value}\n`]);
  const { tree } = fc.letrec((tie) => ({
    tree: fc.dictionary(key, tie("value"), { maxKeys: 4 }),
    value: fc.oneof({ maxDepth: 3 }, fc.integer(), fc.string(), tie("tree"), fc.array(tie("value"), { maxLength: 3 })),
  }));
  for (const value of fc.sample(tree, { seed: 16, numRuns: 100 })) {
    for (const [path, text] of [["a.json", JSON.stringify(value, null, 1)], ["a.yml", stringify(value)]]) {
      const source = new Source({ path, name: path, text });
      const keys = await whenLoaded(() => keysIn(source));
      const found = keys.flatMap((key) => selectKey(source, key).text ?? []);
      assert.equal(new Set(keys).size, keys.length);
      for (const leaf of leaves(value)) assert.ok(found.includes(leaf), `${leaf} in ${text}`);
    }
  }
});

Deno.test("an endless or invalid file offers few keys", async () => {
  const count = async (path) =>
    (await whenLoaded(() => keysIn(new Source({ path, name: path, text: files[path] })))).length;
  assert.ok(await count("a.yml") <= 1000);
  assert.equal(await count("bad.json"), 0);
});

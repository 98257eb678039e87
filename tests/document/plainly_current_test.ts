import assert from "node:assert/strict";
import fc from "fast-check";
import { Resolver } from "../../lib/document/resolve/resolver.ts";
import { memoryReader, rewrite } from "../support/memory.ts";

const LINES = [
  "a();",
  "  b();",
  "",
  " ",
  "é ",
  "```",
  "~~~",
  '// #snip "x"',
  "// #snip",
  "c(); // #hide",
  '// #pin "b.js"',
  "\r",
];

Deno.test("the shortcut for a current pin never disagrees with refreshing it", async () => {
  let current = 0;
  const parts = fc.record({
    code: fc.array(fc.constantFrom("a();", "a();", ...LINES), { maxLength: 3 }).map((lines) =>
      lines.map((line) => `${line}\n`).join("")
    ),
    name: fc.constantFrom("a.js", "a.js", "a.md"),
    info: fc.constantFrom("js", "", " js x ", "a`b"),
    end: fc.constantFrom("", "", " lines=1"),
  });
  await fc.assert(
    fc.asyncProperty(parts, async ({ code, name, info, end }) => {
      const document = `<!-- #pin "${name}" -->\n\n\`\`\`${info}\n${code}\`\`\`\n\n<!-- #endpin${end} -->\n`;
      const files = { [name]: code, "b.js": "b\n" };
      const quick = await rewrite(document, { files });
      // Any default, even one that changes nothing, turns the shortcut off.
      const slow = await rewrite(document, {
        resolver: new Resolver(memoryReader(files), { defaults: { dedent: true } }),
      });
      assert.deepEqual(quick, slow);
      if (quick.text === document && quick.errors.length === 0) current++;
    }),
    { seed: 7, numRuns: 1500 },
  );
  assert.ok(current > 30);
});

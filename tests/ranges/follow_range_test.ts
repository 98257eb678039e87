import assert from "node:assert/strict";
import fc from "fast-check";
import { forAll } from "../support/generators.ts";
import { rewrite } from "../support/memory.ts";

const text = (...lines) => lines.map((line) => `${line}\n`).join("");

/** Fills a pin from `before`, and updates it from `after`. It must then be what a new pin with `range` gives. */
async function follows(words, before, after, range, { name = "doc.md", path = "a", files = {} } = {}) {
  const fill = (words, source) =>
    rewrite(`<!-- #pin "/${path}" ${words} -->\n`, { name, files: { ...files, [path]: source } });
  const old = await fill(words, before);
  assert.deepEqual(old.diagnostics, []);
  const result = await rewrite(old.text, { name, files: { ...files, [path]: after } });
  if (range === undefined) {
    assert.deepEqual([result.text, result.errors.map(({ code }) => code)], [old.text, ["range-lost"]]);
    return result.errors[0];
  }
  assert.deepEqual(result.diagnostics, []);
  assert.equal(result.text, (await fill(words.replace(/lines=\S+/, `lines=${range}`), after)).text);
}
const refuses = (words, before, after, options) => follows(words, before, after, undefined, options);

const TOTAL = text(
  "function total(items) {",
  "  let sum = 0;",
  '  debug("<start>");',
  "  for (const item of items) sum += item.price;",
  "  return sum && sum < 9;",
  "}",
);
const GROWN = `import "a";\n\n${TOTAL.replace("  return", "  sum = round(sum);\n  return")}\nfunction next() {\n}\n`;
const LOAD = text("def load(path):", "    handle = open(path)", "    rows = parse(handle)", "    report(rows)");

Deno.test("a range follows edited code whatever the pin puts around it", async () => {
  const files = {
    fenced: "{{path}}:{{start}}-{{end}}\n\n{{fence}}\n{{{code}}}\n{{fence}}\n",
    escaped: '<pre data-line="{{start}}"><code>{{code}}</code></pre>\n',
  };
  for (
    const options of [
      "",
      "numbers=true",
      "dedent=false link=true",
      "omit=debug",
      'omit=debug gap="// ..." numbers=true',
      'wrap="run(%s)"',
      'wrap="// above\\n%s\\n// below"',
      "template=fenced",
      "template=escaped numbers=true",
    ]
  ) {
    for (const name of ["doc.md", "doc.html"]) {
      await follows(`lines=1-6 ${options}`.trim(), TOTAL, GROWN, "3-9", { name, files });
    }
  }
});

Deno.test("a value that match= took from a range is not taken from other lines", async () => {
  const words = 'lines=2 match="/= (.*)/"';
  await follows(words, text("a = 1", "b = 2"), text("a = 3", "b = 2"), "2");
  await refuses(words, text("a = 1", "b = 2"), text("new = 0", "a = 1", "b = 2"));
});

Deno.test("an option may be added to a pin, or taken off it, while its code stays", async () => {
  const files = { a: `first();\n${TOTAL}last();\n`, t: "Code:\n\n    {{{code}}}\n" };
  const changes = [["", " numbers=true"], [" numbers=true", ""], ["", " omit=total"], ["", ' wrap="(%s)"'], [
    "",
    " match=let",
  ]];
  for (const [before, after] of changes) {
    const fill = async (options) => (await rewrite(`<!-- #pin "a" lines=2-7${options} -->\n`, { files })).text;
    const edited = (await fill(before)).replace(`lines=2-7${before}`, `lines=2-7${after}`);
    assert.equal((await rewrite(edited, { files })).text, await fill(after));
  }
});

Deno.test("each range of a list follows its own code", async () => {
  await follows("lines=1-2,5-6", TOTAL, GROWN, "3-4,8-9");
  await follows('lines=1,6 gap="..."', `${TOTAL}function b() {\n}\n`, GROWN, "3,9");
  await follows("lines=1-2,4-6 numbers=true", TOTAL, GROWN, "3-4,6-9");
  await follows("lines=1,4-", TOTAL, GROWN, "3,6-");
  await follows("lines=1-2,4-6", TOTAL, GROWN, "3-4,6-9");
  const hidden = (source) => source.replace('>");', '>"); // #hide');
  await follows("lines=1-4,6", hidden(TOTAL), hidden(GROWN), "3-6,9");
  await refuses("lines=2,4", TOTAL, GROWN.replace("  let sum = 0;\n", ""));
});

Deno.test("a block with no closing line grows only when it was surely shown whole", async () => {
  const edited = LOAD.replace("open(path)", 'open(path, "rb")');
  await follows("lines=1-4", LOAD, `import os\n${edited}\nrest()\n`, "2-5");
  await refuses("lines=1-4", LOAD, `${edited}    close(handle)\n`);
  await refuses("lines=1-4", LOAD, `import os\n${LOAD}    close(handle)\n`);
  await follows("lines=1-5", `${LOAD}    return rows\n`, `${LOAD}    if rows:\n        keep()\n    yield 1\n`, "1-7");
  await follows("lines=1-4", LOAD, LOAD.replace("report(rows)", "report(\n        rows,\n    )"), "1-6");
});

Deno.test("the start of a function stays its start", async () => {
  await follows("lines=1-4", TOTAL, GROWN.replace("= 0", "= 1"), "3-6");
});

Deno.test("decorators come and go with a declaration that was shown with one", async () => {
  await follows("lines=1-5", `@old\n${LOAD}`, `x = 1\n@route(\n    "/",\n)\n@cached\n${LOAD}`, "2-9");
  await follows("lines=1-5", `@old\n${LOAD}`, LOAD, "1-4");
  const edited = LOAD.replace("report(rows)", "report(rows, path)");
  await follows("lines=1-4", LOAD, `@new\n${edited}`, "1-5");
  await refuses("lines=2-5", `x = 1\n${LOAD}`, `@new\n${edited}`);
});

Deno.test("deleted code is not replaced by its sibling or its twin", async () => {
  const method = (name, value = 1) =>
    text(`def ${name}(self, url):`, `    retries = ${value}`, `    return send("${name}", url)`);
  await refuses("lines=1-3", method("get") + method("put"), method("put"));
  const rest = text(...Array.from({ length: 30 }, (_, at) => `other${at}()`));
  const { hint } = await refuses(
    "lines=1-3",
    method("get") + rest + method("get"),
    method("get", 2) + rest + method("get"),
  );
  assert.match(hint, /lines=34-36, lines=1-3/);
  await refuses("lines=2", text("import a", "import b", "import c"), text("import a", "import c"));
});

Deno.test("a method that was rewritten is not replaced by its namesake in another class", async () => {
  const type = (name, ...body) =>
    text(`class ${name}:`, "    def on_end(self):", ...body.map((line) => `        ${line}`));
  const sends = (name) => type(name, `message = (${name}Message.END, b"")`, "self.messages.append(message)");
  await refuses("lines=6-8", sends("Form") + sends("Part"), sends("Form") + type("Part", "pass"));
});

Deno.test("a renamed function, and a key with a new value, are followed", async () => {
  await follows("lines=1-6", TOTAL, `\n${TOTAL.replace("total", "sumUp")}`, "2-7");
  await follows(
    "lines=2",
    text('name = "a"', 'version = "1.2.3"'),
    text("[top]", 'name = "a"', 'version = "4.0.0"'),
    "3",
  );
});

Deno.test("a sentence that now runs on below the range is not cut short", async () => {
  const before = text("Calls are tried three times,", "and then the last error is thrown.");
  await refuses(
    "lines=1-2",
    before,
    text("Calls are tried three times,", "and then the last error is thrown to", "you."),
  );
});

Deno.test("a range of thousands of lines follows", async () => {
  const lines = Array.from({ length: 3000 }, (_, at) => `step${at}(${at % 7});`);
  await follows(
    "lines=1-3000",
    text(...lines),
    text("top();", ...lines.toSpliced(1500, 0, "added();"), "end();"),
    "2-3002",
  );
});

Deno.test("a list of ranges over blank and inserted lines keeps every line that it had, and takes no other", async () => {
  const line = fc.record({
    isBlank: fc.nat(4).map((n) => n === 0),
    isShown: fc.boolean(),
    addsAbove: fc.nat(5).map((n) => n === 0),
  });
  let followed = 0;
  await forAll([fc.array(line, { minLength: 6, maxLength: 14 })], 150, async (lines) => {
    const textOf = ({ isBlank }, at) => (isBlank ? "" : `step${at}(value${at});`);
    const spans = lines.flatMap(({ isShown }, at) => isShown && !lines[at - 1]?.isShown ? [at] : [])
      .map((start) => `${start + 1}-${[...lines, {}].findIndex(({ isShown }, at) => at > start && !isShown)}`);
    if (!lines.some(({ isShown, isBlank }) => isShown && !isBlank)) return;
    const old = await rewrite(`<!-- #pin "a" lines=${spans} -->\n`, { files: { a: text(...lines.map(textOf)) } });
    const a = text(
      "top();",
      ...lines.flatMap((line, at) => [...line.addsAbove ? [`new${at}();`] : [], textOf(line, at)]),
    );
    const result = await rewrite(old.text, { files: { a } });
    if (result.errors.length > 0) return assert.equal(result.text, old.text);
    followed++;
    assert.deepEqual(result.text.match(/step\d+/g), old.text.match(/step\d+/g));
    for (const [, at] of result.text.matchAll(/new(\d+)/g)) assert.ok(lines[at].isShown && lines[at - 1].isShown);
  });
  assert.ok(followed > 100, `only ${followed} were followed`);
});

Deno.test("a range of a list does not stretch over a gap to take its neighbour's first line", async () => {
  const before = text("const a = 1;", "debug(a);", "skip(1);", "skip(2);") + TOTAL;
  await follows("lines=1-2,5-10 omit=debug", before, before.replace("sum < 9", "sum < 8"), "1,5-10");
  await follows("lines=1-2,5-10 omit=debug", before, before.replace("  return", "  round(sum);\n  return"), "1,5-11");
});

Deno.test("a range of prose follows a move, though its body has other headings, links and escapes", async () => {
  const guide = text("## API", "", "- [One](one.md)", "- [Two][2]", "", "### API", "", "Use {x} or <T>[^1].", "") +
    text("Sub", "---", "", "[2]: two/index.md", "", "[^1]: A note.");
  const ranges = { "1": "5", "3-4": "7-8", "1,4": "5,8", "6-8": "10-12", "8": "12", "8-11": "12-15", "8-13": "12-17" };
  for (const name of ["a/b/doc.md", "a/doc.mdx"]) {
    for (const [range, moved] of Object.entries(ranges)) {
      await follows(`lines=${range} shift=1`, guide, `New\n\ntext\n\n${guide}`, moved, { name, path: "guide.md" });
    }
  }
});

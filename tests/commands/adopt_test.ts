import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";

const METHOD = "/** Adds a row. */\nadd(row) {\n  this.rows.push(row);\n\n  this.size++;\n}\n";
const indented = (text, prefix) => text.replace(/^.*\n/gm, (line) => (prefix + line).replace(/\s+\n$/, "\n"));
const SOURCES = {
  "src/table.js": `const first = open("one");\nconst second = open("two");\n\nclass Table {\n${
    indented(METHOD, "  ")
  }}\n`,
  "src/named.py": '# #snip "demo"\nconnection = connect()\ndebug()  # #hide\nconnection.close()\n# #snip\nrest()\n',
  "src/whole.go": 'package main\n\nimport "fmt"\n\nvar greeting = fmt.Sprint(1)\n',
};
const fenced = (code, info = "js") => `\`\`\`${info}\n${code}\`\`\`\n`;
const pinned = (words, block, range = "") => `<!-- #pin ${words} -->\n\n${block}\n<!-- #endpin${range} -->\n`;

async function adopted(document, name = "docs/a.md", sources = SOURCES) {
  using box = new Sandbox({ ...sources, [name]: document });
  const report = await box.run(["adopt"]);
  assert.equal(box.read(name), document);
  const written = await box.run(["adopt", "--write"]);
  assert.deepEqual([written.stdout, written.stderr], [report.stdout.replace("--write would pin", "Pinned"), ""]);
  const text = box.read(name);
  const [check, again] = [await box.run(["check"]), await box.run(["adopt", "--write"])];
  assert.equal(check.code, 0, check.stdout + check.stderr);
  assert.deepEqual([box.read(name), again.stdout.includes("#pin")], [text, false]);
  return { text, ...report };
}

Deno.test("adopt prefers the whole file, then a name, a symbol and lines", async () => {
  const blocks = [
    ['"../src/whole.go"', fenced(SOURCES["src/whole.go"], 'go title="x"')],
    ['"../src/named.py" "demo"', fenced("connection = connect()\nconnection.close()\n", "")],
    ['"../src/table.js" symbol=Table.add', fenced(METHOD.slice(METHOD.indexOf("add(")))],
    ['"../src/table.js" symbol=Table.add doc=true', fenced(METHOD)],
    ['"../src/table.js" symbol=Table.add doc=true dedent=false', fenced(indented(METHOD, "  "))],
    ['"../src/table.js" symbol=Table.add body=true', fenced("this.rows.push(row);\n\nthis.size++;\n")],
    ['"../src/table.js" lines=1-2', fenced('const first = open("one");\nconst second = open("two");\n'), " lines=1-2"],
  ];
  const { text, code } = await adopted(blocks.map(([, block]) => block).join("\n"));
  assert.equal(text, blocks.map((parts) => pinned(...parts)).join("\n"));
  assert.equal(code, 0);
});

Deno.test("adopt keeps lists, quotes, line ends and a missing last newline, and speaks MDX", async () => {
  const [block, words] = [fenced(SOURCES["src/whole.go"]), '"../src/whole.go"'];
  const page = (body, gap) =>
    `1. Item\n${gap}${indented(body, "   ")}\n${indented(body, "> ")}`.trimEnd().replaceAll("\n", "\r\n");
  assert.equal((await adopted(page(block, ""))).text, page(pinned(words, block), "\n"));
  assert.equal((await adopted(block, "docs/a.mdx")).text, `{/* #pin ${words} */}\n\n${block}\n{/* #endpin */}\n`);
});

Deno.test("adopt pins nothing that is trivial, ambiguous, switched off or indented otherwise", async () => {
  const twice = "const shared = load();\nshared.start(options);\n";
  const document = [
    fenced("rest()\n"),
    fenced(twice),
    fenced(METHOD.replaceAll("  ", "\t")),
    `<!-- #pin off -->\n${fenced(METHOD)}<!-- #pin on -->\n`,
  ].join("\n");
  const { text, stdout } = await adopted(document, "a.md", { ...SOURCES, "a.js": twice, "b.js": twice });
  assert.equal(text, document);
  assert.equal(
    stdout,
    "a.md:5: fits several places equally: a.js, b.js\n" +
      "a.md:10: copies src/table.js:5-10 with other indentation; --reindent pins it\n" +
      "--write would pin 0 blocks, and --reindent 1 more; 0 drifted, 1 to pin by hand.\n",
  );
});

Deno.test("adopt sees blocks in admonitions, tabs and components, and none that has a pin", async () => {
  const [block, words] = [fenced(SOURCES["src/whole.go"]), '"../src/whole.go"'];
  const page = (body) => `!!! note\n\n${indented(body, "    ")}\n=== "Go"\n\n${indented(body, "    ")}`;
  assert.equal((await adopted(page(block))).text, page(pinned(words, block)));
  const tabs = (body) => `<Tabs>\n  <Tab>\n\n${indented(body, "    ")}\n  </Tab>\n</Tabs>\n`;
  assert.equal(
    (await adopted(tabs(block), "docs/a.mdx")).text,
    tabs(`{/* #pin ${words} */}\n\n${block}\n{/* #endpin */}\n`),
  );

  using box = new Sandbox({ ...SOURCES, "docs/a.md": `<!-- #pin ${words} -->\n\n${block}` });
  assert.equal((await box.run(["adopt"])).stdout, "--write would pin 0 blocks; 0 drifted, 0 to pin by hand.\n");
});

const RETRY = [
  "async function retry(call, attempts) {",
  "  let failure;",
  "  while (attempts-- > 0) {",
  '    try { return await call("again"); } catch (caught) { failure = caught; }',
  "    await pause(250);",
  "  }",
  "  throw failure;",
  "}\n",
].join("\n");
const STALE = RETRY.replace("250", "100");

Deno.test("a drifted copy is shown as a diff of its code alone, and fails the run", async () => {
  const block = fenced(`// retry.js\n${STALE.replaceAll("  ", "\t").replace("failure;", "failure; // The last one")}`);
  const { stdout, code } = await adopted(`Text\n\n${block}`, "a.md", { "retry.js": RETRY });
  assert.equal(code, 1);
  assert.match(stdout, /^a\.md:3: has drifted from retry\.js:1-8\n/);
  assert.deepEqual(stdout.match(/^[-+]\t.*/gm), ["-\t\tawait pause(100);", "+\t\tawait pause(250);"]);
});

Deno.test("comments, wrapping, omissions, patches and likeness to a test are no drift", async () => {
  const blocks = [
    RETRY.replace("  let failure;", "  /* Keep\n     it */\n  let failure // for later"),
    RETRY.replace("(call, attempts)", "(\n  call,\n  attempts,\n)").replaceAll('"', "'"),
    RETRY.replace("    await pause(250);", "    // and wait"),
    RETRY.replace("{ failure = caught; }", "{ ... }").replace("  let failure;", "  …"),
    STALE.replace("    await pause", "+   await pause"),
  ];
  const { stdout, code } = await adopted(blocks.map((code) => fenced(code)).join("\n"), "a.md", { "retry.js": RETRY });
  assert.deepEqual([code, stdout], [0, "--write would pin 0 blocks; 0 drifted, 0 to pin by hand.\n"]);
  for (const name of ["tests/retry.js", "retry.test.js", "src/RetryTest.js"]) {
    assert.equal((await adopted(fenced(STALE), "a.md", { [name]: RETRY })).code, 0, name);
  }
});

Deno.test("imports, docstrings and the parentheses of an arrow function are no drift, and hide none", async () => {
  const js =
    `import {\n  pause,\n  stop,\n} from "../time.js";\n\n${RETRY}export const once = (call) => retry(call, 1);\n`;
  const jsCopy = js.replace(/\{[^]*?js"/, '{ pause } from "clock"').replace("(call) =>", "call =>");
  const head = "from rows import (\n    report,\n)\n\ndef load(path):\n";
  const body = "    rows = read(path).splitlines()\n    rows.sort()\n    count = len(rows)\n    report(count, 250)\n";
  const sources = { "retry.js": js, "load.py": `${head}    """Reads the rows.\n\n    Sorted."""\n${body}` };
  const page = `${fenced(jsCopy)}\n${fenced(`from shop import report\n\ndef load(path):\n${body}`, "py")}`;
  assert.equal((await adopted(page, "a.md", sources)).code, 0);
  const { stdout } = await adopted(page.replaceAll("250", "100"), "a.md", sources);
  assert.deepEqual(stdout.match(/^\+ .*/gm), ["+    await pause(250);", "+    report(count, 250)"]);
});

Deno.test("the comments of SQL, Lisp and Erlang are no drift", async () => {
  const code = "first(alpha, 250)\nsecond(beta, gamma)\nthird(delta, omega)\nfourth(kappa)\nfifth(sigma)\n";
  for (const sign of ["--", ";;", "%%"]) {
    const [source, copy] = ["old", "other"].map((word) => code.replace("third", `${sign} the ${word} words\nthird`));
    assert.equal((await adopted(fenced(copy), "a.md", { "b.src": source })).code, 0, sign);
    assert.equal((await adopted(fenced(copy.replace("250", "100")), "a.md", { "b.src": source })).code, 1, sign);
  }
});

Deno.test("a block with many changes has drifted only if it still declares the source's name", async () => {
  const steps = Array.from({ length: 20 }, (_, at) => `  register(handler${at}, "route${at}", ${at % 4 ? 1 : 250});\n`);
  const source = `function setUp(server) {\n${steps.join("")}}\n`;
  const varied = source.replaceAll("250", "100");
  assert.equal((await adopted(fenced(varied), "a.md", { "b.js": source })).code, 1);
  assert.equal((await adopted(fenced(varied.replace("setUp", "mySetUp")), "a.md", { "b.js": source })).code, 0);
  assert.equal((await adopted(fenced(source.replace("setUp", "oldSetUp")), "a.md", { "b.js": source })).code, 1);
});

Deno.test("adopt warns of a named file of a type that it does not read, and not of a walked one", async () => {
  using box = new Sandbox({ "a.rst": "Text.\n" });
  const [named, walked] = [await box.run(["adopt", "a.rst"]), await box.run(["adopt"])];
  assert.match(named.stderr, /^a\.rst: warning: .*only Markdown and MDX/);
  assert.deepEqual([named.code, walked.stderr], [0, ""]);
});

Deno.test("of two sources as far away, adopt takes the one in a folder named like the page's", async () => {
  const sources = { "examples/react/retry.js": RETRY, "examples/vue/retry.js": RETRY };
  const { stdout } = await adopted(`${fenced(RETRY)}\n${fenced(STALE)}`, "docs/vue/a.md", sources);
  assert.deepEqual(stdout.match(/(?<=(?:copies|from) )[\w/]+/g), ["examples/vue/retry", "examples/vue/retry"]);
});

Deno.test("adopt shows 20 diffs unless --verbose, and has all of them in its JSON", async () => {
  using box = new Sandbox({ "retry.js": RETRY, "a.md": `${`${fenced(STALE)}\n`.repeat(22)}${fenced(RETRY)}` });
  for (const [flags, diffs] of [[[], 20], [["--verbose"], 22]]) {
    const { stdout } = await box.run(["adopt", ...flags]);
    assert.deepEqual([stdout.match(/has drifted/g).length, stdout.match(/^--- /gm).length], [22, diffs]);
    assert.match(stdout, /\n--write would pin 1 block; 22 drifted, 0 to pin by hand\.\n$/);
  }
  const { blocks, totals } = JSON.parse((await box.run(["adopt", "--format", "json"])).stdout);
  assert.deepEqual(totals, { pinned: 1, reindentable: 0, unpinnable: 0, ambiguous: 0, drifted: 22 });
  assert.match(blocks[21].diff, /\n\+ {4}await pause\(250\);\n/);
  const sources = [{ file: "retry.js", line: 1, endLine: 8 }];
  assert.deepEqual(blocks[22], {
    file: "a.md",
    line: 243,
    endLine: 252,
    kind: "pinned",
    sources,
    pin: '#pin "retry.js"',
  });
});

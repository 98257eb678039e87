import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import process from "node:process";
import { applyProposal } from "../../lib/project/writer.ts";
import { inShell, isInstalled, posixOnly, Sandbox, until } from "../support/sandbox.ts";

const linuxOnly = { ignore: Deno.build.os !== "linux" };
const PIN = '<!-- #pin "a.js" -->\n';
const filled = (code) => `${PIN}\n\`\`\`js\n${code}\`\`\`\n\n<!-- #endpin -->\n`;
const temporaryFiles = (box) => fs.readdirSync(box.root).filter((name) => name.endsWith(".tmp"));
/** Permissions bind the superuser only once it has given up the right to override them. */
const unprivileged = { wrapper: process.getuid?.() === 0 ? ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] : [] };
const withPermissions = { ignore: posixOnly.ignore || (unprivileged.wrapper.length > 0 && !isInstalled("setpriv")) };

Deno.test("output flows before the input ends", async () => {
  using box = new Sandbox({ "a.js": "one();\n" });
  const { child, output, ended } = box.start([]);
  child.stdin.write('#pin "a.js"\n');
  await until(() => output().stdout === "one();\n", "the first line comes");
  child.stdin.end("last");
  assert.equal((await ended).stdout, "one();\nlast");
});

Deno.test("a closed pipe ends the run quietly, though the input never ends", posixOnly, async () => {
  using box = new Sandbox({ "a.js": "one();\n" });
  const script = `yes '#pin "a.js"' 2>/dev/null | "$@" | head -n 1; exit "\${PIPESTATUS[1]}"`;
  const { code, stdout, stderr } = await box.run([], inShell(script));
  assert.deepEqual([code, stdout, stderr], [0, "one();\n", ""]);
});

Deno.test("a full device is an error", linuxOnly, async () => {
  using box = new Sandbox();
  const { code, stderr } = await box.run([], { stdin: "text\n", ...inShell('"$@" >/dev/full') });
  assert.deepEqual([code, stderr], [2, "docsnip: error: cannot write the output: the disk is full\n"]);
});

for (const args of [["update", "doc.md"], ["doc.md", "-o", "doc.md"], ["as", "snippin", "in.md", "-o", "doc.md"]]) {
  Deno.test(`${args.join(" ")}: a write that runs out of room leaves the old file whole`, linuxOnly, async () => {
    using box = new Sandbox({
      "a.js": `${"line();".repeat(1000)}\n`.repeat(3000),
      "doc.md": PIN,
      "in.md": '#pin "a.js"\n',
    });
    const { code, stderr } = await box.run(args, inShell('ulimit -f 20000; "$@"'));
    assert.match(stderr, /^docsnip: error: cannot write doc\.md: [^\n]*large[^\n]*\n$/);
    assert.ok(code > 0);
    assert.deepEqual([box.read("doc.md"), temporaryFiles(box)], [PIN, []]);
  });
}

Deno.test("what cannot be read or written does not stop the rest", withPermissions, async () => {
  using box = new Sandbox({ "a.js": "one();\n", "b.md": PIN, "c/d.md": PIN, "e.md": PIN, "z.md": PIN });
  for (const [name, mode] of [["b.md", 0], ["c", 0], ["e.md", 0o444]]) fs.chmodSync(box.path(name), mode);
  const { code, stderr } = await box.run(["update"], unprivileged);
  fs.chmodSync(box.path("c"), 0o755);
  assert.equal(code, 2);
  for (const action of ["read b.md", "read c", "write e.md"]) {
    assert.ok(stderr.includes(`${action}: permission`), stderr);
  }
  assert.deepEqual([box.read("e.md"), box.read("z.md")], [PIN, filled("one();\n")]);
});

Deno.test("update keeps modes and links, and leaves a current file untouched", posixOnly, async () => {
  using box = new Sandbox({
    "a.js": "one();\n",
    "real.md": PIN,
    "link.md": { symlink: "real.md" },
    "current.md": filled("one();\n"),
  });
  fs.chmodSync(box.path("real.md"), 0o750);
  const identity = () => ["ino", "mtimeMs"].map((key) => fs.statSync(box.path("current.md"))[key]);
  const before = identity();
  await box.run(["update", "link.md", "current.md"]);
  assert.deepEqual([box.read("real.md"), fs.readlinkSync(box.path("link.md"))], [filled("one();\n"), "real.md"]);
  assert.deepEqual([fs.statSync(box.path("real.md")).mode & 0o777, identity()], [0o750, before]);
});

for (const signal of ["SIGKILL", "SIGINT", "SIGTERM"]) {
  Deno.test(`${signal} in mid-update leaves each file old or new`, posixOnly, async () => {
    const code = `${"line();".repeat(100)}\n`.repeat(30);
    const names = Array.from({ length: 400 }, (_, index) => `${index}.md`);
    using box = new Sandbox({ "a.js": code, ...Object.fromEntries(names.map((name) => [name, PIN])) });
    const { child, ended } = box.start(["update", "--verbose"]);
    child.stderr.once("data", () => child.kill(signal));
    await ended;
    assert.equal(box.read("0.md"), filled(code));
    for (const name of names) assert.ok([PIN, filled(code)].includes(box.read(name)), name);
    if (signal !== "SIGKILL") assert.deepEqual(temporaryFiles(box), []);
  });
}

Deno.test("an interrupt while -o waits for input leaves the old file, and no other", posixOnly, async () => {
  using box = new Sandbox({ "out.md": "old\n" });
  const { child, ended } = box.start(["-o", "out.md"]);
  child.stdin.write("new\n");
  await until(() => temporaryFiles(box).some((name) => box.read(name) === "new\n"), "the output is begun");
  // As with Ctrl-C in a pipeline, the input ends at the same moment.
  child.kill("SIGINT");
  child.stdin.destroy();
  const { code, signal } = await ended;
  assert.ok(code === 130 || signal === "SIGINT");
  assert.deepEqual([fs.readdirSync(box.root), box.read("out.md")], [["out.md"], "old\n"]);
});

Deno.test("so does an interrupt while -o reads a long file", posixOnly, async () => {
  using box = new Sandbox({ "out.md": "old\n", "long.md": "text\n".repeat(10_000) });
  fs.truncateSync(box.path("long.md"), 2 ** 30);
  const { child, ended } = box.start(["long.md", "-o", "out.md"]);
  await until(() => temporaryFiles(box).length > 0, "the output is begun");
  child.kill("SIGINT");
  const { code, signal } = await ended;
  assert.ok(code === 130 || signal === "SIGINT");
  assert.deepEqual([fs.readdirSync(box.root).sort(), fs.statSync(box.path("out.md")).size], [["long.md", "out.md"], 4]);
});

Deno.test("a document that is edited while docsnip runs is not overwritten", async () => {
  using box = new Sandbox();
  // The source comes from a server, which edits the document before it answers.
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => {
    box.write({ "doc.md": "Rewritten by its author.\n" });
    return new Response("one();\n");
  });
  box.write({ "doc.md": `<!-- #pin "http://127.0.0.1:${server.addr.port}/a.js" -->\n` });
  const { code, stderr } = await box.run(["update", "--allow-net", "127.0.0.1"]);
  assert.match(stderr, /doc\.md was changed while docsnip ran/);
  assert.deepEqual([code, box.read("doc.md"), temporaryFiles(box)], [1, "Rewritten by its author.\n", []]);
});

Deno.test("nor is a file that appeared in the meantime", () => {
  using box = new Sandbox({ "new.md": "theirs" });
  const proposal = { path: box.path("new.md"), name: "new.md", before: undefined, after: new Uint8Array(1) };
  assert.throws(() => applyProposal(proposal), /was changed/);
  assert.equal(box.read("new.md"), "theirs");
});

const UNBLOCK = `perl -e 'use Fcntl; fcntl($_, F_SETFL, O_NONBLOCK) for \\*STDIN, \\*STDOUT; exec @ARGV' "$@"`;
const SLOW_INPUT = `{ echo first; sleep 0.5; printf '#pin "a.js"\\nlast'; }`;

// The tests' own end of a child's stdout is a socket, which runtimes treat differently from a pipe.
for (const [kind, reader] of [["pipe", "| { sleep 1; cat; }"], ["socket", ""]]) {
  Deno.test(`a non-blocking stdin and ${kind} lose no bytes, and repeat none`, {
    ignore: linuxOnly.ignore || !isInstalled("perl"),
  }, async () => {
    const code = Array.from({ length: 600 }, (_, line) => `${`${line},`.repeat(line * 3)}\n`).join("");
    using box = new Sandbox({ "a.js": code });
    const { stdout, stderr } = await box.run([], inShell(`${SLOW_INPUT} | ${UNBLOCK} ${reader}`));
    assert.deepEqual([stdout === `first\n${code}last`, stderr], [true, ""]);
  });
}

Deno.test("a pipe in the project is never opened", posixOnly, async () => {
  using box = new Sandbox({ "doc.md": '#pin "pipe"\n' });
  execFileSync("mkfifo", ["pipe", "pimydoc", ".gitignore"], { cwd: box.root });
  const { code, stderr } = await box.run(["check"]);
  assert.deepEqual([code, stderr], [1, "doc.md:1:6: error: pipe is not a regular file\n"]);
});

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { COMMANDS, SHARED_FLAGS } from "../../lib/cli/table.ts";
import { DIALECTS } from "../../lib/dialects/registry.ts";
import { isInstalled, Sandbox } from "../support/sandbox.ts";

for (const [command, { flags }] of Object.entries(COMMANDS)) {
  Deno.test(`${command} --help shows every flag`, async () => {
    using box = new Sandbox();
    const { code, stdout } = await box.run([command, "--help"]);
    assert.equal(code, 0);
    for (const flag of Object.keys({ ...flags, ...SHARED_FLAGS })) assert.ok(stdout.includes(`--${flag}`), flag);
  });
}

Deno.test("help gives what --help gives", async () => {
  using box = new Sandbox();
  for (const words of [[], ["check"], ["as", "snex"]]) {
    const { code, stdout } = await box.run(["help", ...words]);
    assert.deepEqual([code, stdout], [0, (await box.run([...words, "--help"])).stdout]);
    assert.ok(stdout.includes(["Usage: docsnip", ...words].join(" ")));
  }
  const { code, stderr } = await box.run(["help", "chek"]);
  assert.deepEqual([code, stderr], [2, 'docsnip: error: unknown command "chek"\n  hint: did you mean "check"?\n']);
});

Deno.test("help explains a pin before it speaks of one, and has no other word of its own", async () => {
  using box = new Sandbox();
  for (const words of [[], ...Object.keys(COMMANDS).map((command) => [command])]) {
    const { stdout } = await box.run(["help", ...words]);
    assert.equal(stdout.search(/\bpins?\b/), stdout.indexOf("pin is a line"));
    assert.doesNotMatch(stdout, /kept pin|one-shot|doctitle|docline/i);
  }
});

Deno.test("as lists sixteen tools, and each has help", async () => {
  using box = new Sandbox();
  const { stdout: listing } = await box.run(["as"]);
  assert.equal(Object.keys(DIALECTS).length, 16);
  for (const tool of Object.keys(DIALECTS)) {
    assert.match(listing, new RegExp(`^  ${tool} `, "m"));
    const { code, stdout } = await box.run(["as", tool, "--help"]);
    assert.deepEqual([code, stdout.includes(`Usage: docsnip as ${tool}`)], [0, true], tool);
  }
});

/** Each gives a script that prints the completions of a command line, one to a line. */
const SHELLS = {
  bash: (line) =>
    `source ./script; COMP_WORDS=(${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _docsnip; printf '%s\\n' "\${COMPREPLY[@]}"`,
  fish: (line) => `source ./script; complete -C '${line}' | cut -f1`,
  // zsh completes only at a prompt, so one is run on a terminal of its own and asked to print the completed line.
  zsh: (line) =>
    `zmodload zsh/zpty; zpty z zsh -f -i
    zpty -w z 'autoload -U compinit; compinit -u -D; source ./script; docsnip() { print "<$@[-1]>" }; print RE""ADY'
    zpty -r z out '*READY*'; zpty -w z $'${line}\\t'; zpty -r z out '*<*>*'; print -r -- \${\${out##*<}%%>*}`,
};

for (const [shell, ask] of Object.entries(SHELLS)) {
  Deno.test(`${shell} completes commands, flags, values and tools`, {
    ignore: Deno.build.os === "windows" || !isInstalled(shell),
  }, async () => {
    using box = new Sandbox();
    box.write({ script: (await box.run(["completions", shell])).stdout });
    for (
      const [line, expected] of [
        ["docsnip upd", "update"],
        ["docsnip update --wat", "--watch"],
        ["docsnip check --format gi", "github"],
        ["docsnip as doct", "doctor"],
        ["docsnip --leni", "--lenient"],
      ]
    ) {
      const offered = execFileSync(shell, ["-c", ask(line)], { cwd: box.root, encoding: "utf8", timeout: 60_000 });
      assert.equal(offered.trim(), expected, line);
    }
  });
}

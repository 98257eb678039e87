// What the benchmark times, and how it knows that each program did the work.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { REPOSITORY } from "../support/sandbox.ts";
import {
  bigDocument,
  doctitleProject,
  largeTree,
  onePin,
  operatorPages,
  pinnedProject,
  smallDocument,
} from "./inputs.ts";
import { sh } from "./measure.ts";

/** A check that passes proves little, so each must also fail once `file` has been changed. */
function verified(checkers, file) {
  for (const { command, cwd } of checkers) {
    const target = path.join(cwd, file);
    const original = fs.readFileSync(target, "utf8");
    sh(command, cwd);
    fs.writeFileSync(target, original.replace(/compute\(|Text|subscriber\.next/, "changed"));
    sh(command, cwd, 1);
    fs.writeFileSync(target, original);
  }
  return checkers;
}

function embedme({ cwd, install }, flags) {
  const command = `'${install("embedme", "1.22.1")}/dist/embedme.js' --silent ${flags} 'docs/**/*.md'`;
  return { name: "embedme", command, cwd: path.join(cwd, "embedme") };
}

/** An entry for each build of docsnip, with its ratio to `peer`. */
function builds({ cwd, programs }, words, { folder = "docsnip", peer = "embedme", label = "" } = {}) {
  return programs.map(({ name, command }) => ({
    name: name + label,
    command: `${command} ${words}`,
    cwd: path.join(cwd, folder),
    against: [peer],
  }));
}

function checkOf(kind) {
  return (setting) => {
    pinnedProject(setting.cwd, 2000 * setting.scale, kind);
    return verified([embedme(setting, "--verify"), ...builds(setting, "check")], "src/m7/f7.ts");
  };
}

/**
 * Each makes its input in `cwd` at `scale` times the usual size, checks every program's output, and returns what to
 * time. An entry's `against` names the entries that its ratios are to.
 */
export const WORKLOADS = {
  named: checkOf("named"),
  whole: checkOf("whole"),
  symbol: checkOf("symbol"),

  /** One source in ten has changed, which makes 200 of the documents stale. */
  update(setting) {
    pinnedProject(setting.cwd, 2000 * setting.scale, "named");
    const prepare = "sed -i 's/compute(/computeAgain(/;t;s/computeAgain(/compute(/' src/m[0-4]/*; sync";
    const entries = [embedme(setting, ""), ...builds(setting, "update")];
    const staleCount = (cwd) => Number(sh("{ grep -r computeAgain docs || true; } | wc -l", cwd));
    for (const { name, command, cwd } of entries) {
      for (const lines of [12_000 * setting.scale, 0]) {
        sh(`${prepare}; ${command}`, cwd);
        assert.equal(staleCount(cwd), lines, name);
      }
    }
    return entries.map((entry) => ({ ...entry, prepare }));
  },

  /** A published project, with a page for each of its operators. */
  rxjs(setting) {
    operatorPages(setting.cwd, setting.install("rxjs", "7.8.1"));
    const writer = embedme(setting, "");
    sh(writer.command, writer.cwd);
    const checkers = ["whole", "symbol"].flatMap((folder) => {
      sh(`${setting.programs[0].command} update`, path.join(setting.cwd, folder));
      return builds(setting, "check", { folder, label: `, ${folder}` });
    });
    return verified([embedme(setting, "--verify"), ...checkers], "src/internal/operators/map.ts");
  },

  filter({ cwd, scale, programs }) {
    const hashes = bigDocument(cwd, 256 * scale);
    const filters = [
      { name: "cat", command: "cat", output: "copied" },
      { name: "mawk", command: `mawk '/^#pin / { print "constant"; next } { print }'`, output: "constant" },
      ...programs.map(({ name, command }) => ({ name, command, output: "expanded", peers: ["mawk", "cat"] })),
    ];
    const hashOf = (file) => sh(`sha256sum ${file}`, cwd).slice(0, 64);
    return [["file", ">out"], ["pipe", "| cat >/dev/null"]].flatMap(([into, drain]) =>
      filters.map(({ name, command, output, peers = [] }) => {
        sh(`cat big.md | ${command} ${drain.replace("/dev/null", "out")}`, cwd);
        assert.equal(hashOf("out"), hashes[output], name);
        const against = peers.map((peer) => `${peer}, into a ${into}`);
        const prepare = "rm -f out";
        return { name: `${name}, into a ${into}`, command, against, cwd, feed: "cat big.md |", drain, prepare };
      })
    );
  },

  /** The library as a filter, beside the command line. Both run from source. */
  library({ cwd, scale }) {
    const { expanded } = bigDocument(cwd, 256 * scale);
    const scripts = [["command line", "cli.ts", []], ["PinStream", "tests/bench/pin_stream.ts", ["command line"]]];
    return scripts.map(([name, script, against]) => {
      const command = `'${process.execPath}' run -A '${path.join(REPOSITORY, script)}'`;
      assert.equal(sh(`cat big.md | ${command} | sha256sum`, cwd).slice(0, 64), expanded, name);
      return { name, command, against, cwd, feed: "cat big.md |" };
    });
  },

  /** A binary filters a small document, and the npm package checks one. */
  startup(setting) {
    const { cwd, programs } = setting;
    const { copied, expanded } = smallDocument(cwd);
    const entry = (name, command, output, against = []) => {
      assert.equal(sh(`${command} <small.md`, cwd), output, name);
      return { name, command, against, cwd, feed: "<small.md" };
    };
    const filters = programs.filter(({ copier }) => copier).flatMap(({ name, command, copier }) => [
      entry(`copier, ${name}`, `'${copier}'`, copied),
      entry(name, command, expanded, [`copier, ${name}`]),
    ]);
    onePin(cwd);
    const packages = builds({ cwd, programs: programs.filter(({ copier }) => !copier) }, "check");
    return [...filters, ...verified([embedme(setting, "--verify"), ...packages], "src/a.ts")];
  },

  walk(setting) {
    const { cwd, scale } = setting;
    largeTree(cwd, 100_000 * scale);
    assert.equal(Number(sh("grep -rl '#pin' . | wc -l", cwd)), 1000 * scale);
    return [
      // Into /dev/null, grep would skip work that it does for a reader.
      { name: "grep", command: "grep -rl '#pin' .", cwd, drain: "| cat >/dev/null" },
      ...verified(builds(setting, "check", { folder: ".", peer: "grep" }), "p0/d1/f100.md"),
    ];
  },

  doctitles({ cwd, scale, programs: [{ command }] }) {
    doctitleProject(cwd, 5000 * scale);
    return [10, 1000].flatMap((titles) =>
      verified([{
        name: `${titles} doctitles`,
        command: `${command} check --docsrc ${titles}.txt src`,
        cwd,
        against: titles === 10 ? [] : ["10 doctitles"],
      }], `${titles}.txt`)
    );
  },

  /** The language server has a benchmark of its own, which prints its figures. */
  lsp({ programs: [{ file }] }) {
    const script = `DOCSNIP='${JSON.stringify([file])}' '${process.execPath}' run -A tests/bench/lsp.ts`;
    console.log(sh(script, REPOSITORY).trimEnd().replace(/^/gm, "  "));
    return [];
  },
};

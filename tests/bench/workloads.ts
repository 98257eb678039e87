import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { bigDocument, doctitleProject, largeTree, pinnedProject, smallDocument } from "./inputs.ts";
import { sh } from "./measure.ts";

/** A check that passes proves little, so each must also fail once `file` has been changed. */
function verifyChecker({ command, cwd }, file) {
  const target = path.join(cwd, file);
  const original = fs.readFileSync(target, "utf8");
  sh(command, cwd);
  fs.writeFileSync(target, original.replace(/compute\(|Text/, "changed"));
  sh(command, cwd, 1);
  fs.writeFileSync(target, original);
}

/**
 * Each makes its input in `cwd` at `scale` times the usual size, checks every program's output, and returns what to
 * time. An entry's `against` names the entries that its ratios are to.
 */
export const WORKLOADS = {
  filter({ cwd, scale, programs }) {
    const hashes = bigDocument(cwd, 256 * scale);
    const entry = (name, command, output, against = []) => {
      assert.equal(sh(`cat big.md | ${command} | sha256sum`, cwd).slice(0, 64), hashes[output], name);
      return { name, command, against, cwd, feed: "cat big.md |" };
    };
    return [
      entry("cat", "cat", "copied"),
      entry("mawk", `mawk '/^#pin / { print "constant"; next } { print }'`, "constant"),
      ...programs.flatMap(({ name, command, library }) => [
        entry(name, command, "expanded", ["mawk", "cat"]),
        ...(library ? [entry(`PinStream, ${name}`, library, "expanded", [name])] : []),
      ]),
    ];
  },

  check({ cwd, scale, programs, peers }) {
    pinnedProject(cwd, 2000 * scale);
    sh("npm install --silent --prefix . embedme@1.22.1", peers);
    const project = path.join(cwd, "docsnip");
    const checkers = [
      {
        name: "embedme",
        command: `${peers}/node_modules/.bin/embedme --verify 'docs/**/*.md'`,
        cwd: path.join(cwd, "embedme"),
      },
      ...programs.map(({ name, command }) => ({
        name,
        command: `${command} check`,
        cwd: project,
        against: ["embedme", "cat"],
      })),
    ];
    for (const checker of checkers) verifyChecker(checker, "src/m7/f7.ts");
    return [{ name: "cat", command: "find . -type f -exec cat {} +", cwd: project }, ...checkers];
  },

  startup({ cwd, programs }) {
    const { copied, expanded } = smallDocument(cwd);
    const entry = (name, command, output, against = []) => {
      assert.equal(sh(`${command} <small.md`, cwd), output, name);
      return { name, command, against, cwd, feed: "<small.md" };
    };
    return programs.filter(({ copier }) => copier).flatMap(({ name, command, copier }) => [
      entry(`copier, ${name}`, copier, copied),
      entry(name, command, expanded, [`copier, ${name}`]),
    ]);
  },

  walk({ cwd, scale, programs }) {
    largeTree(cwd, 100_000 * scale);
    assert.equal(Number(sh("grep -rl '#pin' . | wc -l", cwd)), 1000 * scale);
    const checkers = programs.map(({ name, command }) => ({
      name,
      command: `${command} check`,
      cwd,
      against: ["grep"],
    }));
    for (const checker of checkers) verifyChecker(checker, "p0/d1/f100.md");
    return [{ name: "grep", command: "grep -rl '#pin' .", cwd }, ...checkers];
  },

  doctitles({ cwd, scale, programs }) {
    doctitleProject(cwd, 5000 * scale);
    return programs.flatMap(({ name, command }) =>
      [10, 1000].map((titles) => {
        const against = titles === 10 ? [] : [`10 titles, ${name}`];
        const entry = {
          name: `${titles} titles, ${name}`,
          command: `${command} check --docsrc ${titles}.txt src`,
          cwd,
          against,
        };
        verifyChecker(entry, `${titles}.txt`);
        return entry;
      })
    );
  },
};

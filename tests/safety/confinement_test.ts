import { testCases } from "../support/cases.ts";

const SECRET = '// #snip "x"\nSECRET\n// #snip\n';
const WORLD = {
  "outside.txt": SECRET,
  "repo-private/a.txt": SECRET,
  "repo-private/doc.md": '<!-- #pin "/a.txt" -->\n',
  "repo/.git/config": SECRET,
  "repo/.gitignore": ".env\n.keys/\n",
  "repo/.env": SECRET,
  "repo/.keys/a.txt": SECRET,
  "repo/a.txt": "public\n",
  "repo/to-file.txt": { symlink: "../outside.txt" },
  "repo/to-folder": { symlink: "../repo-private" },
  "repo/to-env.txt": { symlink: ".env" },
  "repo/to-git": { symlink: ".git" },
  "repo/to-doc.md": { symlink: "../repo-private/doc.md" },
  "repo/to-nothing.md": { symlink: "../planted.md" },
};
const BARRED = [
  ...["../outside.txt", "/../outside.txt", "..\\\\outside.txt", "../repo-private/a.txt", "to-file.txt"],
  ...["to-folder/a.txt", ".git/config", "to-git/config", ".env", "to-env.txt", ".keys/a.txt"],
];

/** A run in the project that shows no secret, and changes no file that `expect` does not name. */
const confined = (name, files, args, expect = { exit: "nonzero" }) => ({
  name,
  files: { ...WORLD, ...files },
  cwd: "repo",
  args,
  expect: {
    stdoutLacks: ["SECRET"],
    stderrLacks: ["SECRET"],
    ...expect,
    files: { "planted.md": null, ...expect.files },
  },
});
const pins = (spell) => ({ "repo/doc.md": BARRED.map((path) => `${spell(path)}\n`).join("") });
const eachRefused = (column) => ({
  exit: 1,
  stderrHas: BARRED.map((_, index) => `doc.md:${index + 1}:${column}: error: cannot read`),
});

testCases("confinement", {
  cases: [
    confined("one-shot pins", pins((path) => `#pin "${path}"`), ["doc.md"], eachRefused(6)),
    confined("kept pins", pins((path) => `<!-- #pin "${path}" -->`), ["update"], eachRefused(11)),
    confined("templates", pins((path) => `<!-- #pin "a.txt" template="${path}" -->`), ["check"], eachRefused(28)),
    confined(
      "globs",
      {
        "repo/doc.md": ["**", "../*", "*/../../*", "to-folder/*", ".git/*", ".*", ".keys/*"].map((glob) =>
          `#pin "${glob}" "x"\n`
        ).join(""),
      },
      ["doc.md"],
    ),
    confined("a walk", {}, ["extract"], { stdoutJson: {} }),
    confined("a mirror", {}, [".", "--out-dir", "out"], {
      files: { "repo/out/a.txt": "public\n", "repo/out/to-file.txt": null, "repo/out/to-env.txt": null },
    }),
    confined("a linked document", {}, ["update", "to-doc.md"]),
    confined("a linked input", {}, ["to-file.txt"]),
    confined("a linked output", {}, ["a.txt", "-o", "to-nothing.md"]),
    confined("a linked output folder", {}, ["a.txt", "--out-dir", "to-folder"]),
    confined("an output in .git", {}, ["a.txt", "-o", ".git/config"]),
    confined("a linked doctitle file", { "repo/pimydoc": { symlink: "../outside.txt" } }, ["check"]),
    confined("a linked config", { "repo/docsnip.json": { symlink: "../outside.txt" } }, ["check"]),
    confined("a config's doctitle file", { "repo/docsnip.json": '{ "docsrc": "../outside.txt" }' }, ["check"]),
    confined("a config's include", { "repo/docsnip.json": '{ "include": ["../**"] }' }, ["update"], {}),
    confined("a config's template", {
      "repo/docsnip.json": '{ "defaults": { "template": "../outside.txt" } }',
      "repo/doc.md": '<!-- #pin "a.txt" -->\n',
    }, ["check"]),
    confined("--allow-read opens a folder, but not to writing", { "repo/doc.md": '#pin "to-file.txt"\n' }, [
      "check",
      "--allow-read",
      "..",
    ], {}),
  ],
});

// The two main promises under everyday mistakes: `update` deletes nothing that a person wrote, and `check` does not
// pass a stale body.
import fc from "fast-check";
import assert from "node:assert/strict";
import { forAll, PLACES } from "../support/generators.ts";
import { rewrite } from "../support/memory.ts";

/** The sources of three pins and of a new one. `versions` says which are in their second version. */
function sources(versions = []) {
  const files = {};
  for (const index of [0, 1, 2, 3]) {
    const version = `${versions[index] ? "fresh" : "stale"}${index}`;
    files[`s${index}.js`] = `start(${index});\n${version}();\n\nfinish(${index});\n`;
    files[`s${index}.md`] =
      `Each call of kind ${index} is tried again, says ${version}.\n\nAfter three tries, number ${index} gives up.\n`;
  }
  return files;
}

const HAND_WRITTEN = [
  (index) => [`Words of my own, number ${index}, which explain at some length what the next example is for.`],
  (index) => [`## Heading ${index}`, "", `A remark ${index}.`],
  (index) => [`Run this first, step ${index}:`, "", "```sh", `make step${index}`, "```"],
];

const at = (line, position) => {
  const start = line.search(/[^\s>]/);
  return start + position % (line.length - start);
};

/** Each takes a document's lines, the index of the line to damage, and a number to choose by. */
const DAMAGES = {
  delete: (lines, index) => lines.toSpliced(index, 1),
  "join with the next": (lines, index) => lines.toSpliced(index, 2, lines[index] + (lines[index + 1] ?? "")),
  "join with the last": (lines, index) => lines.toSpliced(index - 1, 2, lines[index - 1] + lines[index]),
  "cut short": (lines, index, position) => lines.with(index, lines[index].slice(0, at(lines[index], position))),
  "drop a character": (lines, index, position) => edit(lines, index, position, 1, () => ""),
  "double a character": (lines, index, position) => edit(lines, index, position, 1, (text) => text + text),
  "swap two characters": (lines, index, position) => edit(lines, index, position, 2, ([a, b = ""]) => b + a),
  "raise a letter": (lines, index, position) => edit(lines, index, position, 1, (text) => text.toUpperCase()),
  "add a space": (lines, index, position) => edit(lines, index, position, 0, () => " "),
  "add an invisible character": (lines, index, position) => edit(lines, index, position, 0, () => "\u200b"),
  wrap: (lines, index) => lines.with(index, lines[index].replace(/(?<=pin) /, "\n")),
  "curl the quotes": (lines, index) => lines.with(index, lines[index].replace(/"(.*)"/, "“$1”")),
  "add a bullet": (lines, index) => lines.with(index, lines[index].replace(/[^\s>]/, "- $&")),
  conflict: (lines, index, position) =>
    lines.toSpliced(index + 1 + position % 4, 0, "=======", "Their own words.", ">>>>>>> topic")
      .toSpliced(index, 0, "<<<<<<< HEAD"),
};

function edit(lines, index, position, length, change) {
  const line = lines[index];
  const start = at(line, position);
  return lines.with(
    index,
    line.slice(0, start) + change(line.slice(start, start + length)) + line.slice(start + length),
  );
}

const extension = fc.constantFrom("js", "js", "md");
const project = fc.record({
  place: fc.constantFrom(...PLACES),
  extensions: fc.tuple(extension, extension, extension),
  texts: fc.array(fc.constantFrom(...HAND_WRITTEN), { minLength: 4, maxLength: 4 }),
  damage: fc.constantFrom(...Object.keys(DAMAGES)),
  line: fc.nat(),
  position: fc.nat(200),
  newPin: fc.constantFrom(undefined, "js", "md", "md"),
});

/** A filled document with one line damaged, the lines that its author wrote, and the pin that the damage is in. */
async function damagedDocument({ place, extensions, texts, damage, line, position, newPin }) {
  const { name, above, comment, below } = place;
  // In a source file, hand-written text stands behind the same comment sign as the pins.
  const lead = /^[\s>]*(?:(?:\*|\/\/[/!]?|#) )?/.exec(comment("|"))[0].replace(/\.adoc$/.test(name) ? "// " : "", "");
  const own = texts.map((text, index) => ["", ...text(index), ""].map((line) => (lead + line).trimEnd()));
  const pins = extensions.map((extension, index) => comment(`#pin "s${index}.${extension}"`));
  const text = `${above}${[own[0], pins[0], own[1], pins[1], own[2], pins[2], own[3]].flat().join("\n")}\n${below}`;
  const filled = await rewrite(text, { name, files: sources() });
  assert.deepEqual(filled.diagnostics, []);

  const lines = filled.text.split("\n");
  const targets = [];
  for (const [pin, words] of pins.entries()) {
    const start = lines.indexOf(words);
    const end = lines.findIndex((line, index) => index > start && line.includes("#endpin"));
    for (let index = start; index <= end; index++) {
      if (/#pin|#endpin|```|----|<pre|<\/pre|code-block|\[source/.test(lines[index])) targets.push({ index, pin });
    }
  }
  const { index, pin } = targets[line % targets.length];
  const damaged = DAMAGES[damage](lines, index, position);
  // The new pin goes below the previous end line, so that all between it and the damage is hand-written.
  const top = lines.indexOf(pins[pin]) - own[pin].length;
  if (newPin) damaged.splice(top, 0, comment(`#pin "s3.${newPin}"`));
  const written = [
    ...own.flat().filter((line) => /\d/.test(line)),
    ...(damage === "conflict" ? ["Their own words."] : []),
  ];
  return { name, text: damaged.join("\n"), written, pin, damagedLine: lines[index] };
}

function failsCheck({ diagnostics, changes }) {
  return changes.length > 0 || diagnostics.some(({ severity, code }) => severity === "error" || code === "near-miss");
}

Deno.test("after any one mistake, update keeps every hand-written line", () =>
  forAll([project, fc.constantFrom("refresh", "refresh", "remove")], 1000, async (project, keptPins) => {
    const { name, text, written } = await damagedDocument(project);
    const files = sources([true, true, true, true]);
    // The second run meets what the first one wrote.
    const once = await rewrite(text, { name, files, keptPins });
    const twice = await rewrite(once.text, { name, files, keptPins });
    for (const line of written) assert.ok(twice.text.includes(line.trim()), `${line} is gone from:\n${text}`);
  }));

Deno.test("after any one mistake, check does not pass a stale body", () =>
  forAll([project], 700, async (project) => {
    const { name, text, pin, damagedLine } = await damagedDocument(project);
    const files = sources(Object.assign([], { [pin]: true }));
    assert.ok(failsCheck(await rewrite(text, { name, files })), text);

    const updated = await rewrite(text, { name, files });
    if (failsCheck(await rewrite(updated.text, { name, files }))) return;
    assert.ok(updated.text.includes(`fresh${pin}`), `${text}\nbecame\n${updated.text}`);
    // A pin whose end line is gone without a trace is a new pin, and its old body is then the author's own text.
    if (updated.text.includes(`stale${pin}`)) {
      assert.ok(damagedLine.includes("#endpin") && ["delete", "cut short"].includes(project.damage), text);
    }
  }));

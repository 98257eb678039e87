import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Sandbox } from "../support/sandbox.ts";

const OWN_LINE = "Hand-written words\n";

/** A tool's reader. It loses no line of prose, what it converts is current, and a second run finds nothing more. */
export async function fuzzMigration({ example }, given, random) {
  const name = Object.keys(given).find((name) => /\.(?:mdx?|rst|adoc)$/.test(name));
  const lines = given[name].toString("latin1").split(/(?<=\n)/);
  // The tool remark-code-import itself ignores what stands in its fences.
  const hasOwnLine = example.args[1] !== "remark-code-import" && random(2) === 0;
  if (hasOwnLine) lines.splice(random(lines.length), 0, OWN_LINE);
  const files = { ...given, [name]: Buffer.from(lines.join(""), "latin1") };
  using box = new Sandbox(files);
  const run = async (...args) => {
    const result = await box.run(args);
    assert.doesNotMatch(result.stderr, /internal error/);
    return result;
  };
  const read = () => Object.keys(files).map((name) => box.read(name, "latin1"));

  const passedBefore = (await run("check")).code === 0;
  await run("migrate");
  const migrate = ["migrate", ...example.args.slice(0, 2), "--write"];
  await run(...migrate);
  const converted = read();
  assert.ok(!hasOwnLine || box.read(name).includes(OWN_LINE.trim()), "a hand-written line is lost");
  await run(...migrate);
  assert.deepEqual(read(), converted, "a second run changed a file");
  const { code, stdout, stderr } = await run("check");
  assert.ok(code === 0 || !passedBefore, `check fails: ${stdout}${stderr}`);
}

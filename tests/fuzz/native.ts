import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { inputErrorOrThrow } from "../../lib/diagnostics/mod.ts";
import { utf16Of } from "../../lib/text/encoding.ts";
import { cut } from "../support/generators.ts";
import { rewrite, TooMuchOutput } from "../support/memory.ts";

/** Pins, markers, fences and doctitles: `name` is rewritten, and the other files are its sources. */
export async function fuzzNative(files, name, random) {
  // A run sees its own document as a source only through a project's plan, which the project tests cover.
  const { [name]: document, ...sources } = files;
  const options = { name, files: sources };
  // Only a bad doctitle file ends a run before it starts.
  const whole = await rewrite(document, { ...options, oneShotPins: "expand" }).catch((caught) => {
    if (caught instanceof TooMuchOutput) return;
    assert.equal(inputErrorOrThrow(caught).place?.file, "pimydoc");
  });
  if (!whole) return;
  const pieces = await rewrite(
    cut(document, [1 + random(9), 1 + random(document.length + 1), document.length >> 6 || 1]),
    {
      ...options,
      oneShotPins: "expand",
    },
  );
  assert.ok(pieces.bytes.equals(whole.bytes), "the cutting changed the output");

  const isAsciiOnly = () => !utf16Of(document) && !Buffer.from(document.toString()).equals(document);
  const updated = await rewrite(document, { ...options, isAsciiOnly });
  const again = await rewrite(updated.bytes, { ...options, isAsciiOnly });
  assert.ok(again.bytes.equals(updated.bytes), "a second update changed the document");
  assert.equal(updated.changes.length > 0, !updated.bytes.equals(document), "a change was not reported");
  if (!utf16Of(document)) assertOwnLinesStay(document, updated.bytes, sources.pimydoc !== undefined);
}

/** Every line that cannot be a directive, a body or a docline is still there, in order. */
function assertOwnLinesStay(before, after, hasDoctitles) {
  const [old, now] = [before, after].map((bytes) => bytes.toString("latin1").split(/(?<=\n|\r(?!\n))/));
  const isPin = (line) => line.includes("#pin");
  const [firstPin, lastEnd] = [old.findIndex(isPin), old.findLastIndex((line) => line.includes("#endpin"))];
  const own = old.filter((line, index) =>
    !isPin(line) && !(firstPin >= 0 && index > firstPin && index <= lastEnd) && !(hasDoctitles && /[^\w\s]/.test(line))
  );
  let at = 0;
  for (const line of own) {
    while (at < now.length && !now[at].startsWith(line)) at++;
    assert.ok(at++ < now.length, `the line ${JSON.stringify(line.slice(0, 80))} is lost`);
  }
}

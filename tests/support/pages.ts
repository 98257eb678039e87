// For the tests that build a document with its real tool: awkward code to pin, and what the built page must show.
import { decodeHTML } from "entities";
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { rewrite } from "./memory.ts";

/** Each has something that one tool or another takes for markup. */
export const SNIPPETS = {
  "signs.txt": 'if (a < b && c > d) print("<b>&amp;</b> | {{ x }}");\n',
  "java.txt": "@Override\nvoid f() {\n    g(); /* note */\n\n    h('\\u000a', {@link x});\n}\n",
  "braces.txt": "} else {\n// comment\n{\n",
  "tabs.txt": "all:\n\tone\n\t\ttwo\n",
  "ends.txt": "first\n```\n~~~\n----\n....\n|===\n+\n:::\n</pre></code>\n#+end_src\n* star\n-->\nlast\n",
  "directives.txt": "first\ninclude::gone.adoc[]\nifdef::never[]\n.. note::\n:key: value\n!!! note\nendif::[]\n",
};

/** One pin for each snippet, as `place` sets it, with a blank line between them. */
export function pinEach(place, snippets = SNIPPETS) {
  return Object.keys(snippets).map((name, index) => place(`#pin "${name}"`, index)).join("\n");
}

/** The document after `update`, which must have nothing to say, and nothing to do a second time. */
export async function updated(name, document, files = SNIPPETS) {
  const { text, diagnostics } = await rewrite(document, { name, files });
  assert.deepEqual(diagnostics, []);
  await assertCurrent(name, text, files);
  return text;
}

export async function assertCurrent(name, document, files = SNIPPETS) {
  const { text, diagnostics } = await rewrite(document, { name, files });
  assert.deepEqual([text, diagnostics], [document, []]);
}

/** What a reader sees of some HTML. */
export function textOf(html) {
  return decodeHTML(html.replace(/<!--.*?-->|<(script|style)\b.*?<\/\1>|<[^>]*>/gs, ""));
}

/** The content of each outermost `tag` element whose attributes hold `attribute`. */
export function elements(html, tag, attribute = "") {
  const found = [];
  let [depth, start] = [0, 0];
  for (const { 0: text, 1: isEnd, index } of html.matchAll(new RegExp(`<(/?)${tag}(?:\\s[^>]*)?>`, "g"))) {
    if (isEnd && depth > 0 && --depth === 0) found.push(html.slice(start, index));
    else if (!isEnd && (depth > 0 || text.includes(attribute)) && depth++ === 0) start = index + text.length;
  }
  return found;
}

/** Tools differ in how wide a tab is, and some indent a whole block. So a line has only its rank of indentation. */
export function shapeOf(code) {
  const lines = code.replace(/^\s*\n/, "").trimEnd().split("\n");
  const widths = lines.map((line) => /^\s*/.exec(line)[0].replaceAll("\t", "    ").length);
  const ranks = [...new Set(widths.filter((_, at) => lines[at].trim()))].sort((a, b) => a - b);
  return lines.map((line, at) => line.trim() && "\t".repeat(ranks.indexOf(widths[at])) + line.trim()).join("\n");
}

/** Asserts that each container has one block, which shows its snippet whole. */
export function assertShowsCode(containers, snippets = SNIPPETS, tag = "pre") {
  assert.deepEqual(
    containers.map((html) => elements(html, tag).map((block) => shapeOf(textOf(block)))),
    Object.values(snippets).map((code) => [shapeOf(code)]),
  );
}

export function assertHidesPins(html) {
  assert.doesNotMatch(textOf(html), /#pin|#endpin/);
}

/** Hands `use` a temporary folder that holds `files`, to run tools in. A tool that fails throws. */
export async function inFolder(files, use) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "docsnip-tool-"));
  try {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
      fs.writeFileSync(path.join(cwd, name), text);
    }
    return await use({
      run: (command, ...args) => promisify(execFile)(command, args, { cwd, timeout: 120_000 }),
      read: (name) => fs.readFileSync(path.join(cwd, name), "utf8"),
    });
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

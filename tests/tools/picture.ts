// Draws the README's picture from docsnip's own coloured output: `deno task picture`.
import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { escapeHtml } from "../../lib/text/markup.ts";
import { REPOSITORY, Sandbox } from "../support/sandbox.ts";
import { Shell } from "../support/shell.ts";

export const PICTURE_FILE = path.join(REPOSITORY, "docs/terminal.svg");

const COMMANDS = ["docsnip check", "docsnip update", "docsnip check"];
/** In pixels. No common monospaced font is wider than `column` at this size. */
const SIZE = { font: 14, column: 8.5, line: 20, margin: 20 };
/** The attributes for each of the terminal's colour codes. */
const STYLES = {
  1: 'font-weight="bold" fill="#ffffff"',
  31: 'fill="#ff7b72"',
  32: 'fill="#7ee787"',
  36: 'fill="#79c0ff"',
};

/** What a terminal shows when a pinned function has changed. */
async function session() {
  const greet = (word) => `export function greet(name: string): string {\n  return \`${word}, \${name}!\`;\n}\n`;
  using box = new Sandbox({ "greet.ts": greet("Hello"), "README.md": '<!-- #pin "greet.ts" symbol=greet -->\n' });
  await box.run(["update"]);
  box.write({ "greet.ts": greet("Welcome") });
  return await new Shell(box.root).transcript(COMMANDS);
}

function markupOf(line) {
  return escapeHtml(line)
    .replace(/^\$ (.*)/, `<tspan fill="#8b949e">$ </tspan><tspan ${STYLES[1]}>$1</tspan>`)
    // deno-lint-ignore no-control-regex
    .replace(/\x1b\[(\d+)m(.*?)\x1b\[0m/g, (_, code, text) => `<tspan ${STYLES[code]}>${text}</tspan>`);
}

export async function picture() {
  const lines = (await session()).replaceAll("\n$ ", "\n\n$ ").trimEnd().split("\n");
  const columns = Math.max(...lines.map((line) => stripVTControlCharacters(line).length));
  const width = Math.ceil(columns * SIZE.column) + 2 * SIZE.margin;
  const height = lines.length * SIZE.line + 2 * SIZE.margin;
  const texts = lines.map((line, index) => {
    const y = SIZE.margin + SIZE.font + index * SIZE.line;
    return line && `<text x="${SIZE.margin}" y="${y}" xml:space="preserve">${markupOf(line)}</text>\n`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<rect width="${width}" height="${height}" rx="8" fill="#161b22"/>
<g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="${SIZE.font}" fill="#c9d1d9">
${texts.join("")}</g>
</svg>
`;
}

if (import.meta.main) fs.writeFileSync(PICTURE_FILE, await picture());

// Generates the benchmark's inputs, the same on every run.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const WORDS = "the pump starts when a valve opens and stops café after its limit naïve is reached `code` see #12".split(
  " ",
);
let seed = 1;

function random(below) {
  seed = (seed * 48271) % 0x7fffffff;
  return seed % below;
}

function put(folder, name, content) {
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  fs.writeFileSync(path.join(folder, name), content);
}

function prose(length) {
  let text = "";
  for (let line = 1; text.length < length; line++) {
    text += `Now ${Array.from({ length: 14 }, () => WORDS[random(WORDS.length)]).join(" ")}.\n${line % 4 ? "" : "\n"}`;
  }
  return `${text}\n`;
}

function code(number, lines = 12) {
  return Array.from({ length: lines }, (_, line) => `export const value${number}_${line} = compute(${random(9999)});\n`)
    .join("");
}

/** Markdown with a fence every 2 KB and a pin, of one of 100 snippets, every 4 KB. Returns the outputs' hashes. */
export function bigDocument(folder, mib) {
  const snippets = Array.from({ length: 100 }, (_, number) => code(number, 3));
  put(folder, "src.js", snippets.map((text, number) => `// #snip "s${number}"\n${text}// #snip\n`).join(""));
  const units = snippets.map(() => [0, 1].map((half) => `${prose(1850)}\`\`\`js\n${code(half, 2)}\`\`\`\n\n`).join(""));
  const join = (pinLine) => units.map((unit, number) => `${unit}${pinLine(number)}\n`).join("");
  const input = new TextEncoder().encode(join((number) => `#pin "src.js" "s${number}"\n`));
  const copies = Math.ceil((mib * 2 ** 20) / input.length);
  put(folder, "big.md", "");
  for (let copy = 0; copy < copies; copy++) fs.appendFileSync(path.join(folder, "big.md"), input);
  const hash = (part) => Array(copies).fill(part).reduce((sum) => sum.update(part), createHash("sha256")).digest("hex");
  return {
    copied: hash(input),
    expanded: hash(join((number) => snippets[number])),
    constant: hash(join(() => "constant\n")),
  };
}

const BLOCKS = {
  docsnip: ({ file, words = "", text }) => `<!-- #pin "${file}"${words} -->\n\n${fenced(text)}\n<!-- #endpin -->\n\n`,
  embedme: ({ file, range = "", text }) => `<!-- embedme ${file}${range} -->\n\n${fenced(text)}\n`,
};

function fenced(text) {
  return `\`\`\`ts\n${text}\`\`\`\n`;
}

/** For each kind of pin: a source, and the two excerpts of it that documents show. embedme selects them by line. */
const SOURCES = {
  whole(number) {
    const text = code(number);
    return { content: text, excerpts: [{ text }, { text }] };
  },
  named(number) {
    const [a, b] = [code(number), code(number)];
    return {
      content: `// #snip "a"\n${a}// #snip\n\n// #snip "b"\n${b}// #snip\n`,
      excerpts: [{ words: ' "a"', range: "#L2-L13", text: a }, { words: ' "b"', range: "#L17-L28", text: b }],
    };
  },
  symbol(number) {
    const [a, b] = ["a", "b"].map((name) =>
      `export function ${name}(): void {\n${code(number, 10).replaceAll("export", " ")}}\n`
    );
    return {
      content: `${a}\n${b}`,
      excerpts: [{ words: " symbol=a", range: "#L1-L12", text: a }, { words: " symbol=b", range: "#L14-L25", text: b }],
    };
  },
};

/** The same current content twice, in `docsnip/` and `embedme/`: five pins a document, and two a source. */
export function pinnedProject(folder, documents, kind = "whole") {
  const sources = Array.from(
    { length: Math.ceil(documents * 2.5) },
    (_, number) => ({ name: `src/m${number % 50}/f${number}.ts`, ...SOURCES[kind](number) }),
  );
  const excerpts = [0, 1].flatMap((half) =>
    sources.map(({ name, excerpts }) => ({ file: `../../${name}`, ...excerpts[half] }))
  );
  for (let number = 0; number < documents; number++) {
    const parts = excerpts.slice(number * 5, number * 5 + 5).map((excerpt) => [prose(300), excerpt]);
    for (const [tool, block] of Object.entries(BLOCKS)) {
      const text = parts.map(([words, excerpt]) => words + block(excerpt)).join("");
      put(folder, `${tool}/docs/d${number % 20}/p${number}.md`, text);
    }
  }
  for (const tool of Object.keys(BLOCKS)) {
    for (const { name, content } of sources) put(folder, `${tool}/${name}`, content);
  }
}

/** The same twice, with one pin by name. */
export function onePin(folder) {
  const { content, excerpts: [excerpt] } = SOURCES.named(0);
  const words = prose(1000);
  for (const [tool, block] of Object.entries(BLOCKS)) {
    put(folder, `${tool}/src/a.ts`, content);
    put(folder, `${tool}/docs/a.md`, words + block({ file: "../src/a.ts", ...excerpt }));
  }
}

/** Copies the package RxJS for each tool, and adds a page for each operator, with a pin that is yet to be filled. */
export function operatorPages(folder, rxjs) {
  const operators = "src/internal/operators";
  const pins = {
    embedme: (file) => `<!-- embedme ${file} -->\n\n${fenced("")}`,
    whole: (file) => `<!-- #pin "${file}" -->\n`,
    symbol: (file, name) => `<!-- #pin "${file}" symbol=${name} -->\n`,
  };
  for (const [tool, pin] of Object.entries(pins)) {
    fs.cpSync(rxjs, path.join(folder, tool), { recursive: true });
    for (const file of fs.readdirSync(path.join(rxjs, operators))) {
      const name = path.basename(file, ".ts");
      const source = fs.readFileSync(path.join(rxjs, operators, file), "utf8");
      if (!source.includes(`export function ${name}<`)) continue;
      // embedme refuses a source that holds a fence, as the examples in these comments do.
      put(folder, `${tool}/${operators}/${file}`, source.replaceAll("```", "~~~"));
      put(folder, `${tool}/docs/${name}.md`, `# ${name}\n\n${pin(`../${operators}/${file}`, name)}`);
    }
  }
}

/** Files of about 2 KB, a hundred to a folder, one of which has a current pin. */
export function largeTree(folder, files) {
  const texts = Array.from({ length: 50 }, (_, number) => code(number, 48));
  const pinned = code(0);
  const pin = `<!-- #pin "/a.ts" -->\n\n\`\`\`ts\n${pinned}\`\`\`\n\n<!-- #endpin -->\n`;
  put(folder, "a.ts", pinned);
  put(folder, ".gitignore", "dist/\n*.log\n.env\n");
  for (let number = 0; number < files; number++) {
    const name = `p${Math.floor(number / 10_000)}/d${Math.floor(number / 100)}/f${number}`;
    if (number % 100 > 0) put(folder, `${name}.ts`, texts[number % 50]);
    else put(folder, `${name}.md`, prose(1500) + pin);
  }
}

/** Sources that each mention one of ten doctitles, and the doctitle files `10.txt` and `1000.txt`. */
export function doctitleProject(folder, files) {
  const title = (number) => `${["export", "value", "compute", "net", "store"][number % 5]}${number * 7}::rule`;
  for (const titles of [10, 1000]) {
    put(
      folder,
      `${titles}.txt`,
      Array.from({ length: titles }, (_, number) => `[${title(number)}]\nText ${number}.\n`).join(""),
    );
  }
  for (let number = 0; number < files; number++) {
    const mention = `// ${title(number % 10)}\n// | | Text ${number % 10}.\n`;
    put(folder, `src/m${number % 50}/f${number}.ts`, code(number, 40) + mention + code(number, 40));
  }
}

export function smallDocument(folder) {
  const text = prose(1000);
  put(folder, "a.js", '// #snip "s"\nrun();\n// #snip\n');
  put(folder, "small.md", `${text}#pin "a.js" "s"\n`);
  return { copied: `${text}#pin "a.js" "s"\n`, expanded: `${text}run();\n` };
}

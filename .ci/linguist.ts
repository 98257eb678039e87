// Writes lib/snippets/linguist_table.ts from Linguist's data:  deno task linguist
// The data is several hundred modules, and the table made from it is two strings that cost nothing at start-up.
import * as linguist from "linguist-languages";
import fs from "node:fs";
import { languageOf } from "../lib/snippets/languages.ts";

interface Language {
  name: string;
  aliases?: readonly string[];
  extensions?: readonly string[];
  filenames?: readonly string[];
}

/** The word for a fence, where highlighters know another one better than the language's name. */
const FENCE_WORDS: Record<string, string> = {
  "Alpine Abuild": "sh",
  "Ant Build System": "xml",
  "Assembly": "asm",
  "Batchfile": "batch",
  "Emacs Lisp": "elisp",
  "Fortran Free Form": "fortran",
  "Gettext Catalog": "po",
  "Git Config": "gitconfig",
  "Go Checksums": "text",
  "Go Module": "go.mod",
  "Go Workspace": "go.work",
  "Graphviz (DOT)": "dot",
  "HTML+EEX": "eex",
  "Ignore List": "gitignore",
  "Java Properties": "properties",
  "JavaScript": "js",
  "Jupyter Notebook": "json",
  "Maven POM": "xml",
  "NPM Config": "ini",
  "Objective-C": "objectivec",
  "Open Policy Agent": "rego",
  "Protocol Buffer": "protobuf",
  "Protocol Buffer Text Format": "textproto",
  "reStructuredText": "rst",
  "Shell": "sh",
  "TeX": "latex",
  "TypeScript": "ts",
  "Visual Basic .NET": "vb",
  "WebAssembly": "wasm",
  "XML Property List": "xml",
};

/** Linguist settles a shared extension by reading the file. By the name alone, these are the usual meanings. */
const USUAL_LANGUAGES: Record<string, string> = {
  ".as": "ActionScript",
  ".asm": "Assembly",
  ".cue": "CUE",
  ".d": "D",
  ".f": "Fortran",
  ".for": "Fortran",
  ".frag": "GLSL",
  ".jq": "jq",
  ".lean": "Lean",
  ".lsp": "Common Lisp",
  ".m4": "M4",
  ".nu": "Nushell",
  ".odin": "Odin",
  ".pkl": "Pkl",
  ".plist": "XML Property List",
  ".pod": "Pod",
  ".s": "Assembly",
  ".star": "Starlark",
  ".tsp": "TypeSpec",
  ".v": "Verilog",
  ".vim": "Vim script",
};

/** Extensions that one rare language has claimed, and that many other kinds of file have too. */
const TOO_COMMON = new Set(".asc .cls .data .log .mod .msg .out .pro .spec .tpl .txt".split(" "));

const languages: Language[] = Object.values(linguist);

/** Linguist takes a name in lower case with hyphens, or any alias. Highlighters do best with a plain word. */
function fenceWordOf({ name, aliases = [] }: Language): string {
  const words = [name, ...aliases].map((word) => word.toLowerCase());
  return FENCE_WORDS[name] ?? words.find((word) => /^[a-z0-9]+$/.test(word)) ??
    words[0].replace(/[^a-z0-9]+/g, "-").replace(/-$/, "");
}

/** The one language that lists `key`, or else the one that lists it first. */
function languageFor(key: string, field: "extensions" | "filenames"): Language | undefined {
  if (field === "extensions" && TOO_COMMON.has(key)) return undefined;
  const listing = languages.filter((language) => language[field]?.some((entry) => entry.toLowerCase() === key));
  const chosen = listing.length === 1
    ? listing
    : listing.filter((language) =>
      key in USUAL_LANGUAGES ? language.name === USUAL_LANGUAGES[key] : language[field]![0].toLowerCase() === key
    );
  return chosen.length === 1 ? chosen[0] : undefined;
}

/** Rows of a fence word and its keys. Keys that docsnip's own table settles are left out. */
function tableOf(field: "extensions" | "filenames"): string {
  const keys = new Set(languages.flatMap((language) => language[field] ?? []).map((key) => key.toLowerCase()));
  const rows = new Map<string, string[]>();
  for (const key of [...keys].sort()) {
    const language = languageFor(key, field);
    const word = language ? fenceWordOf(language) : "text";
    if (word === "text" || languageOf(key) !== "text" || /[\s|`$\\]/.test(key)) continue;
    rows.set(word, [...rows.get(word) ?? [], field === "extensions" ? key.slice(1) : key]);
  }
  const lines = [""];
  for (const word of [...rows.keys()].sort()) {
    const row = [word, ...rows.get(word)!].join(" ");
    const last = lines.at(-1)!;
    if (last !== "" && last.length + row.length < 115) lines[lines.length - 1] += ` | ${row}`;
    else lines.push(`  ${row}`);
  }
  return lines.join("\n");
}

fs.writeFileSync(
  new URL("../lib/snippets/linguist_table.ts", import.meta.url),
  `// Made by \`deno task linguist\` from the data of Linguist, which is Copyright (c) 2017 GitHub, Inc., under the MIT
// licence. Each row is a fence language, then the extensions or file names that mean it, in lower case.

export const LINGUIST_EXTENSIONS = \`${tableOf("extensions")}\`;

export const LINGUIST_NAMES = \`${tableOf("filenames")}\`;
`,
);

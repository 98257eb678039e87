// What a file's name says of its language. There are two answers. `languageOf` decides how docsnip treats the file, so
// it knows only the languages listed here. `fenceLanguageOf` merely labels a code block, and knows all of Linguist's.
import { LINGUIST_EXTENSIONS, LINGUIST_NAMES } from "./linguist_table.ts";

/** Each row is a language, then the extensions that mean it besides its own name. */
const EXTENSIONS = `
  js mjs cjs | jsx | ts mts cts | tsx | python py pyi pyw | rust rs | go | java | c h | cpp cc cxx hpp hh hxx ino
  csharp cs | fsharp fs fsx | kotlin kt kts | swift | scala sc | groovy gradle | dart | php | ruby rb | perl pl pm
  lua | r | julia jl | haskell hs | elixir ex exs | erlang erl hrl | clojure clj cljs | lisp el | scheme scm | ocaml ml mli
  zig | nim | objectivec m mm | vb | sh | bash | zsh | fish | powershell ps1 psm1 | batch bat cmd | sql | graphql gql
  json | jsonc | json5 | yaml yml | toml | ini cfg | properties | csv | xml xsd xsl xslt svg xaml | html htm xhtml
  css | scss | sass | less | vue | svelte | astro | markdown md mkd mdown | mdx | rst rest | asciidoc adoc
  latex tex | typst typ | org | quarto qmd | rmarkdown rmd
  diff patch | protobuf proto | hcl tf | nix | cmake | makefile mk | dockerfile | solidity sol | mustache | handlebars hbs`;

const BY_EXTENSION = new Map(rowsOf(EXTENSIONS).flatMap((row) => row.map((word) => [word, row[0]])));

const BY_NAME = new Map([
  ["dockerfile", "dockerfile"],
  ["containerfile", "dockerfile"],
  ["makefile", "makefile"],
  ["gnumakefile", "makefile"],
  ["cmakelists.txt", "cmake"],
  ["gemfile", "ruby"],
  ["rakefile", "ruby"],
]);

/** The language that chooses the document type and the grammar of a path or URL: `text` when it is none of ours. */
export function languageOf(path: string): string {
  return ownLanguageOf(path) ?? "text";
}

/** The language for a code block that shows a path or URL: `text` when its name says nothing. */
export function fenceLanguageOf(path: string): string {
  const language = ownLanguageOf(path) ?? linguistLanguageOf(lowerCaseName(path)) ?? "text";
  // Few highlighters know these two by name.
  return language === "quarto" || language === "rmarkdown" ? "markdown" : language;
}

export function isProse(language: string): boolean {
  return language === "markdown" || language === "mdx" || language === "rst" || language === "asciidoc";
}

/** The ending last met. Neighbouring files share theirs, and a map finds a string sooner when it has seen that very one. */
let last = { ending: ".", extension: "" };

/** What follows the last dot in the last part of a path or URL, query included, in lower case, or "". */
export function extensionOf(file: string): string {
  if (file.endsWith(last.ending)) return last.extension;
  let dot = file.length - 1;
  while (dot >= 0 && file[dot] !== "." && file[dot] !== "/" && file[dot] !== "\\") dot--;
  if (file[dot] !== ".") return "";
  last = { ending: file.slice(dot), extension: file.slice(dot + 1).toLowerCase() };
  return last.extension;
}

function lowerCaseName(path: string): string {
  const file = withoutQuery(path);
  return file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1).toLowerCase();
}

function withoutQuery(path: string): string {
  return path[0] !== "/" && path.includes("://") ? path.replace(/[?#].*/s, "") : path;
}

function ownLanguageOf(path: string): string | undefined {
  const language = BY_EXTENSION.get(extensionOf(withoutQuery(path)));
  if (language) return language;
  const name = lowerCaseName(path);
  return BY_NAME.get(name) ?? (name.startsWith("dockerfile.") ? "dockerfile" : undefined);
}

let linguist: { byName: Map<string, string>; byExtension: Map<string, string> } | undefined;

/** The whole name counts first, and then the longest extension, as in `config.h.in`. */
function linguistLanguageOf(name: string): string | undefined {
  linguist ??= { byName: byKey(LINGUIST_NAMES), byExtension: byKey(LINGUIST_EXTENSIONS) };
  let language = linguist.byName.get(name);
  for (let dot = name.indexOf("."); !language && dot >= 0; dot = name.indexOf(".", dot + 1)) {
    language = linguist.byExtension.get(name.slice(dot + 1));
  }
  return language;
}

function byKey(table: string): Map<string, string> {
  const languages = new Map<string, string>();
  for (const row of rowsOf(table)) for (let at = 1; at < row.length; at++) languages.set(row[at], row[0]);
  return languages;
}

function rowsOf(table: string): string[][] {
  return table.trim().split(/\s*[|\n]\s*/).map((row) => row.split(" "));
}

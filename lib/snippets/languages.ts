/** Each row is a language, then the extensions that mean it besides its own name. */
const EXTENSIONS = `
  js mjs cjs | jsx | ts mts cts | tsx | python py pyi pyw | rust rs | go | java | c h | cpp cc cxx hpp hh hxx
  csharp cs | fsharp fs fsx | kotlin kt kts | swift | scala sc | groovy gradle | dart | php | ruby rb | perl pl pm
  lua | r | julia jl | haskell hs | elixir ex exs | erlang erl hrl | clojure clj cljs | lisp el | scheme scm | ocaml ml mli
  zig | nim | objectivec m mm | vb | sh | bash | zsh | fish | powershell ps1 psm1 | batch bat cmd | sql | graphql gql
  json | jsonc | json5 | yaml yml | toml | ini cfg | properties | csv | xml xsd xsl xslt svg xaml | html htm xhtml
  css | scss | sass | less | vue | svelte | astro | markdown md mkd mdown | mdx | rst rest | asciidoc adoc | latex tex
  diff patch | protobuf proto | hcl tf | nix | cmake | makefile mk | dockerfile | solidity sol | mustache | handlebars hbs`;

const BY_EXTENSION = new Map(
  EXTENSIONS.trim().split(/\s*[|\n]\s*/).flatMap((row) =>
    row.split(" ").map((word, _, [language]) => [word, language])
  ),
);

const BY_NAME = new Map([
  ["dockerfile", "dockerfile"],
  ["containerfile", "dockerfile"],
  ["makefile", "makefile"],
  ["gnumakefile", "makefile"],
  ["cmakelists.txt", "cmake"],
  ["gemfile", "ruby"],
  ["rakefile", "ruby"],
]);

/** The fence language of a path or URL: `text` when its name says nothing. */
export function languageOf(path: string): string {
  const file = path.includes("://") ? path.replace(/[?#].*/s, "") : path;
  let start = file.length;
  while (start > 0 && file[start - 1] !== "/" && file[start - 1] !== "\\") start--;
  const name = file.slice(start).toLowerCase();
  const dot = name.lastIndexOf(".");
  return BY_NAME.get(name) ?? (dot < 0 ? undefined : BY_EXTENSION.get(name.slice(dot + 1))) ??
    (name.startsWith("dockerfile.") ? "dockerfile" : "text");
}

export function isProse(language: string): boolean {
  return language === "markdown" || language === "mdx" || language === "rst" || language === "asciidoc";
}

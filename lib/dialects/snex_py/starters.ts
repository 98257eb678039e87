const SHARED = `# Every other section starts from these settings.
default:
  output_path: snippets
`;

/** The configs that `config generate` prints, in the order in which they are listed. */
export const STARTERS: ReadonlyMap<string, string> = new Map(Object.entries({
  "python-url": `${SHARED}
# A URL is fetched only with --allow-net HOST, given before "as".
remote:
  comment_prefix: "# "
  lang: python
  path: "https://example.com/project/main.py"
`,
  "python": `${SHARED}
src:
  comment_prefix: "# "
  lang: python
  root: src
  glob: "**/*.py"
`,
  "swift": `${SHARED}
make:
  comment_prefix: "# "
  lang: sh
  root: .
  glob: Makefile

swift:
  comment_prefix: "// "
  lang: swift
  root: .
  glob: "**/*.swift"
`,
}));

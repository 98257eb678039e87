// The language that a source's code block is given.
import { basename, extname } from "node:path";

// These are the older tool's own choices. They differ from those of pins, and a change would make every document stale.
const BY_NAME = tableOf({
  makefile: "Makefile makefile GNUmakefile",
  cmake: "CMakeLists.txt",
  dockerfile: "Dockerfile",
  kconfig: "Kconfig",
});
const BY_EXTENSION = tableOf({
  python: "py",
  c: "c h",
  cpp: "cpp cxx cc",
  javascript: "js",
  typescript: "ts",
  rust: "rs",
  ruby: "rb",
  bash: "sh bash",
  yaml: "yml yaml",
  markdown: "md",
  makefile: "mk",
});
const SELF_NAMED = ["hpp", "java", "go", "zsh", "json", "toml", "xml", "html", "css", "sql", "cmake"];

function tableOf(languages: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(languages).flatMap(([language, keys]) => keys.split(" ").map((key) => [key, language])),
  );
}

/** Empty when the name says nothing. Case matters. */
export function languageOf(path: string): string {
  const name = basename(path);
  const extension = extname(name).slice(1);
  return BY_NAME.get(name.startsWith("Kconfig.") ? "Kconfig" : name) ?? BY_EXTENSION.get(extension) ??
    (SELF_NAMED.includes(extension) ? extension : "");
}

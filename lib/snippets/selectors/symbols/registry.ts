// The languages that `symbol=` reads. To add one, write a file in languages/ and list it here.
import { lazy } from "../../../runtime/lazy.ts";
import { languageOf } from "../../languages.ts";
import type { Source } from "../../source.ts";
import type { Language } from "./language.ts";

/** Its name for people, its names in `languageOf`, and its module. */
type Entry = readonly [title: string, names: readonly string[], load: () => { language: Language }];

const javascript = lazy(() => import("./languages/javascript.ts"));
const cpp = lazy(() => import("./languages/cpp.ts"));
const LANGUAGES: readonly Entry[] = [
  ["C", ["c"], cpp],
  ["C++", ["cpp"], cpp],
  ["C#", ["csharp"], lazy(() => import("./languages/csharp.ts"))],
  ["Dart", ["dart"], lazy(() => import("./languages/dart.ts"))],
  ["Go", ["go"], lazy(() => import("./languages/go.ts"))],
  ["Java", ["java"], lazy(() => import("./languages/java.ts"))],
  ["JavaScript", ["js", "jsx"], javascript],
  ["Kotlin", ["kotlin"], lazy(() => import("./languages/kotlin.ts"))],
  ["PHP", ["php"], lazy(() => import("./languages/php.ts"))],
  ["Python", ["python"], lazy(() => import("./languages/python.ts"))],
  ["Ruby", ["ruby"], lazy(() => import("./languages/ruby.ts"))],
  ["Rust", ["rust"], lazy(() => import("./languages/rust.ts"))],
  ["Scala", ["scala"], lazy(() => import("./languages/scala.ts"))],
  ["shell", ["sh", "bash"], lazy(() => import("./languages/shell.ts"))],
  ["Swift", ["swift"], lazy(() => import("./languages/swift.ts"))],
  ["TypeScript", ["ts", "tsx"], javascript],
];

export const LANGUAGE_TITLES: readonly string[] = LANGUAGES.map(([title]) => title);

/** The language of each program that a `#!` line may name. */
const INTERPRETERS: Readonly<Record<string, string>> = {
  sh: "sh",
  bash: "sh",
  dash: "sh",
  node: "js",
  python: "python",
  ruby: "ruby",
};

/** By the source's name or, when that says nothing, by its `#!` line. Throws `NotLoaded` at a language's first use. */
export function languageOfSource({ path, text }: Source): Language | undefined {
  const program = /^#!.*?[/ ](sh|bash|dash|node|python|ruby)[\d.]*\s/.exec(text.slice(0, 200))?.[1];
  const name = program && languageOf(path) === "text" ? INTERPRETERS[program] : languageOf(path);
  return LANGUAGES.find(([, names]) => names.includes(name))?.[2]().language;
}

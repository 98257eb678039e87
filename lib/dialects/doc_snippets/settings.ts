// The settings of a run, from the flags and the "doc-snippets" key of a JSON file.
import { DocsnipError, messageOf } from "../../diagnostics/mod.ts";
import { isMapping } from "../../text/mapping.ts";
import type { Run } from "../dialect.ts";

/** Which files to search for snippets, or for inject tokens. */
export interface SearchOptions {
  /** The folder that the globs start from. */
  dir: string;
  /** The files to take. */
  include: string | readonly string[];
  /** The files to leave out. */
  ignore?: string | readonly string[];
}

/** The plain text that starts or ends a snippet. */
export interface Token {
  /** An inline start has `{SNIPPET_NAME}` in the name's place. */
  pattern: string;
  /** The snippet touches the token, rather than taking the whole lines below or above it. */
  inline?: boolean;
}

export interface Settings {
  extract: SearchOptions;
  inject: SearchOptions;
  startTokens: readonly Token[];
  endTokens: readonly Token[];
  injectToken: string;
  outputDir: string;
}

type Json = Record<string, unknown>;
type Kind<T> = readonly [description: string, holds: (value: unknown) => value is T];

const isText = (value: unknown): value is string => typeof value === "string";
const TEXT: Kind<string> = ["a string", isText];
const OBJECT: Kind<Json> = ["an object", isMapping];
const GLOBS: Kind<string | string[]> = [
  "a glob or a list of globs",
  (value): value is string | string[] => [value].flat().every(isText),
];
const TOKENS: Kind<Token[]> = [
  'a list of objects with a "pattern"',
  (value): value is Token[] =>
    Array.isArray(value) && value.every((token) => isMapping(token) && isText(token.pattern)),
];

/** A flag beats the config, which beats the default, key by key. */
export function readSettings({ args, files }: Run): Settings {
  const path = args.text("config") ?? "package.json";
  const place = { file: files.nameOf(path) };
  const pick = <T>(from: Json | undefined, key: string, [description, holds]: Kind<T>): T | undefined => {
    const value = from?.[key] ?? undefined;
    if (value === undefined || holds(value)) return value;
    throw new DocsnipError(`"${key}" must be ${description}`, { code: "bad-config", place });
  };
  const text = args.text("config") !== undefined || files.kindOf(path) ? files.readText(path) : "{}";
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch (caught) {
    throw new DocsnipError(`bad JSON: ${messageOf(caught)}`, { code: "bad-config", place });
  }
  if (!isMapping(file)) throw new DocsnipError("the config must be an object", { code: "bad-config", place });
  const config = pick(file, "doc-snippets", OBJECT);

  const given = <T>(values: T[]): T[] | undefined => (values.length > 0 ? values : undefined);
  const search = (side: string, dir: string, include: string): SearchOptions => {
    const own = pick(config, side, OBJECT);
    return {
      dir: args.text(`${side}-dir`) ?? pick(own, "dir", TEXT) ?? dir,
      include: given(args.list(`${side}-include`)) ?? pick(own, "include", GLOBS) ?? include,
      ignore: given(args.list(`${side}-ignore`)) ?? pick(own, "ignore", GLOBS) ?? "**/node_modules/**",
    };
  };
  const tokens = (side: string, pattern: string): Token[] =>
    given([
      ...args.list(`${side}-tokens`).map((pattern) => ({ pattern })),
      ...args.list(`inline-${side}-tokens`).map((pattern) => ({ pattern, inline: true })),
    ]) ?? pick(config, `${side}Tokens`, TOKENS) ?? [{ pattern }];
  return {
    extract: search("extract", "src", "**/*.{js,ts,json,yaml,txt,md,graphql,cue}"),
    inject: search("inject", "src/docs", "**/*.md"),
    startTokens: tokens("start", "$start: "),
    endTokens: tokens("end", "$end"),
    injectToken: args.text("inject-token") ?? pick(config, "injectToken", TEXT) ?? "$snippet: ",
    outputDir: args.text("output-dir") ?? pick(config, "outputDir", TEXT) ?? "docs",
  };
}

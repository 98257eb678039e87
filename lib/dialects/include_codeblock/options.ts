// The options of an import link, and their defaults from the flags and book.json.
import type { Workspace } from "../kit/workspace.ts";
import { DocsnipError, inputErrorOrThrow, messageOf, quote } from "../../diagnostics/mod.ts";
import type { Args } from "../../flags/parse.ts";

const SWITCHES = ["unindent", "fixlang", "edit", "check"] as const;
/** The options that a flag or the book's config may set. A label may set them all. */
const GLOBAL_OPTIONS = ["template", "lang", "theme", ...SWITCHES] as const;

type Switch = typeof SWITCHES[number];
type TextOption = "template" | "lang" | "theme" | "title" | "id" | "class" | "name" | "label" | "marker";
export type Options = Record<Switch, boolean> & Record<TextOption, string>;

export const DEFAULTS: Readonly<Options> = {
  template: "default",
  lang: "",
  theme: "chrome",
  unindent: false,
  fixlang: false,
  edit: false,
  check: false,
  title: "",
  id: "",
  class: "",
  name: "",
  label: "",
  marker: "",
};

export const BOOK_FILE = "book.json";

export function isOption(key: string): key is keyof Options {
  return Object.hasOwn(DEFAULTS, key);
}

export function isSwitch(key: keyof Options): key is Switch {
  return typeof DEFAULTS[key] === "boolean";
}

export function setOption(options: Options, key: keyof Options, value: unknown): void {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  if (isSwitch(key)) {
    if (text !== "true" && text !== "false") {
      throw new DocsnipError(`${key} takes true or false, not ${quote(text)}`, { code: "bad-pin" });
    }
    options[key] = text === "true";
  } else if (typeof value === "string") options[key] = value;
  else throw new DocsnipError(`${key} takes a string, not ${quote(text)}`, { code: "bad-pin" });
}

/** The options of a link whose label sets none. */
export function defaultOptions(args: Args, files: Workspace): Options {
  const options = { ...DEFAULTS };
  try {
    const book = files.kindOf(BOOK_FILE) ? pluginConfigIn(files.readText(BOOK_FILE)) : {};
    for (const key of GLOBAL_OPTIONS) setOption(options, key, args.text(key) ?? book[key] ?? DEFAULTS[key]);
  } catch (caught) {
    throw inputErrorOrThrow(caught).with({ place: { file: BOOK_FILE } });
  }
  return options;
}

function pluginConfigIn(json: string): Record<string, unknown> {
  try {
    return JSON.parse(json)?.pluginsConfig?.["include-codeblock"] ?? {};
  } catch (caught) {
    throw new DocsnipError(`not valid JSON: ${messageOf(caught)}`, { code: "bad-config" });
  }
}

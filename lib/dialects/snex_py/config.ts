// Reading snex.conf.yaml, whose sections each say where snippets come from and where they go.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { lineCounter, withLineEnds } from "../../text/lines.ts";
import { isMapping } from "../../text/mapping.ts";
import { pythonString, readYaml } from "./python_values.ts";

const BUILT_IN = {
  output_path: "snippets",
  output_suffix: ".md",
  output_template: "```{{lang}}\n{{{snippet}}}\n```\n",
  comment_prefix: "# ",
  comment_suffix: "",
  snippet_start: ":snippet",
  snippet_end: ":endsnippet",
  cloak_start: ":cloak",
  cloak_end: ":endcloak",
  line_prefix: "",
};
const PARAMETER_KEYS = ["name", "lang", "lnum", "fname", "path"];

/** A section as written, on top of the section `default`. */
export interface Section {
  name: string;
  values: Record<string, unknown>;
}

/** A section's settings, checked, on top of the built-in ones. */
export interface Settings extends Record<keyof typeof BUILT_IN | "output_prefix", string> {
  sources: { path: string } | { root: string; glob: string };
  valid_param_keys: ReadonlySet<string>;
  /** What the template sees of the section, keys of the user's own included. */
  view: Record<string, unknown>;
}

/** The sections to run, in order. `file` is for messages. */
export function readSections(yaml: string, file: string): Section[] {
  const text = withLineEnds(yaml, "\n");
  const refuse = (cause: string, offset?: number): DocsnipError =>
    new DocsnipError(cause, {
      code: "bad-config",
      place: { file, line: offset === undefined ? undefined : lineCounter(text)(offset) },
    });
  const { value: config, keys } = readYaml(text, (cause, offset) => refuse(`bad YAML: ${cause}`, offset));
  if (!isMapping(config) || keys.length === 0) throw refuse("the config must be a mapping with at least one section");
  const valuesOf = (name: string): Record<string, unknown> => {
    const values = config[name] ?? {};
    if (!isMapping(values)) throw refuse(`the section ${quote(name)} must be a mapping`);
    return values;
  };
  return [...new Set([...keys, ...Object.keys(config)])]
    .filter((name) => name !== "default" && Object.hasOwn(config, name))
    .map((name) => ({ name, values: { ...valuesOf("default"), ...valuesOf(name) } }));
}

export function settingsOf({ name, values }: Section): Settings {
  const text = (key: string): string | undefined => {
    const value = values[key] ?? undefined;
    if (typeof value === "object") {
      throw new DocsnipError(`${key} must be text`, { code: "bad-config", hint: "put it in quotes" });
    }
    return value === undefined ? undefined : pythonString(value);
  };
  const texts = { ...BUILT_IN, output_prefix: `${name}-` };
  for (const key of Object.keys(texts) as (keyof typeof texts)[]) texts[key] = text(key) ?? texts[key];

  const [path, root, glob] = ["path", "root", "glob"].map(text);
  const sources = path ? { path } : root !== undefined && glob ? { root, glob } : undefined;
  if (!sources) throw new DocsnipError("it needs a path, or both root and glob", { code: "bad-config" });
  const valid_param_keys = values.valid_param_keys ?? PARAMETER_KEYS;
  if (!Array.isArray(valid_param_keys)) {
    throw new DocsnipError("valid_param_keys must be a list", { code: "bad-config" });
  }
  return {
    ...texts,
    sources,
    valid_param_keys: new Set(valid_param_keys.map((key) => pythonString(key))),
    view: { ...values, ...texts, valid_param_keys, name: undefined },
  };
}

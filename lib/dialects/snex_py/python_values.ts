// YAML as Python reads it, and values as Python prints them.
import { type Document, isMap, parseDocument, type ScalarTag, type Tags } from "npm:yaml@2";
import { DocsnipError, messageOf } from "../../diagnostics/mod.ts";
import { checkDepth } from "../../text/limits.ts";
import { isMapping } from "../../text/mapping.ts";

const TAG = "tag:yaml.org,2002:";
const KEPT_TAGS = ["map", "seq", "str", "null", "int", "merge"].map((name) => TAG + name);

// Python's reader is narrower than YAML 1.1: `y`, `n`, `.` and `1e3` are strings.
// Dates are left as strings too, because they print as they were written.
const PYTHON_SCALARS: ScalarTag[] = [
  {
    tag: `${TAG}bool`,
    default: true,
    test: /^(?:[Yy]es|YES|[Nn]o|NO|[Tt]rue|TRUE|[Ff]alse|FALSE|[Oo]n|ON|[Oo]ff|OFF)$/,
    resolve: (word) => /^(?:yes|true|on)$/i.test(word),
  },
  {
    tag: `${TAG}float`,
    default: true,
    test: /^(?:[-+]?\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][-+]\d+)?$/,
    resolve: (word) => Number(word.replaceAll("_", "")),
  },
];

export interface Yaml {
  /** Whole numbers are bigints, which tells them from floats. */
  value: unknown;
  /** The keys of a mapping as they were written. An object would put those that look like numbers first. */
  keys: string[];
}

/** Reads YAML as Python's safe loader does. `refuse` makes the error for a fault, at its offset in the text. */
export function readYaml(text: string, refuse: (cause: string, offset?: number) => DocsnipError): Yaml {
  try {
    const document: Document = parseDocument(text, {
      version: "1.1",
      customTags: withPythonScalars,
      intAsBigInt: true,
      stringKeys: true,
      uniqueKeys: false,
      prettyErrors: false,
    });
    const fault = document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
    if (fault) throw refuse(fault.message, fault.pos[0]);
    const keys = isMap(document.contents) ? document.contents.items.map(({ key }) => String(key)) : [];
    return { value: document.toJS(), keys };
  } catch (caught) {
    throw caught instanceof DocsnipError ? caught : refuse(messageOf(caught));
  }
}

function withPythonScalars(tags: Tags): Tags {
  return [...tags.filter((tag) => typeof tag !== "string" && KEPT_TAGS.includes(tag.tag)), ...PYTHON_SCALARS];
}

/** Spells a value as Python prints it. */
export function pythonString(value: unknown, depth = 0): string {
  // An alias can make a list hold itself.
  checkDepth(depth);
  const member = (inner: unknown): string => typeof inner === "string" ? `'${inner}'` : pythonString(inner, depth + 1);
  if (value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return Number.isInteger(value) ? value.toFixed(1) : String(value);
  if (Array.isArray(value)) return `[${value.map(member).join(", ")}]`;
  if (isMapping(value)) return `{${Object.entries(value).map((entry) => entry.map(member).join(": ")).join(", ")}}`;
  return String(value);
}

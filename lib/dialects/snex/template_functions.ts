// The functions that a Go template can call.
import { Buffer } from "node:buffer";
import { quote } from "../../diagnostics/mod.ts";
import { checkExpansion } from "../../text/limits.ts";
import { escapeHtml } from "../../text/markup.ts";
import { badTemplate } from "./template_tokens.ts";

/** Go's idea of truth is JavaScript's for these. */
export type Value = string | number | boolean;

export interface TemplateFunction {
  /** The fewest and the most arguments. */
  takes: readonly [number, number];
  call(values: Value[]): Value;
}

const ANY = [0, Infinity] as const;

/** The built-in functions of Go's templates that make sense for strings, whole numbers and booleans. */
export const FUNCTIONS: ReadonlyMap<string, TemplateFunction> = new Map(Object.entries<TemplateFunction>({
  and: { takes: [1, Infinity], call: (values) => values.find((value) => !value) ?? values.at(-1)! },
  or: { takes: [1, Infinity], call: (values) => values.find((value) => value) ?? values.at(-1)! },
  not: { takes: [1, 1], call: ([value]) => !value },
  eq: { takes: [2, Infinity], call: ([first, ...others]) => others.some((other) => compare(first, other) === 0) },
  ne: comparison((order) => order !== 0),
  lt: comparison((order) => order < 0),
  le: comparison((order) => order <= 0),
  gt: comparison((order) => order > 0),
  ge: comparison((order) => order >= 0),
  len: { takes: [1, 1], call: ([value]) => Buffer.byteLength(asString(value)) },
  print: { takes: ANY, call: print },
  println: { takes: ANY, call: (values) => `${values.join(" ")}\n` },
  printf: { takes: [1, Infinity], call: ([format, ...values]) => printf(asString(format), values) },
  html: {
    takes: ANY,
    call: (values) => escapeHtml(print(values)).replaceAll("&quot;", "&#34;").replaceAll("'", "&#39;"),
  },
  urlquery: { takes: ANY, call: (values) => escapeQuery(print(values)) },
}));

function comparison(holds: (order: number) => boolean): TemplateFunction {
  return { takes: [2, 2], call: ([a, b]) => holds(compare(a, b)) };
}

function compare(a: Value, b: Value): number {
  if (typeof a !== typeof b) throw badTemplate(`a ${typeof a} is compared with a ${typeof b}`);
  return a === b ? 0 : a < b ? -1 : 1;
}

function asString(value: Value): string {
  if (typeof value !== "string") throw badTemplate(`expected a string, not ${value}`);
  return value;
}

/** A space goes between two values when neither is a string. */
function print(values: readonly Value[]): string {
  const isBare = (index: number): boolean => index >= 0 && typeof values[index] !== "string";
  return values.map((value, index) => (isBare(index) && isBare(index - 1) ? ` ${value}` : value)).join("");
}

function printf(format: string, values: Value[]): string {
  let used = 0;
  const text = format.replace(/%([-0]?)(\d*)(.?)/gs, (whole, flag: string, digits: string, verb: string) => {
    if (verb === "%") return verb;
    if (!/[sdvtq]/.test(verb)) throw badTemplate(`printf knows %s, %d, %v, %t and %q, not ${quote(whole)}`);
    if (used === values.length) throw badTemplate(`printf has no value for ${quote(whole)}`);
    const value = values[used++];
    const shown = verb === "q" ? JSON.stringify(value) : String(value);
    const width = Number(digits);
    checkExpansion(width * values.length);
    if (flag !== "0") return flag === "-" ? shown.padEnd(width) : shown.padStart(width);
    return typeof value === "number" && value < 0
      ? `-${shown.slice(1).padStart(width - 1, "0")}`
      : shown.padStart(width, "0");
  });
  if (used < values.length) throw badTemplate(`printf has more values than ${quote(format)} takes`);
  return text;
}

function escapeQuery(text: string): string {
  return Buffer.from(text).toString("latin1").replace(
    /[^\w.~-]/g,
    (byte) => byte === " " ? "+" : `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );
}

// Checks what a program hands to the library. JavaScript has no types to do it, and a wrong value must not get far.
import { usageError } from "../diagnostics/mod.ts";

interface Expectation {
  /** Completes "must be". */
  phrase: string;
  holds(value: unknown): boolean;
}

const isText = (value: unknown): boolean => typeof value === "string" && !value.includes("\0");
const PATH: Expectation = { phrase: "a path", holds: isText };
const LIST: Expectation = {
  phrase: "a list of strings",
  holds: (value) => Array.isArray(value) && value.every(isText),
};

const EXPECTATIONS: Readonly<Record<string, Expectation>> = {
  cwd: PATH,
  root: PATH,
  refDir: PATH,
  docsrc: PATH,
  config: PATH,
  name: PATH,
  allowRead: LIST,
  allowNet: LIST,
  maxBytes: { phrase: "a number from 0 up", holds: (value) => typeof value === "number" && value >= 0 },
  onDiagnostic: { phrase: "a function", holds: (value) => typeof value === "function" },
};

/** The options that are set. It throws a `DocsnipError` for one of the wrong type. */
export function checkOptions<T extends object>(options: T): T {
  if (typeof options !== "object" || options === null) throw usageError("the options must be an object");
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  for (const [key, value] of given) {
    const expected = Object.hasOwn(EXPECTATIONS, key) ? EXPECTATIONS[key] : undefined;
    if (expected?.holds(value) === false) throw usageError(`the option ${key} must be ${expected.phrase}`);
  }
  return Object.fromEntries(given) as T;
}

/** One path or several, as a list. */
export function checkPaths(paths: string | readonly string[]): string[] {
  const list = [paths].flat();
  if (!LIST.holds(list)) throw usageError("a path must be a string with no NUL character");
  return list;
}

// Matches paths against globs.
import { DocsnipError, messageOf, quote } from "../diagnostics/mod.ts";
import { lazy, whenLoaded } from "../runtime/lazy.ts";
import { loadTimeLimit } from "./patterns.ts";

export interface GlobOptions {
  /** Whether wildcards match names that start with a dot. They do unless this is false. */
  dot?: boolean;
  /** Whether `{a,b}` gives alternatives. It does unless this is false. */
  braces?: boolean;
}

/** Keeps the entries whose `relative` path, with `/` between its parts, matches a glob. */
export type GlobFilter = <T extends { relative: string }>(entries: readonly T[]) => T[];

const matcher = lazy(() => Promise.all([import("npm:picomatch@4"), loadTimeLimit()]));

/** {@link compileGlobs}, for a caller that can wait. */
export async function globFilter(globs: readonly string[], options: GlobOptions = {}): Promise<GlobFilter> {
  return await whenLoaded(() => compileGlobs(globs, options));
}

/** A leading `./` in a glob makes no difference. It may throw `NotLoaded`. */
export function compileGlobs(globs: readonly string[], options: GlobOptions = {}): GlobFilter {
  const [{ default: picomatch }, withinTime] = matcher();
  const settings = { dot: options.dot ?? true, nobrace: options.braces === false, noextglob: true, nonegate: true };
  const what = `the glob ${globs.map(quote).join(", ")}`;
  try {
    const matches = picomatch(globs.map((glob) => glob.replace(/^(\.\/)+/, "")), { ...settings, posix: true });
    return (entries) => withinTime(what, () => entries.filter((entry) => matches(entry.relative)));
  } catch (caught) {
    throw new DocsnipError(`cannot use ${what}: ${messageOf(caught)}`);
  }
}

// Matching with patterns that come from files, and so cannot be trusted to end.
import { DocsnipError, messageOf, quote } from "../diagnostics/mod.ts";
import { lazy } from "../runtime/lazy.ts";

const re2 = lazy(() => import("re2js"));

/** A regular expression that matches `text` itself, with or without the `u` flag. */
export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** Compiles a pattern for an engine whose time grows only in step with the text. */
export function linearRegex(source: string): (text: string) => boolean {
  const { RE2JS } = re2();
  try {
    const pattern = RE2JS.compile(source);
    return (text) => pattern.test(text);
  } catch (caught) {
    throw new DocsnipError(`bad pattern ${quote(source)}: ${messageOf(caught)}`, {
      code: "bad-pin",
      hint: "patterns have RE2 syntax, with no lookaround and no back-references",
    });
  }
}

const TIME_LIMIT_SECONDS = 3;

/**
 * Runs synchronous matching with a pattern that came from a file, and that may therefore backtrack for ever.
 * A call costs up to 0.1 ms: wrap the search of a file, not of a line. `what` names the pattern in the error.
 */
export type TimeLimit = <T>(what: string, match: () => T) => T;

let timeLimit: Promise<TimeLimit> | undefined;

export function loadTimeLimit(): Promise<TimeLimit> {
  return timeLimit ??= import("node:vm").then(({ createContext, Script }) => {
    const script = new Script("match()");
    const context = createContext({});
    return <T>(what: string, match: () => T): T => {
      context.match = match;
      try {
        return script.runInContext(context, { timeout: TIME_LIMIT_SECONDS * 1000 });
      } catch (caught) {
        if ((caught as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw caught;
        throw new DocsnipError(`matching ${what} took longer than the limit of ${TIME_LIMIT_SECONDS} seconds`, {
          code: "limit",
        });
      }
    };
  });
}

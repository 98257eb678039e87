// Matching with patterns that come from files, and so cannot be trusted to end.
import type { RE2JS } from "npm:re2js@2";
import { DocsnipError, messageOf, quote } from "../diagnostics/mod.ts";
import { lazy } from "../runtime/lazy.ts";

const re2 = lazy(() => import("npm:re2js@2"));

/** A regular expression that matches `text` itself, with or without the `u` flag. */
export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** What a pin looks for in a line. */
export interface LinePattern {
  test(line: string): boolean;
  /** Present when the pattern has groups: the first that takes part in the match in `line`, or else "". */
  group?(line: string): string;
}

/** Reads `/regex/` as a regular expression, and anything else as the text itself. */
export function linePattern(pattern: string): LinePattern {
  // Text that starts with a comment sign, such as `/* a */`, is no regular expression.
  if (!/^\/[^/*].*\/$/s.test(pattern)) {
    const [composed, decomposed] = [pattern.normalize("NFC"), pattern.normalize("NFD")];
    return { test: (line) => line.includes(composed) || (decomposed !== composed && line.includes(decomposed)) };
  }
  const regex = compileLinear(pattern.slice(1, -1));
  const group = (line: string): string => {
    const matcher = regex.matcher(line);
    matcher.find();
    return Array.from({ length: regex.groupCount() }, (_, at) => matcher.group(at + 1)).find((text) => text !== null) ??
      "";
  };
  return { test: (line) => regex.test(line), group: regex.groupCount() > 0 ? group : undefined };
}

/** Compiles a pattern for an engine whose time grows only in step with the text. */
function compileLinear(source: string): RE2JS {
  const { RE2JS } = re2();
  try {
    return RE2JS.compile(source);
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
        // An engine compiles a pattern on its first use, and only then finds it too large.
        if (caught instanceof SyntaxError) throw new DocsnipError(`${what} is too large a pattern`, { code: "limit" });
        if ((caught as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw caught;
        throw new DocsnipError(`matching ${what} took longer than the limit of ${TIME_LIMIT_SECONDS} seconds`, {
          code: "limit",
        });
      }
    };
  });
}

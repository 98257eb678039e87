// Choosing a source's lines by the START and END fields of a marker.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { splitKeepingEnds, withLineEnds, withoutEnd } from "../../text/lines.ts";
import type { TimeLimit } from "../../text/patterns.ts";
import { pythonRegex } from "../../text/python_regex.ts";
import { lineGlob } from "./line_glob.ts";

export interface RangeSourceOptions {
  /** How messages name the source. */
  name: string;
  withinTime: TimeLimit;
}

/** A source whose lines are chosen by number, `/glob/` or `r/regex/`. */
export class RangeSource {
  /** Each line keeps its LF, because the tool's patterns can match it. */
  readonly #lines: string[];
  readonly #options: RangeSourceOptions;
  readonly #found = new Map<string, number>();

  constructor(text: string, options: RangeSourceOptions) {
    this.#lines = splitKeepingEnds(withLineEnds(text, "\n"));
    this.#options = options;
  }

  /** The line that `to` finds is left out, unless a `+` follows. */
  select(from: string, to: string): string[] {
    if (from.endsWith("+")) {
      throw new DocsnipError(`${quote(from)}: only the end of a range takes a +`, { code: "bad-pin" });
    }
    const start = this.#indexOf(from, 0);
    const end = to.endsWith("+") ? this.#indexOf(to.slice(0, -1), start + 1) + 1 : this.#indexOf(to, start + 1);
    return this.#lines.slice(start, end).map(withoutEnd);
  }

  #indexOf(spec: string, first: number): number {
    if (/^\s*[-+]?\d+\s*$/.test(spec)) {
      if (Number(spec) < 1) {
        throw new DocsnipError(`there is no line ${spec.trim()}: lines count from 1`, { code: "bad-pin" });
      }
      return Number(spec) - 1;
    }
    const key = `${first}:${spec}`;
    if (!this.#found.has(key)) this.#found.set(key, this.#search(spec, first));
    return this.#found.get(key)!;
  }

  #search(spec: string, first: number): number {
    const { name, withinTime } = this.#options;
    const [, isRegex, pattern] = /^(r?)\/(.*)\/$/s.exec(spec) ?? [];
    if (pattern === undefined) {
      throw new DocsnipError(`${quote(spec)} is not a line number, /glob/ or r/regex/`, { code: "bad-pin" });
    }
    const matcher = isRegex ? pythonRegex(pattern) : lineGlob(pattern);
    const index = withinTime(quote(spec), () => {
      let at = first;
      while (at < this.#lines.length && !matcher.test(this.#lines[at])) at++;
      return at;
    });
    if (index < this.#lines.length) return index;
    throw new DocsnipError(`no line of ${name}${first > 0 ? ` after line ${first}` : ""} matches ${quote(spec)}`, {
      code: "no-selection",
    });
  }
}

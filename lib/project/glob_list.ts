// A config's list of globs, in which `!` takes back what earlier ones cover.
import { compileGlobs } from "../text/globs.ts";

export interface Candidate {
  /** From the config's folder, with `/` between its parts. */
  relative: string;
}

interface Glob {
  written: string;
  isNegated: boolean;
  pattern: string;
  /** Whether it has no wildcard. Most are so, and need no matcher to be loaded. */
  isPlain: boolean;
}

/**
 * The `include` or the `exclude` of a config. A glob that matches a folder covers all that is in it, a glob after `!`
 * takes back what it covers, and the last glob that covers a path decides. The methods may throw `NotLoaded`.
 */
export class GlobList {
  readonly #globs: Glob[];
  readonly #coversAllAtFirst: boolean;

  /** An `include` that only takes back starts from all files. */
  constructor(globs: readonly string[], key: "include" | "exclude") {
    this.#globs = globs.map((written) => {
      const isNegated = written.startsWith("!");
      const pattern = written.slice(isNegated ? 1 : 0).replace(/^(?:\.?\/)+|\/$/g, "").replace(/^\.?$/, "**");
      return { written, isNegated, pattern, isPlain: !/[*?[\]{}\\]/.test(pattern) };
    });
    this.#coversAllAtFirst = key === "include" && globs.length > 0 && this.#globs.every(({ isNegated }) => isNegated);
  }

  covered<T extends Candidate>(candidates: readonly T[]): Set<T> {
    const covered = new Set(this.#coversAllAtFirst ? candidates : []);
    for (const glob of this.#globs) {
      for (const candidate of coveredBy(glob, candidates)) covered[glob.isNegated ? "delete" : "add"](candidate);
    }
    return covered;
  }

  /** The globs, as they were written, that should add something and cover none of the candidates. */
  unmatched(candidates: readonly Candidate[]): string[] {
    return this.#globs.filter((glob) => !glob.isNegated && coveredBy(glob, candidates).length === 0)
      .map(({ written }) => written);
  }

  /** Whether it is clear, with no matcher, that all in a folder is covered. */
  plainlyCovers(relative: string): boolean {
    const last = this.#globs.findLast((glob) =>
      glob.isNegated || (glob.isPlain && isAtOrBelow(relative, glob.pattern))
    );
    return last !== undefined && !last.isNegated;
  }
}

function coveredBy<T extends Candidate>({ pattern, isPlain }: Glob, candidates: readonly T[]): T[] {
  if (isPlain) return candidates.filter(({ relative }) => isAtOrBelow(relative, pattern));
  // The matcher would take these signs as a regular expression does, and folder names such as `(shop)` are common.
  const escaped = pattern.replace(/\\.|\[[^\]]+\]|([()|"])/g, (whole, sign) => (sign ? `[${sign}]` : whole));
  return compileGlobs([escaped, `${escaped}/**`])(candidates);
}

function isAtOrBelow(relative: string, path: string): boolean {
  return relative.startsWith(path) && (relative.length === path.length || relative[path.length] === "/");
}

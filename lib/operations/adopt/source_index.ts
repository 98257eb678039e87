// Finds the few sources of a project that a pasted block may come from.
import { unlessRefused } from "../../diagnostics/mod.ts";
import { documentTypeOf } from "../../document/types/mod.ts";
import { walk } from "../../project/walk.ts";
import { BoundedCache } from "../../snippets/bounded_cache.ts";
import type { Source } from "../../snippets/source.ts";
import { MAX_TEXT_BYTES } from "../../text/limits.ts";
import type { Context } from "../context.ts";
import { sourceAt } from "../inventory.ts";
import { pinnableLines } from "../new_pins/copies.ts";
import { bareLines } from "./bare_code.ts";
import { compareSteps, stepsTo } from "./paths.ts";

/** The distinct lines that have a letter or digit, as they are indexed: a lone bracket tells no file from another. */
export function wordedLines(lines: readonly string[]): string[] {
  return [...new Set(lines.map(keyOf).filter((line) => /[\p{L}\p{N}]/u.test(line)))];
}

function keyOf(line: string): string {
  return line.replace(/^\s*export (?!default)|[\s,;]+/g, "").replaceAll("'", '"');
}

/** Which files hold which lines of some blocks. It grows with those lines, not with the files' text. */
export class SourceIndex {
  readonly #context: Context;
  readonly #holders = new Map<string, Set<string>>();
  readonly #cache = new BoundedCache<Source>(MAX_TEXT_BYTES / 4);

  private constructor(context: Context) {
    this.#context = context;
  }

  /** Reads every source once. */
  static async build(context: Context, blocks: readonly (readonly string[])[]): Promise<SourceIndex> {
    const { project: { guard }, monitor } = context;
    const index = new SourceIndex(context);
    for (const code of blocks) {
      for (const key of wordedLines([...code, ...bareLines(code)])) index.#holders.set(key, new Set());
    }
    // The code blocks of other pages are copies themselves, and every licence is much like another.
    const entries = walk(guard, guard.root, { gitignore: true, skipLinks: true, onError: () => {} });
    const paths = entries.map(({ real }) => real)
      .filter((path) => !documentTypeOf(path).isProse && !/[\\/](?:LICEN[CS]E|COPYING)[^\\/]*$/.test(path));
    for (const [done, path] of paths.entries()) {
      monitor?.progress(done, paths.length);
      await monitor?.pause();
      const source = index.load(path);
      const lines = source ? pinnableLines(source) : [];
      const commented = lines.filter((line) => /\S +(?:#|\/\/)/.test(line));
      for (const line of lines.concat(commented.flatMap((line) => bareLines([line])))) {
        index.#holders.get(keyOf(line))?.add(path);
      }
    }
    return index;
  }

  load(path: string): Source | undefined {
    const known = this.#cache.get(path);
    if (known) return known;
    const source = unlessRefused(() => sourceAt(this.#context.project, path));
    return source && this.#cache.set(path, source, source.text.length);
  }

  /** The files that have one of `wordedLines`. */
  holdersOfLine(line: string): ReadonlySet<string> {
    return this.#holders.get(line) ?? new Set();
  }

  /** The files that have a share of some `wordedLines`: those with the most first, and then the nearest to `document`. */
  holdersOf(lines: readonly string[], document: string, leastShare: number): string[] {
    const least = Math.ceil(leastShare * lines.length);
    const holders = lines.map((line) => this.holdersOfLine(line)).sort((a, b) => a.size - b.size);
    // A file with enough of the lines has one of the rarer ones, so the holders of the commonest are never listed.
    const candidates = new Set(holders.slice(0, lines.length - least + 1).flatMap((paths) => [...paths]));
    const countOf = (path: string): number => holders.reduce((sum, paths) => sum + Number(paths.has(path)), 0);
    return Array.from(candidates, (path) => ({ path, count: countOf(path) })).filter(({ count }) => count >= least)
      .map(({ path, count }) => ({ path, count, steps: stepsTo(document, path) }))
      .sort((a, b) => b.count - a.count || compareSteps(a.steps, b.steps)).map(({ path }) => path);
  }
}

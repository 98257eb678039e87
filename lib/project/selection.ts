// Applies the configs' `include` and `exclude` to a walk.
import { dirname } from "node:path";
import type { Config } from "./config.ts";
import type { Configs } from "./configs.ts";
import { type Candidate, GlobList } from "./glob_list.ts";
import { byFolder, isInside, relativePath } from "./paths.ts";

/** The globs of an `include` that matched no file. */
export interface UnmatchedGlobs {
  config: Config;
  globs: string[];
  /** Whether the whole `include` selects no file. */
  selectsNothing: boolean;
}

/**
 * Applies the configs' `include` and `exclude` to the walk of one folder. A config in a subfolder takes over from the
 * outer one, unless that excludes the subfolder: fixtures and vendored code have configs that are not the project's.
 * The methods may throw `NotLoaded`.
 */
export class Selection {
  readonly #configs: Configs;
  readonly #top: string;
  readonly #byFolder = new Map<string, Config>();
  readonly #lists = new Map<Config, { include?: GlobList; exclude?: GlobList }>();

  /** `top` is the real path of the walked folder. */
  constructor(configs: Configs, top: string) {
    this.#configs = configs;
    this.#top = top;
  }

  /** Whether a subfolder is so plainly excluded that the walk need not enter it. */
  skips(folder: string): boolean {
    const config = this.#configOf(dirname(folder));
    return this.#listsOf(config).exclude?.plainlyCovers(relativePath(config.folder, folder)) ?? false;
  }

  select(paths: readonly string[]): readonly string[] {
    const limited = new Map<Config, (Candidate & { path: string })[]>();
    for (const [folder, neighbours] of byFolder(paths)) {
      const config = this.#configOf(folder);
      if (!config.include && !config.exclude) continue;
      const candidates = limited.get(config) ?? [];
      limited.set(config, candidates);
      for (const path of neighbours) candidates.push({ path, relative: relativePath(config.folder, path) });
    }
    const leftOut = new Set<string>();
    for (const [config, candidates] of limited) {
      const { include, exclude } = this.#listsOf(config);
      const [included, excluded] = [include?.covered(candidates), exclude?.covered(candidates)];
      for (const candidate of candidates) {
        if (included?.has(candidate) === false || excluded?.has(candidate)) leftOut.add(candidate.path);
      }
    }
    return leftOut.size > 0 ? paths.filter((path) => !leftOut.has(path)) : paths;
  }

  /** Judges the `include` of each config whose whole folder was walked. `paths` are all that the walk gave. */
  unmatched(paths: readonly string[]): UnmatchedGlobs[] {
    return [...new Set([this.#configOf(this.#top), ...this.#byFolder.values()])].flatMap((config) => {
      const { include } = this.#listsOf(config);
      if (!include || !isInside(this.#top, config.folder)) return [];
      const candidates = paths.filter((path) => isInside(config.folder, path))
        .map((path) => ({ relative: relativePath(config.folder, path) }));
      const globs = include.unmatched(candidates);
      const selectsNothing = include.covered(candidates).size === 0;
      return selectsNothing || globs.length > 0 ? [{ config, globs, selectsNothing }] : [];
    });
  }

  #configOf(folder: string): Config {
    let config = this.#byFolder.get(folder);
    if (!config) {
      const outer = folder === this.#top ? undefined : this.#configOf(dirname(folder));
      const keepsOuter = outer && (!this.#configs.startsIn(folder) || this.#excludes(outer, folder));
      this.#byFolder.set(folder, config = keepsOuter ? outer : this.#configs.of(folder));
    }
    return config;
  }

  #excludes(config: Config, folder: string): boolean {
    const covered = this.#listsOf(config).exclude?.covered([{ relative: relativePath(config.folder, folder) }]);
    return covered !== undefined && covered.size > 0;
  }

  #listsOf(config: Config): { include?: GlobList; exclude?: GlobList } {
    let lists = this.#lists.get(config);
    if (!lists) {
      const { include, exclude } = config;
      lists = {
        include: include && new GlobList(include, "include"),
        exclude: exclude && new GlobList(exclude, "exclude"),
      };
      this.#lists.set(config, lists);
    }
    return lists;
  }
}

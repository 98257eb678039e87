// What Git ignores: by `.gitignore` files, by `info/exclude` and by the user's own file, unless it is tracked.
import { basename, dirname, join } from "node:path";
import { childPath, isInside } from "../paths.ts";
import { NAMES_FOLD } from "../real_paths.ts";
import { findUpward, hasGit } from "../root.ts";
import { foldCase, readGitText, toGitBytes } from "./files.ts";
import { isNestedRepository, repositoryAt } from "./repository.ts";
import { RuleFile } from "./rule_file.ts";
import { type Environment, gitSettings } from "./settings.ts";
import { TrackedFiles } from "./tracked_files.ts";

/** What all folders of a work tree share. */
interface WorkTree {
  /** A name or a pattern in the form in which they are compared. */
  spell(text: string): string;
  /** Reads the index on first use, which many runs never come to. */
  tracked(): TrackedFiles | undefined;
}

/** The ignore rules that judge the entries of one folder. */
export class FolderRules {
  readonly #tree: WorkTree;
  /** From the top of the work tree: empty, or ending in `/`. */
  readonly #folder: string;
  /** Innermost first, which is the order in which they decide. */
  readonly #files: readonly RuleFile[];

  /** `ownFiles` are the paths of the rule files that start to count in this folder. */
  constructor(tree: WorkTree, folder: string, ownFiles: readonly string[], outer: readonly RuleFile[] = []) {
    const own = ownFiles.map(readGitText).filter(Boolean).map((text) => new RuleFile(tree.spell(text), folder));
    this.#tree = tree;
    this.#folder = folder;
    this.#files = own.length > 0 ? [...own, ...outer] : outer;
  }

  /** Whether a rule ignores an entry. Whether this folder itself is ignored plays no part. */
  match(name: string, isFolder: boolean): boolean {
    if (this.#files.length === 0) return false;
    const spelled = this.#tree.spell(name);
    for (const file of this.#files) {
      const verdict = file.verdictOn(this.#folder, spelled, isFolder);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }

  /** Whether an entry is a tracked file, or a folder that holds one. */
  isTracked(name: string, isFolder: boolean): boolean {
    return this.#tree.tracked()?.has(this.#folder + this.#tree.spell(name), isFolder) ?? false;
  }

  /** Whether Git leaves out the entry at `path`. */
  ignores(path: string, isFolder: boolean): boolean {
    return this.match(basename(path), isFolder) && !this.isTracked(basename(path), isFolder);
  }

  /** The rules inside a subfolder. */
  enter(path: string, mayHaveRules = true): FolderRules {
    const folder = `${this.#folder}${this.#tree.spell(basename(path))}/`;
    return new FolderRules(this.#tree, folder, mayHaveRules ? [childPath(path, ".gitignore")] : [], this.#files);
  }
}

/** Finds the rules for any folder, from the top of its work tree or, with none, from the project's root. */
export class IgnoreRules {
  readonly #root: string;
  readonly #env: Environment;
  readonly #byFolder = new Map<string, FolderRules>();

  constructor(root: string, env: Environment) {
    this.#root = root;
    this.#env = env;
  }

  in(folder: string): FolderRules {
    let rules = this.#byFolder.get(folder);
    if (!rules) {
      rules = this.#isTop(folder) ? this.#atTop(folder) : this.in(dirname(folder)).enter(folder);
      this.#byFolder.set(folder, rules);
    }
    return rules;
  }

  #isTop(folder: string): boolean {
    if (dirname(folder) === folder) return true;
    if (isInside(folder, this.#root)) return hasGit(folder) || (folder === this.#root && !findUpward(folder, hasGit));
    return isNestedRepository(folder);
  }

  #atTop(top: string): FolderRules {
    const repository = repositoryAt(top);
    const { excludesFile, ignoresCase, hashBytes } = gitSettings(top, repository, this.#env);
    const fold = ignoresCase || NAMES_FOLD ? foldCase : (text: string): string => text;
    let tracked: TrackedFiles | undefined;
    const tree: WorkTree = {
      spell: (text) => fold(toGitBytes(text)),
      tracked: () => repository && (tracked ??= new TrackedFiles(repository.gitDir, hashBytes, fold)),
    };
    const files = [join(top, ".gitignore"), repository && join(repository.commonDir, "info", "exclude"), excludesFile];
    return new FolderRules(tree, "", files.filter((path) => path !== undefined));
  }
}

import ignore, { type Ignore } from "npm:ignore@7";
import { dirname, join } from "node:path";
import { decodeText } from "../text/encoding.ts";
import { MAX_TEXT_BYTES } from "../text/limits.ts";
import { isBlank, splitLines } from "../text/lines.ts";
import { escapeRegex } from "../text/patterns.ts";
import { kindOf, readFile } from "./disk.ts";
import { childPath, relativePath } from "./paths.ts";
import { NAMES_FOLD } from "./real_paths.ts";
import { findUpward, hasGit } from "./root.ts";

interface RuleFile {
  folder: string;
  rules: Ignore;
  /** Matches every path that some rule may match, at a fraction of the cost. */
  mayMatch: RegExp;
}

/** The `.gitignore` rules that judge the entries of one folder. */
export class FolderRules {
  /** Innermost first, which is the order in which they decide. */
  readonly #files: readonly RuleFile[];

  constructor(files: readonly RuleFile[] = []) {
    this.#files = files;
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (const { folder, rules, mayMatch } of this.#files) {
      mayMatch.lastIndex = folder.length;
      if (!mayMatch.test(path)) continue;
      const { ignored, unignored } = rules.test(relativePath(folder, path) + (isFolder ? "/" : ""));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** The rules inside a subfolder. Whether the subfolder itself is ignored plays no part in them. */
  enter(folder: string, mayHaveRules = true): FolderRules {
    const outer = this.#files.map((file) => {
      const relative = relativePath(file.folder, folder);
      if (!file.rules.ignores(`${relative}/`)) return file;
      return { ...file, rules: newRules().add(file.rules).add(`!/${relative.replace(/[\\*?[\]]/g, "\\$&")}/`) };
    });
    const own = mayHaveRules
      ? [join(".git", "info", "exclude"), ".gitignore"].flatMap((name) => rulesIn(folder, name))
      : [];
    return new FolderRules(own.length > 0 ? [ruleFile(folder, own.join("\n")), ...outer] : outer);
  }
}

/** The longest text that every path a rule matches must hold: "" when there is none. */
function literalOf(rule: string): string {
  const runs = rule.replace(/[[\\].*/s, "").split(/[\s*?/!]/);
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
}

function ruleFile(folder: string, text: string): RuleFile {
  const literals = splitLines(text).filter((line) => !isBlank(line) && !line.startsWith("#")).map(literalOf);
  const mayMatch = new RegExp(literals.map(escapeRegex).join("|"), NAMES_FOLD ? "gi" : "g");
  return { folder, rules: newRules().add(text), mayMatch };
}

function newRules(): Ignore {
  return ignore({ ignorecase: NAMES_FOLD, allowRelativePaths: true });
}

function rulesIn(folder: string, name: string): string[] {
  const path = childPath(folder, name);
  try {
    return kindOf(path) === "file" ? [decodeText(readFile(path, MAX_TEXT_BYTES)!, path).text] : [];
  } catch {
    // Git, too, goes on without a rule file that it cannot read.
    return [];
  }
}

/** Finds the rules for any folder, from the top of its repository or, with none, from the project's root. */
export class IgnoreRules {
  readonly #root: string;
  readonly #byFolder = new Map<string, FolderRules>();

  constructor(root: string) {
    this.#root = root;
  }

  in(folder: string): FolderRules {
    let rules = this.#byFolder.get(folder);
    if (!rules) {
      const parent = dirname(folder);
      const isTop = parent === folder || hasGit(folder) || (folder === this.#root && !findUpward(folder, hasGit));
      this.#byFolder.set(folder, rules = (isTop ? new FolderRules() : this.in(parent)).enter(folder));
    }
    return rules;
  }
}

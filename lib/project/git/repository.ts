// Where a work tree keeps its repository.
import { resolve } from "node:path";
import { kindOf } from "../disk.ts";
import { childPath } from "../paths.ts";
import { readGitText } from "./files.ts";

export interface Repository {
  /** The folder with this work tree's own files, such as `HEAD` and `index`. */
  gitDir: string;
  /** The folder with what all work trees of the repository share, such as `config` and `info`. */
  commonDir: string;
}

/** The repository of the work tree whose top is `folder`. In a linked work tree or a submodule, `.git` is a file. */
export function repositoryAt(folder: string): Repository | undefined {
  const dotGit = childPath(folder, ".git");
  const kind = kindOf(dotGit);
  const target = kind === "file" ? /^gitdir: (.+)/.exec(readGitText(dotGit))?.[1] : undefined;
  if (kind !== "folder" && target === undefined) return undefined;
  const gitDir = resolve(folder, target ?? ".git");
  return { gitDir, commonDir: resolve(gitDir, readGitText(childPath(gitDir, "commondir")).trimEnd()) };
}

/** Whether a subfolder is a repository of its own. To Git, a `.git` folder with no `HEAD` is a leftover. */
export function isNestedRepository(folder: string): boolean {
  const repository = repositoryAt(folder);
  if (!repository) return false;
  return repository.gitDir !== childPath(folder, ".git") || kindOf(childPath(repository.gitDir, "HEAD")) === "file";
}

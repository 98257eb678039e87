// The few of Git's settings that decide what is ignored, from all the places that Git takes them from.
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import process from "node:process";
import { unlessRefused } from "../../diagnostics/mod.ts";
import { RealPaths } from "../real_paths.ts";
import { foldCase, readGitText } from "./files.ts";
import { compilePattern } from "./pattern.ts";
import type { Repository } from "./repository.ts";
import { parseSettings, type Setting } from "./settings_syntax.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

export interface GitSettings {
  /** The absolute path of the user's own ignore file. */
  excludesFile: string | undefined;
  ignoresCase: boolean;
  /** The length of an object's id in the index. */
  hashBytes: number;
}

/** Git allows includes ten deep. The count also ends files that include each other many times over. */
const MAX_INCLUDES = { depth: 10, count: 200 };

/** The settings for the work tree at `top`. With no repository, they are the user's and the system's. */
export function gitSettings(top: string, repository: Repository | undefined, env: Environment): GitSettings {
  const home = env.HOME || env.USERPROFILE;
  const configHome = env.XDG_CONFIG_HOME || (home && join(home, ".config"));
  const inConfigHome = (name: string): string | undefined => (configHome ? join(configHome, "git", name) : undefined);
  const files = [
    isTrue(env.GIT_CONFIG_NOSYSTEM) ? undefined : env.GIT_CONFIG_SYSTEM ?? systemFile(env),
    ...env.GIT_CONFIG_GLOBAL === undefined
      ? [inConfigHome("config"), home && join(home, ".gitconfig")]
      : [env.GIT_CONFIG_GLOBAL],
    repository && join(repository.commonDir, "config"),
  ].flatMap((path) => (path ? [resolve(top, path)] : []));

  const collect = (remoteUrls: readonly string[]): Setting[] => {
    const reader = new SettingsReader({ home, repository, remoteUrls });
    for (const path of files) reader.addFile(path);
    if (repository && isTrue(valueOf("extensions.worktreeconfig", reader.settings))) {
      reader.addFile(join(repository.gitDir, "config.worktree"));
    }
    reader.add(settingsIn(env), top);
    return reader.settings;
  };
  let settings = collect([]);
  // A condition on a remote's URL also sees the remotes that are set after it.
  if (settings.some(({ key }) => key.startsWith("includeif.hasconfig:"))) {
    settings = collect(settings.filter(({ key }) => /^remote\..+\.url$/.test(key)).map(({ value }) => value));
  }
  const excludesFile = valueOf("core.excludesfile", settings) ?? inConfigHome("ignore");
  return {
    excludesFile: excludesFile ? resolve(top, withHome(excludesFile, home)) : undefined,
    ignoresCase: isTrue(valueOf("core.ignorecase", settings)),
    hashBytes: valueOf("extensions.objectformat", settings) === "sha256" ? 32 : 20,
  };
}

/** What the conditions of includes are judged by. */
interface Conditions {
  home: string | undefined;
  repository: Repository | undefined;
  remoteUrls: readonly string[];
}

/** Gathers settings in order, with those of an included file in the place of its include. */
class SettingsReader {
  readonly settings: Setting[] = [];
  readonly #conditions: Conditions;
  #includes = 0;

  constructor(conditions: Conditions) {
    this.#conditions = conditions;
  }

  addFile(path: string, depth = 0): void {
    this.add(parseSettings(readGitText(path)), dirname(path), depth);
  }

  /** `folder` is where the paths of includes start from. */
  add(settings: readonly Setting[], folder: string, depth = 0): void {
    for (const setting of settings) {
      this.settings.push(setting);
      const include = /^include(?:if\.(.+))?\.path$/.exec(setting.key);
      if (!include || (include[1] !== undefined && !this.#holds(include[1], folder))) continue;
      if (depth >= MAX_INCLUDES.depth || ++this.#includes > MAX_INCLUDES.count) continue;
      this.addFile(resolve(folder, withHome(setting.value, this.#conditions.home)), depth + 1);
    }
  }

  #holds(condition: string, folder: string): boolean {
    const { home, repository, remoteUrls } = this.#conditions;
    const [, kind, pattern] = /^(gitdir|gitdir\/i|onbranch|hasconfig:remote\.\*\.url):(.*)/.exec(condition) ?? [];
    if (!kind || !repository) return false;
    if (kind.startsWith("hasconfig")) return remoteUrls.some(compilePattern(pattern));
    const glob = pattern.endsWith("/") ? `${pattern}**` : pattern;
    if (kind === "onbranch") {
      const branch = /^ref: refs\/heads\/(.+)/.exec(readGitText(join(repository.gitDir, "HEAD")))?.[1];
      return branch !== undefined && compilePattern(glob)(branch);
    }
    const spell = kind === "gitdir" ? (text: string): string => text : foldCase;
    const anchored = glob.startsWith("./")
      ? realSpelling(folder) + glob.slice(1)
      : withHome(glob, home && realSpelling(home));
    return compilePattern(spell(isAbsolute(anchored) ? anchored : `**/${anchored}`))(
      spell(realSpelling(repository.gitDir)),
    );
  }
}

/** A path as conditions see it: with its links resolved, and `/` between its parts. */
function realSpelling(path: string): string {
  const real = isAbsolute(path) && unlessRefused(() => new RealPaths().entry(resolve(path)).path);
  return (real || path).replaceAll(sep, "/");
}

function systemFile(env: Environment): string | undefined {
  if (process.platform !== "win32") return "/etc/gitconfig";
  return env.ProgramFiles && join(env.ProgramFiles, "Git", "etc", "gitconfig");
}

/** The settings of `GIT_CONFIG_COUNT`, and then those that `git -c` hands to its hooks. */
function settingsIn(env: Environment): Setting[] {
  const pairs: [string, string][] = [];
  for (let index = 0; index < Number(env.GIT_CONFIG_COUNT); index++) {
    const key = env[`GIT_CONFIG_KEY_${index}`];
    if (key === undefined) break;
    pairs.push([key, env[`GIT_CONFIG_VALUE_${index}`] ?? ""]);
  }
  for (const [, key, value] of env.GIT_CONFIG_PARAMETERS?.matchAll(/'([^'=]+)(?:'='|=)((?:'\\.'|[^'])*)'/g) ?? []) {
    pairs.push([key, value.replace(/'\\(.)'/g, "$1")]);
  }
  return pairs.map(([key, value]) => ({ key: key.replace(/^[^.]+|\.[^.]+$/g, foldCase), value }));
}

function valueOf(key: string, settings: readonly Setting[]): string | undefined {
  return settings.findLast((setting) => setting.key === key)?.value;
}

function isTrue(value: string | undefined): boolean {
  return /^(?:true|yes|on|-?0*[1-9]\d*)$/i.test(value ?? "");
}

function withHome(path: string, home: string | undefined): string {
  return home && /^~(?:\/|$)/.test(path) ? home + path.slice(1) : path;
}

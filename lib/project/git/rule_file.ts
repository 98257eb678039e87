import { compilePattern } from "./pattern.ts";

interface Rule {
  isNegated: boolean;
  isForFolders: boolean;
  /** Whether it matches the path from its file's folder. Any other rule matches a name at any depth. */
  isAnchored: boolean;
  pattern: string;
  /** Plain text that every match holds, and that its last name ends with. They rule out nearly every path. */
  held: string;
  end: string;
  matches?: (path: string) => boolean;
}

/** The rules of one ignore file. A walk asks them about every name that it meets, so most are never tried. */
export class RuleFile {
  /** Last first, which is the order in which they decide. */
  readonly #rules: Rule[];
  /** The rules that can match a name, by the code of its last character. */
  readonly #byLastCharacter: Rule[][] = [];
  readonly #folderLength: number;

  /** `folder` is the path from the top of the work tree to the rules' own folder: empty, or ending in `/`. */
  constructor(text: string, folder: string) {
    this.#rules = text.split(/\r?\n|\r$/).flatMap((line) => parseRule(line) ?? []).reverse();
    this.#folderLength = folder.length;
  }

  /** Whether the rules ignore an entry of `folder`, or undefined when none of them speaks of it. */
  verdictOn(folder: string, name: string, isFolder: boolean): boolean | undefined {
    const candidates = this.#byLastCharacter[name.charCodeAt(name.length - 1)] ??= this.#rules
      .filter(({ end }) => end === "" || end.at(-1) === name.at(-1));
    let path: string | undefined;
    for (const rule of candidates) {
      if ((rule.isForFolders && !isFolder) || !name.endsWith(rule.end)) continue;
      const subject = rule.isAnchored ? path ??= folder.slice(this.#folderLength) + name : name;
      if (!subject.includes(rule.held)) continue;
      if ((rule.matches ??= compilePattern(rule.pattern))(subject)) return !rule.isNegated;
    }
    return undefined;
  }
}

function parseRule(line: string): Rule | undefined {
  if (line.startsWith("#")) return undefined;
  const isNegated = line.startsWith("!");
  const written = withoutTrailingSpaces(line).slice(isNegated ? 1 : 0);
  const isForFolders = written.endsWith("/");
  const path = isForFolders ? written.slice(0, -1) : written;
  const pattern = path.replace(/^\//, "");
  if (pattern === "") return undefined;
  const held = pattern.split(/[[\\]/, 1)[0].split(/[*?/]/).reduce((a, b) => (b.length > a.length ? b : a));
  const end = pattern.split(/[*?[\]\\/]/).at(-1)!;
  return { isNegated, isForFolders, isAnchored: path.includes("/"), pattern, held, end };
}

/** A backslash keeps the space after it. */
function withoutTrailingSpaces(line: string): string {
  let end = 0;
  for (let at = 0; at < line.length; at++) {
    if (line[at] === " ") continue;
    if (line[at] === "\\") at++;
    end = at + 1;
  }
  return line.slice(0, end);
}

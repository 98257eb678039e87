// Parses a doctitle file.
import { type Diagnostic, DocsnipError, inputErrorOrThrow, quote } from "../../diagnostics/mod.ts";
import { isBlank, splitLines } from "../../text/lines.ts";
import { loadTimeLimit, type TimeLimit } from "../../text/patterns.ts";
import { pythonRegex } from "../../text/python_regex.ts";
import { suggest } from "../../diagnostics/suggest.ts";

/** A doctitle file: shared texts by title, and how they are written into other files. */
export interface Docsrc {
  /** In the order of their definition. */
  sections: Map<string, string[]>;
  /** What marks a line as a docline. */
  symbol: string;
  /** The spaces for each tab of a prefix in a `.py` file; 0 keeps tabs. */
  tabWidth: number;
  trimsDoclines: boolean;
  /** Keeps the absolute paths that the file's filter accepts. */
  filter(paths: readonly string[]): string[];
}

interface Settings extends Omit<Docsrc, "sections" | "filter"> {
  comment: string;
  titlePattern?: RegExp;
  pathPattern?: RegExp;
}

function notBlank(value: string): string {
  if (isBlank(value)) throw new DocsnipError("the value cannot be blank");
  return value;
}

const KEYS: Record<string, (value: string) => Partial<Settings>> = {
  REGEX_SOURCE_FILTER: (value) => ({ pathPattern: isBlank(value) ? undefined : pythonRegex(value.trimStart()) }),
  REGEX_FIND_DOCTITLE: (value) => ({ titlePattern: pythonRegex(value.trimStart()) }),
  STARTSYMB_IN_DOC: (value) => ({ symbol: notBlank(value) }),
  PROFILE_PYTHON_SPACENBR_FOR_A_TAB: (value) => {
    if (!/^[-+]?\d{1,3}$/.test(value.trim())) throw new DocsnipError(`${quote(value.trim())} is not a tab width`);
    return { tabWidth: Math.max(0, Number(value)) };
  },
  REMOVE_FINAL_SPACES_IN_NEW_DOCLINES: (value) => ({ trimsDoclines: value.trim() === "True" }),
  COMMENT_STARTSTRING: (value) => ({ comment: notBlank(value).trim() }),
};

/** Parses a doctitle file. `name` is for messages. */
export async function parseDocsrc(text: string, name: string, warn: (diagnostic: Diagnostic) => void): Promise<Docsrc> {
  const withinTime: TimeLimit = text.includes("REGEX_") ? await loadTimeLimit() : (_what, match) => match();
  const sections = new Map<string, string[]>();
  const settings: Settings = { symbol: "| | ", tabWidth: 4, trimsDoclines: true, comment: "###" };
  let open: string[] | "header" | undefined;

  const warnAt = (line: number, message: string): void =>
    warn({ severity: "warning", code: "bad-config", file: name, line, message });
  const read = (line: string, number: number): void => {
    if (line.startsWith(settings.comment)) return;
    if (line.trim() === "[pimydoc]") return void (open = "header");
    const titlePattern = settings.titlePattern ?? /^\[(?<doctitle>.+)\]$/s;
    const match = titlePattern.exec(line);
    if (!match && line !== line.trimEnd() && titlePattern.test(line.trimEnd())) {
      warnAt(number, "this is not a title, as white space follows it");
    }
    if (match) {
      const title = match.groups?.doctitle;
      if (!title) throw new DocsnipError("REGEX_FIND_DOCTITLE matches here, but gives no doctitle group");
      if (sections.has(title)) throw new DocsnipError(`the doctitle ${quote(title)} is defined twice`);
      sections.set(title, open = []);
    } else if (open !== "header") open?.push(line);
    else if (line.includes(":")) Object.assign(settings, parseSetting(line));
    else if (!isBlank(line)) warnAt(number, "this is not KEY:VALUE, and is ignored");
  };

  let number = 0;
  try {
    withinTime("REGEX_FIND_DOCTITLE", () => splitLines(text).forEach((line) => read(line, ++number)));
  } catch (caught) {
    throw inputErrorOrThrow(caught).with({ code: "bad-config", place: { file: name, line: number }, exitCode: 2 });
  }
  const { symbol, tabWidth, trimsDoclines, pathPattern } = settings;
  const filter = (paths: readonly string[]): string[] =>
    pathPattern ? withinTime("REGEX_SOURCE_FILTER", () => paths.filter((path) => pathPattern.test(path))) : [...paths];
  return { sections, symbol, tabWidth, trimsDoclines, filter };
}

function parseSetting(line: string): Partial<Settings> {
  const colon = line.indexOf(":");
  const key = line.slice(0, colon).trim();
  if (Object.hasOwn(KEYS, key)) return KEYS[key](line.slice(colon + 1));
  throw new DocsnipError(`unknown key ${quote(key)}`, { hint: suggest(key, Object.keys(KEYS), "the keys are") });
}

// Documentation files, and the sections that their `#` headings cut them into.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { expandTabs } from "../../text/indent.ts";
import { splitLines } from "../../text/lines.ts";
import type { Workspace } from "../kit/workspace.ts";

/** Markdown that may hold markers: a section, or the text of a comment. */
export interface Excerpt {
  /** Its file, relative to the working folder. */
  file: string;
  firstLine: number;
  lines: string[];
}

/** By name in composed form. */
export type Sections = ReadonlyMap<string, Excerpt>;

/** Whether a line of a documentation file ends the open section. */
export function isSectionBoundary(line: string): boolean {
  return line.startsWith("#") && !line.startsWith("##");
}

/** The documentation files loaded so far in a run. */
export class Library {
  /** Where two files have a name, the section of the one that was loaded first. */
  readonly sections: Map<string, Excerpt> = new Map();
  readonly #files: Workspace;
  readonly #byRealPath = new Map<string, Sections>();

  constructor(files: Workspace) {
    this.#files = files;
  }

  load(path: string): Sections {
    const real = this.#files.realPath(path);
    let sections = this.#byRealPath.get(real);
    if (!sections) {
      sections = parseSections(this.#files.readText(path), this.#files.nameOf(path));
      this.#byRealPath.set(real, sections);
      for (const [name, section] of sections) if (!this.sections.has(name)) this.sections.set(name, section);
    }
    return sections;
  }

  /** Loads a file, or every text file below a folder. A missing path is passed over. */
  preload(path: string): void {
    const kind = this.#files.kindOf(path);
    if (kind === "folder") {
      for (const entry of this.#files.walk(path)) if (!this.#files.isBinary(entry.path)) this.load(entry.path);
    } else if (kind) this.load(path);
  }
}

function parseSections(text: string, file: string): Sections {
  const sections = new Map<string, Excerpt>();
  let open: Excerpt | undefined;
  for (const [index, line] of splitLines(text).entries()) {
    if (!isSectionBoundary(line)) {
      open?.lines.push(expandTabs(line));
      continue;
    }
    const name = line.slice(1).trim().normalize();
    const earlier = sections.get(name);
    if (earlier) {
      throw new DocsnipError(`the section name ${quote(name)} is already used on line ${earlier.firstLine - 1}`, {
        code: "bad-marker",
        place: { file, line: index + 1 },
      });
    }
    open = name === "" ? undefined : { file, firstLine: index + 2, lines: [] };
    if (open) sections.set(name, open);
  }
  return sections;
}

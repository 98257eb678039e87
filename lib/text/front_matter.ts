// The YAML or TOML at the top of a Markdown file.

const OPENING = /^(---|\+\+\+)[ \t]*\n/;
/** The first line that is neither blank nor a comment. */
const FIRST_ENTRY = /^[ \t]*([^\s#].*)/m;

/** The length of the YAML or TOML front matter that a text with LF line ends starts with, or 0. */
export function frontMatterLength(text: string): number {
  const [opening, marks] = OPENING.exec(text) ?? [];
  if (opening === undefined) return 0;
  const isYaml = marks === "---";
  const closing = (isYaml ? /\n(?:---|\.\.\.)[ \t]*\n/ : /\n\+\+\+[ \t]*\n/).exec(text);
  if (!closing) return 0;
  // Between two rules there may also be prose.
  const entry = FIRST_ENTRY.exec(text.slice(opening.length, closing.index))?.[1];
  return entry === undefined || isData(entry, marks) ? closing.index + closing[0].length : 0;
}

function isData(entry: string, marks: string): boolean {
  return (marks === "---" ? /^\{|^(?:[\w"'$@.-]|\p{L}).*?:(?:\s|$)/u : /^\[|=/).test(entry);
}

/** Follows the first lines of a document. Unlike `frontMatterLength`, it must answer before it has seen the end. */
export class FrontMatterReader {
  /** Whether the line last read is an entry of front matter, or stands below one. */
  isInside = false;
  /** Whether no later line can be front matter. */
  isOver = false;
  #marks: string | undefined;

  read(line: string): void {
    if (this.isOver) return;
    const text = line.trimEnd();
    if (this.#marks === undefined) {
      // A byte order mark may come decoded or not.
      this.#marks = /^(?:\ufeff|\xef\xbb\xbf)?(---|\+\+\+)$/.exec(text)?.[1];
      this.isOver = this.#marks === undefined;
    } else if (text === this.#marks || text === "...") {
      this.isInside = false;
      this.isOver = true;
    } else if (!this.isInside && FIRST_ENTRY.test(text)) {
      this.isInside = isData(text.trimStart(), this.#marks);
      this.isOver = !this.isInside;
    }
  }
}

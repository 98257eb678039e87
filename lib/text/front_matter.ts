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
  const isData = entry === undefined || (isYaml ? /^\{|^(?:[\w"'$@.-]|\p{L}).*?:(?:\s|$)/u : /^\[|=/).test(entry);
  return isData ? closing.index + closing[0].length : 0;
}

// The indentation and quote marks that stand before the lines of a Markdown block.

/** The indentation and quote marks that a line starts with. */
export function prefixOf(line: string): string {
  return /^[ \t>]*/.exec(line)![0];
}

/** A line less as much of a prefix's indentation as it has. Undefined when it lacks one of the quote marks. */
export function withoutPrefix(line: string, prefix: string): string | undefined {
  let at = 0;
  for (const sign of prefix) {
    if (sign === ">") {
      while (line[at] === " ") at++;
      if (line[at++] !== ">") return undefined;
    } else if (line[at] === " " || line[at] === "\t") at++;
  }
  return line.slice(at);
}

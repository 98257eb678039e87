// Whether a doc comment's text differs from the right one only as gofmt respells it.
import { indentOf } from "../../../text/indent.ts";
import { isBlank, splitLines } from "../../../text/lines.ts";

export const LIST_MARKER = /^(?:[-+*•]|\d+[.)])[ \t]+(?=\S)/;

/** A line that is not blank. */
interface Line {
  /** With gofmt's list markers and quotation marks, and no heading's sign. */
  words: string;
  indent: string;
  isAfterBlank: boolean;
}

/** gofmt indents lists and code anew, sets them off with blank lines, and marks old-style headings. */
export function isAsGofmtLeftIt(old: string, right: string): boolean {
  const [was, now] = [linesOf(old), linesOf(right)];
  return was.length === now.length && was.every((line, at) => {
    if (line.words !== now[at].words) return false;
    if (at === 0) return true;
    const [above, lineNow, aboveNow] = [was[at - 1], now[at], now[at - 1]];
    if (line.indent.startsWith("\t") && above.indent.startsWith("\t")) {
      const steps = [line.indent.length - above.indent.length, lineNow.indent.length - aboveNow.indent.length];
      return steps[0] === steps[1] && line.isAfterBlank === lineNow.isAfterBlank;
    }
    if (line.indent === "" && lineNow.indent !== "") return false;
    return line.isAfterBlank === lineNow.isAfterBlank || line.indent !== "" || above.indent !== "";
  });
}

function linesOf(text: string): Line[] {
  return splitLines(text).flatMap((line, at, all) => {
    if (isBlank(line)) return [];
    const words = line.trim().replace(LIST_MARKER, (marker) => `${/\d+/.exec(marker)?.[0] ?? ""}- `)
      .replace(/^#\s+/, "").replaceAll("“", "``").replaceAll("”", "''");
    return [{ words, indent: indentOf(line), isAfterBlank: at > 0 && isBlank(all[at - 1]) }];
  });
}

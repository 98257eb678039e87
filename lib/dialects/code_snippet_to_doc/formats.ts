// How markers and code blocks are written in Markdown and in reStructuredText.
import { basename } from "node:path";
import { isBlank, joinLines } from "../../text/lines.ts";
import { fenceFor } from "../../text/markup.ts";

/** The markers and the code blocks of one kind of document. */
export interface Format {
  /** What a start marker's line opens with, up to its fields. */
  start: RegExp;
  /** What ends the last field, when the line's end does not. */
  closer?: string;
  end: RegExp;
  /** Whether a marker in a code block is plain text. */
  codeHidesMarkers: boolean;
  /** Follows lines from the top, and tells of each whether it belongs to a code block. */
  followCode(): (line: string) => boolean;
  /** All that stands between two markers, with LF line ends. */
  body(lines: readonly string[], language: string): string;
}

const MARKDOWN: Format = {
  start: /^\s*<!--\s*code_snippet_start:/,
  closer: "-->",
  end: /^\s*<!--\s*code_snippet_end\s*-->/,
  codeHidesMarkers: true,
  followCode() {
    let open = "";
    return (line) => {
      const fence = fenceIn(line);
      if (open === "") return (open = fence) !== "";
      if (fence.startsWith(open) && fence === line.trim()) open = "";
      return true;
    };
  },
  body(lines, language) {
    const fence = fenceFor(lines.map(fenceIn).join(" "));
    return joinLines(["", fence + language, ...lines, fence, ""]);
  },
};

const RST_INDENT = "   ";

const RST: Format = {
  start: /^\s*\.\.\s+code_snippet_start:/,
  end: /^\s*\.\.\s+code_snippet_end\s*$/,
  codeHidesMarkers: false,
  followCode() {
    let isCode = false;
    return (line) =>
      isCode = line.startsWith(".. code-block::") || (isCode && (isBlank(line) || line.startsWith(RST_INDENT)));
  },
  body(lines, language) {
    const indented = lines.map((line) => (isBlank(line) ? "" : RST_INDENT + line));
    return joinLines(["", `.. code-block:: ${language}`, "", ...indented, ""]);
  },
};

export function formatOf(path: string): Format {
  const decisive = basename(path).toLowerCase().split(".").findLast((part) => part === "md" || part === "rst");
  return decisive === "rst" ? RST : MARKDOWN;
}

/** The marks of a fence line, or "". Unlike in CommonMark, any indentation may come first. */
function fenceIn(line: string): string {
  const [opening, fence] = /^\s*(`{3,}|~{3,})/.exec(line) ?? ["", ""];
  return fence.startsWith("`") && line.includes("`", opening.length) ? "" : fence;
}

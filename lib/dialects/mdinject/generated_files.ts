// The fork's `file=` option, by which a snippet becomes a file of its own.
import { dirname, join } from "node:path";
import { DocsnipError, inputErrorOrThrow, quote } from "../../diagnostics/mod.ts";
import { firstLineEnd, withLineEnds } from "../../text/lines.ts";
import type { Run } from "../dialect.ts";
import type { Snippet } from "./catalog.ts";

export interface Generation {
  /** The folder that the paths in a marker's options start from. */
  folder: string;
  /** For a file whose header and footer have no line end to go by. */
  lineEnd: string;
  /** What follows the footer, with LF line ends. */
  notice: string;
}

/** Proposes a file for each snippet that asks for one with `file=`, and returns their paths. */
export function generateFiles(snippets: readonly Snippet[], generation: Generation, run: Run): string[] {
  return snippets.flatMap((snippet) => {
    try {
      return generate(snippet, generation, run) ?? [];
    } catch (caught) {
      run.report(inputErrorOrThrow(caught).toDiagnostic(snippet.place));
      return [];
    }
  });
}

function generate(snippet: Snippet, { folder, lineEnd, notice }: Generation, run: Run): string | undefined {
  const { files, report } = run;
  const pathIn = (key: string): string | undefined => {
    const value = snippet.options.split("&").findLast((pair) => pair.startsWith(`${key}=`))?.slice(key.length + 1);
    return value ? join(folder, value.replaceAll("\\", "/")) : undefined;
  };
  const path = pathIn("file");
  if (path === undefined) return undefined;
  const real = files.guard.admit(path, "write").path;
  if (real === files.realPath(snippet.place.file)) {
    throw new DocsnipError("file= names the snippet's own source", { code: "bad-marker" });
  }

  const [header, footer] = ["header", "footer"].map((key) => {
    const named = pathIn(key);
    if (named !== undefined && !files.kindOf(named)) {
      report({
        severity: "warning",
        code: "no-source",
        ...snippet.place,
        message: `no ${key} file ${quote(files.nameOf(named))}`,
      });
    }
    // A file that was its own header or footer would grow with every run.
    const found = [named, join(dirname(path), `_${key}.md`), join(folder, `_${key}.md`)]
      .find((candidate) => candidate !== undefined && files.kindOf(candidate) && files.realPath(candidate) !== real);
    return found === undefined ? "" : files.readText(found);
  });
  const ownLineEnd = firstLineEnd(header + footer + lineEnd);
  files.propose(path, header + withLineEnds(snippet.code(), ownLineEnd) + footer + withLineEnds(notice, ownLineEnd));
  return path;
}

import { extname } from "node:path";
import { DocsnipError, inputError, quote } from "../../text/diagnostics.ts";
import type { Run } from "../dialect.ts";

/** A folder of sources or documents, or a single file. */
export interface Tree {
  root: string;
  extensions: readonly string[];
}

/** The text files of a tree. A root that is one file counts whatever its name. */
export function filesIn({ root, extensions }: Tree, run: Run): string[] {
  const { files } = run;
  const kind = files.kindOf(root);
  if (!kind) throw new DocsnipError(`no file or folder ${quote(root)}`);
  if (kind !== "folder") return [root];
  const paths = files.walk(root, { skipLinks: true }).map(({ path }) => path);
  return paths.filter((path) => extensions.includes(extname(path)) && attempt(path, run, () => !files.isBinary(path)));
}

/** The result of some work on a file. A failure is reported, so that the other files still get their turn. */
export function attempt<T>(path: string, { files, report }: Run, work: () => T): T | undefined {
  try {
    return work();
  } catch (caught) {
    report(inputError(caught).toDiagnostic({ file: files.nameOf(path) }));
    return undefined;
  }
}

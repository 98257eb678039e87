// Listing the sources or the documents that a flag names.
import { extname } from "node:path";
import type { Run } from "../dialect.ts";
import { attempt, isFolder } from "../kit/documents.ts";

/** A folder of sources or documents, or a single file. */
export interface Tree {
  root: string;
  extensions: readonly string[];
}

/** The text files of a tree. A root that is one file counts whatever its name. */
export function filesIn({ root, extensions }: Tree, run: Run): string[] {
  const { files } = run;
  if (!isFolder(root, run)) return [root];
  const paths = files.walk(root, { skipLinks: true }).map(({ path }) => path);
  return paths.filter((path) => extensions.includes(extname(path)) && attempt(path, run, () => !files.isBinary(path)));
}

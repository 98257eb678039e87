// `extract`: the text of every named snippet, as data or as one file a snippet.
import { extname } from "node:path";
import { DocsnipError, inputErrorOrThrow } from "../diagnostics/mod.ts";
import { kindOf, readFile } from "../project/disk.ts";
import { findDocuments } from "../project/documents.ts";
import { OutDir } from "../project/out_dir.ts";
import { relativePath } from "../project/paths.ts";
import { changesFile, type Proposal } from "../project/writer.ts";
import { whenLoaded } from "../runtime/lazy.ts";
import { ioError } from "../runtime/system_errors.ts";
import { toUtf8 } from "../text/bytes.ts";
import { applyProposals } from "./apply.ts";
import type { Context } from "./context.ts";
import { definitionsIn, textOf } from "./file_snippets.ts";
import { sourceAt } from "./inventory.ts";

export interface ExtractedFile {
  path: string;
  /** How messages name the file. */
  file: string;
  snippets: { name: string; line: number; text: string }[];
}

/** The snippets of the files that `paths` name or hold. No file below `skippedFolder`, a real path, is read. */
export async function extract(
  { project, findings }: Context,
  paths: readonly string[],
  skippedFolder?: string,
): Promise<ExtractedFile[]> {
  const resolver = project.resolver();
  const files: ExtractedFile[] = [];
  const found = await findDocuments(project, paths, {
    access: "read",
    onError: findings.addError,
    report: findings.add,
    enters: ({ real }) => real !== skippedFolder,
  });
  for (const path of found.keys()) {
    try {
      const source = sourceAt(project, path);
      const definitions = source ? definitionsIn(source, findings.addError) : [];
      if (!source || definitions.length === 0) continue;
      if (source.warning) findings.add({ severity: "warning", code: "encoding", message: source.warning });
      const extracted: ExtractedFile = { path, file: source.name, snippets: [] };
      for (const definition of definitions) {
        const { name, line } = definition;
        try {
          extracted.snippets.push({ name, line, text: await whenLoaded(() => textOf(definition, source, resolver)) });
        } catch (caught) {
          findings.add(inputErrorOrThrow(caught).toDiagnostic({ file: source.name, line }));
        }
      }
      files.push(extracted);
    } catch (caught) {
      findings.addError(inputErrorOrThrow(caught));
    }
  }
  return files;
}

/** Writes each snippet to `folder/SOURCE/NAME.EXT`. Returns how many files changed. */
export async function extractInto(context: Context, paths: readonly string[], folder: string): Promise<number> {
  const { project: { guard }, findings } = context;
  const outDir = new OutDir(guard, folder);
  const proposals: Proposal[] = [];
  for (const { path, file, snippets } of await extract(context, paths, outDir.path)) {
    for (const { name, line, text } of snippets) {
      try {
        const target = outDir.target(fileFor(relativePath(guard.root, path), name));
        proposals.push({ ...target, before: contentOf(target), after: toUtf8(text) });
      } catch (caught) {
        findings.add(inputErrorOrThrow(caught).toDiagnostic({ file, line }));
      }
    }
  }
  return (await applyProposals(context, proposals.filter(changesFile))).length;
}

/** `SOURCE/NAME.EXT`. Percent-encoding keeps each name one plain, distinct file name on every system. */
function fileFor(source: string, name: string): string {
  const encode = (character: string): string =>
    [...toUtf8(character)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
  const folder = source.replace(/(?<=^|\/)\.\.(?=\/)|:/g, encode);
  return `${folder}/${name.replace(/^\.|[. ]$|[^\p{L}\p{N}\p{M} ._-]/gu, encode) || "%"}${extname(source)}`;
}

function contentOf({ path, name }: { path: string; name: string }): Uint8Array | undefined {
  const kind = kindOf(path);
  if (kind && kind !== "file") throw new DocsnipError(`cannot write ${name}: it is not a regular file`, { code: "io" });
  try {
    return kind && readFile(path, Infinity);
  } catch (caught) {
    throw ioError(`read ${name}`, caught);
  }
}

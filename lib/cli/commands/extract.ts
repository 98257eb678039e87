import { extname } from "node:path";
import { findDocuments } from "../../project/documents.ts";
import { definitionsIn, sourceAt } from "../../operations/inventory.ts";
import { OutDir } from "../../project/out_dir.ts";
import { relativePath } from "../../project/paths.ts";
import { Project } from "../../project/project.ts";
import { Workspace } from "../../dialects/kit/workspace.ts";
import { toUtf8 } from "../../text/bytes.ts";
import { inputErrorOrThrow } from "../../diagnostics/mod.ts";
import { whenLoaded } from "../../runtime/lazy.ts";
import { applyAll } from "../apply.ts";
import type { Invocation } from "../command.ts";
import { count } from "../terminal.ts";

export async function run({ args, options, terminal }: Invocation): Promise<void> {
  const project = new Project(options);
  const resolver = project.resolver();
  const folder = args.text("out-dir");
  const outDir = folder === undefined ? undefined : new OutDir(project.guard, folder);
  const files = new Workspace(project, terminal.report);
  const byFile: [string, Record<string, string>][] = [];
  const documents = await findDocuments(project, args.operands, {
    access: "read",
    onError: terminal.fail,
    enters: ({ real }) => real !== outDir?.path,
  });

  for (const path of documents.keys()) {
    try {
      const source = sourceAt(project, path);
      const definitions = source ? definitionsIn(source, terminal.report) : [];
      if (!source || definitions.length === 0) continue;
      if (source.warning) terminal.report({ severity: "warning", message: source.warning });
      const texts: [string, string][] = [];
      for (const { name, line } of definitions) {
        try {
          const { text } = await whenLoaded(() => resolver.snippetOf(source, { path, name }, []));
          texts.push([name, text]);
          if (outDir) files.propose(outDir.target(fileFor(relativePath(project.guard.root, path), name)).path, text);
        } catch (caught) {
          terminal.report(inputErrorOrThrow(caught).toDiagnostic({ file: source.name, line }));
        }
      }
      byFile.push([source.name, Object.fromEntries(texts)]);
    } catch (caught) {
      terminal.fail(inputErrorOrThrow(caught));
    }
  }
  if (!outDir) return terminal.printJson(Object.fromEntries(byFile));
  terminal.summarize(`Wrote ${count((await applyAll(files.proposals, terminal)).length, "file")} to ${folder}.`);
}

/** `SOURCE/NAME.EXT`. Percent-encoding keeps each name one plain, distinct file name on every system. */
function fileFor(source: string, name: string): string {
  const encode = (character: string): string =>
    [...toUtf8(character)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
  const folder = source.replace(/(?<=^|\/)\.\.(?=\/)|:/g, encode);
  return `${folder}/${name.replace(/^\.|[. ]$|[^\p{L}\p{N}\p{M} ._-]/gu, encode) || "%"}${extname(source)}`;
}

// The stand-in for snex, the Go tool: fills pairs of markers in documents through a template.
import { basename, join } from "node:path";
import { isInside } from "../../project/paths.ts";
import type { Workspace } from "../kit/workspace.ts";
import { DocsnipError, inputErrorOrThrow, quote, usageError } from "../../diagnostics/mod.ts";
import { isBinary, looksLikeWideText, WIDE_TEXT_HINT } from "../../text/encoding.ts";
import { withLineEnds } from "../../text/lines.ts";
import type { Dialect, Run } from "../dialect.ts";
import { loneMarker } from "../kit/damage.ts";
import { Definitions, type Fields } from "./definitions.ts";
import { type FillOptions, fillPairs } from "./fill.ts";
import type { Pair } from "./pairs.ts";
import { compileTemplate, type Template } from "./template.ts";

const EXIT = { missing: 1, unusable: 3, fault: 99 };

export const dialect: Dialect = {
  summary: "Fills each snippet:ID or file:PATH pair in documents. Flags take one dash or two.",
  usage: "-source PATH -snippets DIR [FLAGS]",
  style: { singleDash: true, negation: true },
  writeExitCode: EXIT.fault,
  flags: {
    "source": { value: "PATH", help: "A document, or a folder of them" },
    "snippets": { value: "DIR", help: "Where snippets are defined, and where file: paths start" },
    "target": { value: "DIR", help: "An existing folder for the results; without it, a document is edited in place" },
    "template": { value: "TEXT", help: "A Go template over .Content, .Filename, .Start, .End and .IsFullFile" },
    "template-file": { value: "FILE", help: "Read the template from FILE (default template: {{.Content}})" },
    "verbose": { help: "Name each document on stderr" },
  },

  run(run): number {
    const { args, files, log, report } = run;
    for (const word of args.operands) {
      report({ severity: "warning", code: "usage", message: `the argument ${quote(word)} is ignored` });
    }
    const { source, snippets, target } = checkedPaths(run);
    const template = loadTemplate(run);
    let exitCode = 0;
    const fail = (error: DocsnipError): void => {
      report(error.toDiagnostic());
      exitCode = Math.max(exitCode, error.exitCode);
    };
    const fault = (error: DocsnipError): void => fail(error.with({ exitCode: EXIT.fault }));
    const definitions = new Definitions(files, { folder: snippets, source: files.realPath(source), onError: fault });
    if (args.has("verbose")) log(`snippets found in ${files.nameOf(snippets)}: ${definitions.size}`, "stderr");

    const render = ({ kind, name }: Pair): string => {
      const fields = kind === "file" ? wholeFile(name, snippets, files) : definitions.fieldsOf(name);
      return asFault(() => template(fields));
    };
    for (const { from, to } of documentsOf({ source, target, onError: fault }, files)) {
      const file = files.nameOf(from);
      if (args.has("verbose")) log(`${file} -> ${files.nameOf(to)}`, "stderr");
      try {
        const onLoneMarker: FillOptions["onLoneMarker"] = (kind, line) =>
          report({ ...loneMarker(kind, run), file, line });
        const content = filledContent(from, { file, render, onError: fail, onLoneMarker }, run);
        if (content) files.propose(to, content, { modeOf: from });
      } catch (caught) {
        fault(inputErrorOrThrow(caught).with({ place: { file } }));
      }
    }
    return exitCode;
  },
};

function checkedPaths({ args, files }: Run): { source: string; snippets: string; target?: string } {
  const [source, snippets, target] = ["source", "snippets", "target"].map((flag) => args.text(flag) || undefined);
  if (!source || !snippets) {
    throw new DocsnipError(`-${source ? "snippets" : "source"} is required`, { code: "usage", exitCode: EXIT.missing });
  }
  files.allow(source, snippets, target);
  if (!files.kindOf(source)) throw usageError(`-source ${quote(source)} does not exist`);
  if (!target && files.kindOf(source) === "folder") {
    throw new DocsnipError("-target is required when -source is a folder", { code: "usage", exitCode: EXIT.missing });
  }
  for (const [flag, folder] of Object.entries({ snippets, target })) {
    if (folder && files.kindOf(folder) !== "folder") throw usageError(`-${flag} ${quote(folder)} is not a folder`);
  }
  if (target) {
    const [written, read] = [files.realPath(target), files.realPath(snippets)];
    if (isInside(written, read) || isInside(read, written)) {
      const message = `-target ${quote(target)} overlaps -snippets ${quote(snippets)}`;
      throw new DocsnipError(message, { code: "usage", exitCode: EXIT.unusable });
    }
  }
  return { source, snippets, target };
}

function loadTemplate({ args, files }: Run): Template {
  const path = args.text("template-file") || undefined;
  files.allow(path);
  if (path && !files.kindOf(path)) {
    throw new DocsnipError(`-template-file ${quote(path)} does not exist`, { code: "usage", exitCode: EXIT.unusable });
  }
  return asFault(() => compileTemplate(path ? files.readText(path) : args.text("template") ?? "{{.Content}}"));
}

interface DocumentsOptions {
  source: string;
  target?: string;
  onError(error: DocsnipError): void;
}

function documentsOf({ source, target, onError }: DocumentsOptions, files: Workspace): { from: string; to: string }[] {
  if (!target) return [{ from: source, to: source }];
  if (files.kindOf(source) !== "folder") return [{ from: source, to: join(target, basename(source)) }];
  // A target within the source would be mirrored into itself, one level deeper on each run.
  const results = files.realPath(target);
  return files.walk(source, { onError, enters: ({ real }) => real !== results })
    .map(({ path, relative }) => ({ from: path, to: join(target, relative) }));
}

function filledContent(path: string, options: FillOptions, { files, report }: Run): Uint8Array | undefined {
  const bytes = files.readDocumentBytes(path);
  if (isBinary(bytes)) {
    const warning = { file: options.file, message: "markers in it cannot be read", hint: WIDE_TEXT_HINT };
    if (looksLikeWideText(bytes)) report({ severity: "warning", code: "encoding", ...warning });
    return bytes;
  }
  const { text, encode } = files.readDocument(path);
  const filled = /(?:snippet|file):/.test(text) ? fillPairs(text, options) : text;
  return filled === undefined ? undefined : filled === text ? bytes : encode(filled);
}

function wholeFile(name: string, folder: string, files: Workspace): Fields {
  const path = join(folder, name);
  const read = (): string => files.readShownText(path);
  const text = files.kindOf(path) ? asFault(read) : read();
  return { Content: withLineEnds(text, "\n"), Filename: name, Start: -1, End: -1, IsFullFile: true };
}

/** Gives an error in `attempt` the exit code that snex has for any fault in a file or a template. */
function asFault<T>(attempt: () => T): T {
  try {
    return attempt();
  } catch (caught) {
    throw inputErrorOrThrow(caught).with({ exitCode: EXIT.fault });
  }
}

// The stand-in for Doctor, the documentation injector: puts sections of Markdown files into comments.
import { basename, extname } from "node:path";
import { DocsnipError, inputErrorOrThrow, quote, usageError } from "../../diagnostics/mod.ts";
import type { EditableText } from "../../text/editable_text.ts";
import { isBinary, looksLikeWideText, WIDE_TEXT_HINT } from "../../text/encoding.ts";
import { joinLines } from "../../text/lines.ts";
import type { Dialect, Run } from "../dialect.ts";
import { splitSource } from "./comments.ts";
import { extract, extractionTarget } from "./extraction.ts";
import { countLineTypes, type FileReport, NOT_CHECKED, pythonJson, Statistics } from "./reports.ts";
import { rewrite, type RewriteOptions } from "./rewrite.ts";
import { Library } from "./sections.ts";

const CODE_EXTENSIONS = [".h", ".swift"];

export const dialect: Dialect = {
  summary: "Replaces doc:// markers in /** */ comments by sections of Markdown files, and tidies those comments.",
  usage: "-i PATH... [FLAGS]",
  style: { abbreviations: true },
  flags: {
    "input": { short: "i", value: "PATH", greedy: true, help: "Code files, and folders to search for .h and .swift" },
    "overwrite": { short: "o", help: "Write the changes; without it they are only reported" },
    "width": { short: "w", value: "N", help: "Reflow comments to this many columns" },
    "load": { short: "l", value: "PATH", greedy: true, help: "Documentation files or folders to read first" },
    "json": { short: "j", help: "Print a line of JSON for each file" },
    "diffs": { short: "d", help: "Print a context diff for each changed file" },
    "markers": { short: "k", help: "Put injected text between <doc> tags" },
    "extract": { short: "e", help: "Move the comments' text to new .md files, and leave markers in its place" },
    "extract_dir": { short: "x", value: "DIR", help: "Put those files under this folder, not beside the code" },
    "mistune": { short: "m", value: "DIR", help: "Has no effect" },
    "ad-hoc": { help: "As the older engine: no -k, other names in -j, nested paths first from the code file" },
  },

  async run(run): Promise<void> {
    const { args, files, print } = run;
    args.expectOperands();
    args.required("input");
    const job: Job = {
      files,
      library: new Library(files),
      width: args.integer("width") ?? 0,
      leavesTags: args.has("markers") && !args.has("ad-hoc"),
      prefersCodeFolder: args.has("ad-hoc"),
      // `check as` compares the files even without -o, or it could never fail.
      writes: args.has("overwrite") || run.checking,
      targets: new Set(),
    };
    files.allow(...args.list("input"), ...args.list("load"), args.text("extract_dir"));
    for (const path of args.list("load")) job.library.preload(path);

    const statistics = new Statistics();
    for (const { path, extension } of inputs(run)) {
      const overwrote = extension === NOT_CHECKED || CODE_EXTENSIONS.includes(extension);
      const report: FileReport = { path, extension, overwrote, extract: args.has("extract"), lineTypes: null };
      const document = overwrote ? readCode(path, run) : undefined;
      const [before, after] = document ? [document.text, processFile(document, report, { job, run })] : ["", ""];
      statistics.add(report, before !== after);
      if (args.has("json")) print(`${pythonJson(report)}\n`);
      if (args.has("diffs") && before !== after) {
        const { contextHunks } = await import("./context_diff.ts");
        print(`*** ${path}\n--- Edited by the Doctor.\n${contextHunks(before, after)}`);
      }
    }
    print(`${statistics}\n`);
  },
};

interface Job extends RewriteOptions {
  writes: boolean;
  /** The real paths of the files extracted so far. A dry run proposes none, so the workspace cannot tell. */
  targets: Set<string>;
}

/** Lazy, so that the files before a missing input are done by the time that it stops the run. */
function* inputs({ args, files }: Run): Generator<Pick<FileReport, "path" | "extension">> {
  for (const input of args.list("input")) {
    const kind = files.kindOf(input);
    if (!kind) throw usageError(`no file or folder ${quote(input)}`);
    if (kind !== "folder") yield { path: input, extension: NOT_CHECKED };
    for (const { relative } of kind === "folder" ? files.walk(input) : []) {
      if (basename(relative) === ".DS_Store") continue;
      yield { path: input.endsWith("/") ? input + relative : `${input}/${relative}`, extension: extname(relative) };
    }
  }
}

/** A file that cannot be read is reported, and the run goes on. */
function readCode(path: string, { files, report }: Run): EditableText | undefined {
  try {
    const bytes = files.readDocumentBytes(path);
    if (!isBinary(bytes)) return files.readDocument(path);
    throw new DocsnipError("it is a binary file", {
      code: "bad-source",
      hint: looksLikeWideText(bytes) ? WIDE_TEXT_HINT : undefined,
    });
  } catch (caught) {
    report(inputErrorOrThrow(caught).toDiagnostic({ file: files.nameOf(path) }));
    return undefined;
  }
}

/** Returns the code file's new text, and completes its report. */
function processFile(document: EditableText, report: FileReport, { job, run }: { job: Job; run: Run }): string {
  const { args, files } = run;
  const { path } = report;
  const file = { name: files.nameOf(path), isSwift: /\.swift$/i.test(path), lineEnd: document.lineEnd };
  const parts = splitSource(document.text, file);
  report.lineTypes = report.extract ? new Map() : countLineTypes(parts, args.has("ad-hoc"));
  report.extractPath = null;
  if (!report.extract) {
    const code = rewrite(parts, file, job);
    const bytes = document.encode(code);
    if (job.writes && code !== document.text) files.propose(path, bytes);
    return code;
  }

  const target = extractionTarget(path, args.text("extract_dir"), run);
  if (files.kindOf(target) || job.targets.has(files.realPath(target))) {
    throw new DocsnipError(`cannot extract to ${files.nameOf(target)}: it already exists`, {
      code: "io",
      place: { file: file.name },
    });
  }
  job.targets.add(files.realPath(target));
  const { code, sections } = extract(parts, { file, target }, run);
  const bytes = document.encode(code);
  if (job.writes) {
    report.extractPath = target;
    const notes = ["Comments extracted by docsnip.", new Date().toISOString(), pythonJson(report), ""];
    files.propose(target, document.encode(joinLines(notes, file.lineEnd) + sections));
    files.propose(path, bytes);
  }
  return code;
}

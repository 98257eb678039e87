// What several stand-ins do with documents: listing them, and proposing copies with their directives replaced.
import { join } from "node:path";
import type { WalkEntry } from "../../project/walk.ts";
import { DocsnipError, inputErrorOrThrow, quote } from "../../diagnostics/mod.ts";
import type { EditableText } from "../../text/editable_text.ts";
import { lineCounter } from "../../text/lines.ts";
import { Splicer } from "./splicer.ts";
import type { Run } from "../dialect.ts";

/** The part of a run that work on files needs, which the library can supply too. */
export type Files = Pick<Run, "files" | "report">;

/** A span of a document, and what takes its place. */
export interface Directive {
  start: number;
  end: number;
  /** Gives text with LF line ends, or throws the reason why it cannot. */
  render(): string;
}

/** A file that is read, and the file that is made from it. They may be one. */
export interface Copy {
  from: string;
  to: string;
}

/** The result of some work on a file. A failure is reported, so that the other files still get their turn. */
export function attempt<T>(path: string, { files, report }: Files, work: () => T): T | undefined {
  try {
    return work();
  } catch (caught) {
    report(inputErrorOrThrow(caught).toDiagnostic({ file: files.nameOf(path) }));
    return undefined;
  }
}

/** Whether `path` is a folder rather than a file. It must be one of the two. */
export function isFolder(path: string, { files }: Files): boolean {
  const kind = files.kindOf(path);
  if (!kind) throw new DocsnipError(`no file or folder ${quote(path)}`, { code: "io" });
  return kind === "folder";
}

/** The files below `path`, or else that one file. */
export function filesAt(path: string, run: Files): string[] {
  return isFolder(path, run) ? run.files.walk(path).map((entry) => entry.path) : [path];
}

/** Pairs each file below one folder with its place below another. The output of an earlier run is not input. */
export function copiesOfTree(
  { from, to }: Copy,
  { files }: Files,
  enters: (folder: WalkEntry) => boolean = () => true,
): Copy[] {
  const output = files.realPath(to);
  return files.walk(from, { enters: (folder) => folder.real !== output && enters(folder) })
    .map(({ path, relative }) => ({ from: path, to: join(to, relative) }));
}

/** The text with its directives replaced. Each one that fails is reported, and then there is no result. */
export function replaceDirectives(
  { text, lineEnd, file }: { text: string; lineEnd: string; file: string },
  directives: Iterable<Directive>,
  report: Run["report"],
): string | undefined {
  const splicer = new Splicer(text);
  const lineAt = lineCounter(text);
  let hasFailed = false;
  for (const { start, end, render } of directives) {
    let replacement = "";
    try {
      replacement = render();
    } catch (caught) {
      report(inputErrorOrThrow(caught).toDiagnostic({ file, line: lineAt(start) }));
      hasFailed = true;
    }
    splicer.replace(start, end, lineEnd === "\n" ? replacement : replacement.replaceAll("\n", lineEnd));
  }
  return hasFailed ? undefined : splicer.result();
}

/** Proposes a copy of a document with its directives replaced, unless one of them fails. */
export function expandCopy(
  { from, to }: Copy,
  directivesIn: (document: EditableText) => Iterable<Directive>,
  run: Files,
): void {
  const { files, report } = run;
  attempt(from, run, () => {
    const document = files.readDocument(from);
    const text = replaceDirectives({ ...document, file: files.nameOf(from) }, directivesIn(document), report);
    if (text !== undefined) files.propose(to, document.encode(text), { modeOf: from });
  });
}

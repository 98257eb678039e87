// The stand-in for code-snippet-to-doc: refreshes the code between pairs of markers, in place.
import { dirname } from "node:path";
import { refuseLfsPointer } from "../../snippets/loader.ts";
import { oncePerSource } from "../../snippets/source.ts";
import { DocsnipError, inputErrorOrThrow, quote, usageError } from "../../diagnostics/mod.ts";
import type { EditableText } from "../../text/editable_text.ts";
import { withLineEnds } from "../../text/lines.ts";
import { loadTimeLimit } from "../../text/patterns.ts";
import { checkOldBody, loneMarker } from "../kit/damage.ts";
import { Splicer } from "../kit/splicer.ts";
import type { Dialect, Run } from "../dialect.ts";
import { findBlocks } from "./blocks.ts";
import { formatOf } from "./formats.ts";
import { languageOf } from "./languages.ts";
import { RangeSource } from "./ranges.ts";

const STALE = 2;

export const dialect: Dialect = {
  summary: "Fills the blocks after code_snippet_start:PATH:START:END markers with those lines of a source.",
  usage: "-i FILE... [FLAGS]",
  style: { abbreviations: true },
  flags: {
    input: { short: "i", value: "FILE", greedy: true, help: "The Markdown or reStructuredText documents to refresh" },
    check: { help: `Write nothing; show a diff on stderr and exit ${STALE} when a document is stale` },
  },

  async run(run): Promise<number> {
    const { args, files, showInsteadOfWriting } = run;
    if (args.operands.length > 0) {
      throw usageError(`unexpected argument ${quote(args.operands[0])}`, "-i names documents");
    }
    const paths = args.list("input");
    if (paths.length === 0) {
      throw new DocsnipError("no document to refresh", { code: "usage", hint: "-i FILE names one" });
    }
    for (const path of paths) {
      files.allow(path);
      try {
        files.guard.allowRead(dirname(files.reader.locate(path)));
      } catch (caught) {
        throw inputErrorOrThrow(caught).with({ exitCode: 2 });
      }
    }
    try {
      const exitCode = await refreshAll(paths, run);
      return exitCode || (args.has("check") && files.proposals.length > 0 ? STALE : 0);
    } finally {
      if (args.has("check")) await showInsteadOfWriting();
    }
  },
};

/** A document that cannot be read is passed over. A fault within one ends the run, as in the older tool. */
async function refreshAll(paths: readonly string[], run: Run): Promise<number> {
  const { files, report } = run;
  const withinTime = await loadTimeLimit();
  const rangesOf = oncePerSource(({ text, name }) => {
    refuseLfsPointer({ text, name });
    return new RangeSource(text, { name, withinTime });
  });
  let exitCode = 0;
  for (const path of paths) {
    let document: EditableText;
    try {
      document = files.readDocument(path);
    } catch (caught) {
      report(inputErrorOrThrow(caught).toDiagnostic());
      exitCode = 2;
      continue;
    }
    const sourceAt = (written: string): RangeSource => rangesOf(files.source(files.absolute(dirname(path), written)));
    files.propose(path, document.encode(refresh(document.text, { file: files.nameOf(path), sourceAt }, run)));
  }
  return exitCode;
}

function refresh(
  text: string,
  { file, sourceAt }: { file: string; sourceAt(path: string): RangeSource },
  run: Run,
): string {
  const onLoneEnd = (line: number): void => run.report({ ...loneMarker("end", run), file, line });
  const format = formatOf(file);
  const splicer = new Splicer(text);
  for (const { marker, line, lineEnd, start, end } of findBlocks(text, { format, file, onLoneEnd })) {
    try {
      const lines = sourceAt(marker.path).select(marker.from, marker.to);
      if (lines.some((line) => format.end.test(line))) {
        throw new DocsnipError(
          `the lines of ${quote(marker.path)} hold an end marker, which would cut the block short`,
          { code: "unfit-text" },
        );
      }
      const body = format.body(lines, languageOf(marker.path));
      checkOldBody(text.slice(start, end), body, (old) => /code_snippet_(?:start|end)/i.test(old));
      // Line ends alone never make a block stale.
      if (body !== withLineEnds(text.slice(start, end), "\n")) splicer.replace(start, end, withLineEnds(body, lineEnd));
    } catch (caught) {
      throw inputErrorOrThrow(caught).with({ place: { file, line }, exitCode: 1 });
    }
  }
  return splicer.result();
}

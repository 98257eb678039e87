// The stand-in for blocktest: copies documents, with each tag replaced by the marked lines of a source.
import { extname } from "node:path";
import { addTo } from "../text/lists.ts";
import { oncePerSource, type Source } from "../snippets/source.ts";
import { DocsnipError, inputErrorOrThrow, quote } from "../diagnostics/mod.ts";
import { indentOf } from "../text/indent.ts";
import { checkExpansion } from "../text/limits.ts";
import { isBlank, splitLines } from "../text/lines.ts";
import type { Dialect, Run } from "./dialect.ts";
import { copiesOfTree, type Directive, expandCopy, isFolder } from "./kit/documents.ts";
import { blanksBefore } from "./kit/text.ts";

const TAG = /\{\{< id="([^"\r\n]+)" src="([^"\r\n]+)" >\}\}/g;
const EXTENSIONS = { "#": "py rb pl r", "--": "hs lua", "//": "c d cs cpp go java js jl m php rs scala swift" };
const COMMENT_SIGNS = new Map(
  Object.entries(EXTENSIONS).flatMap(([sign, names]) => names.split(" ").map((name) => [`.${name}`, sign])),
);

export const dialect: Dialect = {
  summary: 'Copies documents, replacing each {{< id="ID" src="PATH" >}} by the lines from "ID begin" to "ID end".',
  usage: "SRC EXT OUT",
  usageExitCode: 1,
  flags: { version: { short: "V", help: "Show the version" } },

  run(run): void {
    const { args, files, log } = run;
    let from: string, ending: string, to: string;
    try {
      [from, ending, to] = args.expectOperands("SRC", "EXT", "OUT");
    } catch (caught) {
      throw inputErrorOrThrow(caught).with({ exitCode: 1 });
    }
    files.allow(from, to);
    for (const copy of isFolder(from, run) ? copiesOfTree({ from, to }, run) : [{ from, to }]) {
      if (!copy.from.endsWith(ending)) continue;
      log(`${files.nameOf(copy.from)} -> ${files.nameOf(copy.to)}`, "stdout");
      expandCopy(copy, ({ text, isUnicode }) => {
        if (!isUnicode) throw new DocsnipError("the document is not UTF-8", { code: "encoding" });
        return tagsIn(text, run);
      }, run);
    }
  },
};

function* tagsIn(text: string, { files }: Run): Generator<Directive> {
  for (const { 0: tag, 1: id, 2: path, index } of text.matchAll(TAG)) {
    const padding = blanksBefore(text, index, { blanks: " " });
    const render = (): string => layOut(region(files.source(path), id, extname(path)), padding);
    yield { start: index - padding.length, end: index + tag.length, render };
  }
}

interface Marker {
  index: number;
  /** All that stands before " begin" or " end". */
  head: string;
  begins: boolean;
}

/** An ID may hold spaces and comment signs, so only its last word can be told from a marker line alone. */
function lastWord(text: string): string {
  return /$(?<=([^\s#/-]*))/.exec(text)![1];
}

const markersOf = oncePerSource((source): Map<string, Marker[]> => {
  const markers = new Map<string, Marker[]>();
  for (const { index, text } of source.linesWith(/ (?:begin|end)[^\S\n]*$/m)) {
    const line = text.trimEnd();
    const head = line.slice(0, line.lastIndexOf(" ")).normalize();
    addTo(markers, lastWord(head), { index, head, begins: line.endsWith("begin") });
  }
  return markers;
});

/** The lines from an ID's begin marker to its end marker, or to the end of the source, less the markers' comments. */
function region(source: Source, written: string, extension: string): string[] {
  const id = written.normalize();
  const sign = COMMENT_SIGNS.get(extension);
  if (!sign) {
    throw new DocsnipError(`blocktest knows no comment sign for ${source.name}`, {
      code: "bad-source",
      hint: `it takes ${[...COMMENT_SIGNS.keys()].join(" ")}`,
    });
  }
  if (source.warning) throw new DocsnipError(`${source.name} is not UTF-8`, { code: "encoding" });
  const markers = (markersOf(source).get(lastWord(id)) ?? []).filter(({ head }) =>
    head.endsWith(sign + id) || (head.endsWith(id) && isBlank(head.at(-id.length - 1) ?? ""))
  );
  const first = markers.find(({ begins }) => begins)?.index;
  if (first === undefined) {
    throw new DocsnipError(`no line of ${source.name} ends with ${quote(`${id} begin`)}`, { code: "no-selection" });
  }
  const last = markers.find(({ index, begins }) => index > first && !begins)?.index ?? source.lineCount;
  const lines = splitLines(source.slice(first, last + 1));
  for (const { index } of markers.filter(({ index }) => index >= first && index <= last)) {
    lines[index - first] = withoutComment(lines[index - first], sign);
  }
  return lines;
}

function withoutComment(line: string, sign: string): string {
  let openQuote = "";
  for (let at = 0; at < line.length; at++) {
    if (openQuote === "" && line.startsWith(sign, at)) return line.slice(0, at).trimEnd();
    if (openQuote === "") openQuote = "\"'`".includes(line[at]) ? line[at] : "";
    else if (line[at] === "\\") at++;
    else if (line[at] === openQuote) openQuote = "";
  }
  return (line.includes(sign) ? line.slice(0, line.lastIndexOf(sign)) : line).trimEnd();
}

function layOut(lines: readonly string[], padding: string): string {
  checkExpansion(lines.length * padding.length);
  return lines.map((line) => {
    const indent = isBlank(line) ? undefined : indentOf(line);
    return indent === undefined ? line : padding + indent.replaceAll("\t", "    ") + line.slice(indent.length);
  }).join("\n").replaceAll("\t", "   ").trimEnd();
}

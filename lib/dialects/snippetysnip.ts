// The stand-in for the Vim plugin SnippetySnip: prints a document with its marked blocks refreshed.
import { dirname } from "node:path";
import { addTo } from "../text/lists.ts";
import { oncePerSource, type Source } from "../snippets/source.ts";
import { DocsnipError, inputErrorOrThrow, quote } from "../diagnostics/mod.ts";
import { joinLines, type LineRange } from "../text/lines.ts";
import { didYouMean, firstHintsOnly } from "../diagnostics/suggest.ts";
import type { Dialect, Run } from "./dialect.ts";
import { checkOldBody, loneMarker } from "./kit/damage.ts";
import { type Directive, replaceDirectives } from "./kit/documents.ts";

const MARKER = /snippetysnip:([^:]+):([^\s:]+)(?=[\s:])/;
const END_MARKER = /snippetysnip_end:([^:]+):((?:(?!-->)[\w.-])+)/;
const ARGUMENT = /\b(\w+)\s*=\s*(?:'([^']*)'|"([^"]*)")/g;
const BEGIN = /snippetysnip_begin:([\w.-]+)(?:\s[^\w.-]*-->)?[^\w.-]*$/;

export const dialect: Dialect = {
  summary: "Prints a document with the block below each snippetysnip:PATH:NAME marker refreshed.",
  usage: "FILE",
  flags: {},

  run(run): void {
    const { args, files, checking, print, report } = run;
    const [path] = args.expectOperands("FILE");
    files.allow(path);
    files.guard.allowRead(dirname(files.reader.locate(path)));
    const { text, encode } = files.readDocument(path);
    const lineEnd = lineEndOf(text);
    const lines = text.split(lineEnd);
    if (lines.length > 1 && lines.at(-1) === "") lines.pop();
    const document = { text: joinLines(lines, lineEnd), lineEnd, file: files.nameOf(path) };
    const refreshed = replaceDirectives(document, blocksIn(lines, lineEnd, { file: document.file, run }), report);
    if (refreshed === undefined) return;
    if (checking) files.propose(path, encode(refreshed));
    else print(encode(refreshed));
  },
};

/** As in Vim, a CR is part of its line unless every line end has one. */
function lineEndOf(text: string): string {
  if (!text.includes("\n")) return text.includes("\r") ? "\r" : "\n";
  return /(?<!\r)\n/.test(text) ? "\n" : "\r\n";
}

/** For each marker's line, the line of its end marker, or else its own. */
function pairMarkers(lines: readonly string[]): Map<number, number> {
  const pairs = new Map<number, number>();
  const ends = new Map<string, number>();
  for (let index = lines.length - 1; index >= 0; index--) {
    const [marker, end] = [MARKER, END_MARKER].map((pattern) => pattern.exec(lines[index])?.slice(1).join(":"));
    if (end) ends.set(end, index);
    if (!marker) continue;
    pairs.set(index, ends.get(marker) ?? index);
    ends.delete(marker);
  }
  return pairs;
}

function* blocksIn(
  lines: readonly string[],
  lineEnd: string,
  { file, run }: { file: string; run: Run },
): Generator<Directive> {
  const pairs = pairMarkers(lines);
  for (let index = 0, offset = 0; index < lines.length; offset += lines[index++].length + lineEnd.length) {
    const last = pairs.get(index);
    if (last === undefined) {
      if (END_MARKER.test(lines[index])) run.report({ ...loneMarker("end", run), file, line: index + 1 });
      continue;
    }
    const [line, below] = [lines[index], lines.slice(index + 1, last + 1)];
    const start = offset + line.length;
    while (index < last) offset += lines[index++].length + lineEnd.length;
    const render = (): string => {
      const block = blockBelow(line, run.files);
      checkOldBody(joinLines(below.slice(0, -1)), block, (old) => /snippetysnip(?:_end)?:/i.test(old));
      if (below.length > 0 && hasOwnWords(lines[last], line)) {
        const message = "the other words on this end marker's line are left out";
        const hint = "move them to a line of their own";
        run.report({ severity: "warning", code: "damaged-body", file, line: last + 1, message, hint });
      }
      return block;
    };
    yield { start, end: offset + lines[last].length, render };
  }
}

/** The plugin makes the end marker's line anew from the marker's, so words that only the former has are lost. */
function hasOwnWords(endLine: string, markerLine: string): boolean {
  const wordsOf = (line: string): string[] => line.match(/[\p{L}\p{N}]+/gu) ?? [];
  const kept = new Set(["end", ...wordsOf(markerLine)]);
  return wordsOf(endLine).some((word) => !kept.has(word));
}

function blockBelow(line: string, files: Run["files"]): string {
  const { 0: marker, 1: path, 2: name, index } = MARKER.exec(line)!;
  const rest = line.slice(index + marker.length);
  const argumentsEnd = rest.startsWith(":(") ? rest.lastIndexOf(")") + 1 : 0;
  const values = [...rest.slice(0, argumentsEnd).matchAll(ARGUMENT)];
  const lineFor = (key: string): string => {
    const found = values.find((value) => value[1] === key);
    return found ? `${found[2] ?? found[3]}\n` : "";
  };
  let source: Source;
  try {
    source = files.source(path);
  } catch (caught) {
    const { message, hint } = inputErrorOrThrow(caught);
    throw new DocsnipError(`no snippet ${quote(name)}: ${message}`, { code: "no-source", hint });
  }
  const endMarker = `${line.slice(0, index)}snippetysnip_end:${path}:${name}${rest.slice(argumentsEnd)}`;
  return `\n\n${lineFor("before")}${snippetsOf(source)(name)}${lineFor("after")}\n${endMarker}`;
}

const snippetsOf = oncePerSource((source): (name: string) => string => {
  const regions = new Map<string, LineRange[]>();
  const open = new Map<string, number>();
  for (const { index, text } of source.linesWith(/snippetysnip_/)) {
    if (text.includes("snippetysnip_end")) {
      for (const [name, start] of open) addTo(regions, name, { start, end: index });
      open.clear();
    }
    const name = BEGIN.exec(text)?.[1];
    if (name && !open.has(name)) open.set(name, index + 1);
  }
  const hintFor = firstHintsOnly((name) => didYouMean(name, regions.keys()));
  return (name) => {
    if (open.has(name)) {
      throw new DocsnipError(`${source.name}:${open.get(name)}: snippet ${quote(name)} never ends`, {
        code: "bad-marker",
      });
    }
    const ranges = regions.get(name);
    if (!ranges) {
      throw new DocsnipError(`no snippet ${quote(name)} in ${source.name}`, {
        code: "no-selection",
        hint: hintFor(name),
      });
    }
    return ranges.map(({ start, end }) => source.slice(start, end)).join("");
  };
});

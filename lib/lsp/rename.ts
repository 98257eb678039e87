// Renames a marked snippet: its markers, in whichever style they are, and every pin that names it.
import type { Range, TextEdit, WorkspaceEdit } from "npm:vscode-languageserver@11";
import { DocsnipError, quote, unlessRefused } from "../diagnostics/mod.ts";
import { documentTypeOf } from "../document/types/mod.ts";
import { findWord, readWords } from "../document/syntax/words.ts";
import { type Definition, definitionsIn } from "../operations/file_snippets.ts";
import type { PinUse } from "../operations/live/snapshot.ts";
import { MARKER_STYLES } from "../snippets/markers/marker_styles.ts";
import { markersOf } from "../snippets/markers/markers.ts";
import { Source } from "../snippets/source.ts";
import { readJsonString } from "../text/json_string.ts";
import { joinLines, splitLines } from "../text/lines.ts";
import type { Span } from "./files.ts";
import { markerLinesOf } from "./pinned_parts.ts";
import { type FileRequest, pinAt, spanOfWord, unlessFaulty } from "./request.ts";

interface Subject {
  source: Source;
  definition: Definition;
  /** Where the markers have the name. */
  spans: Span[];
  /** The name at the cursor. */
  span: Span;
}

export async function prepareRename(
  request: FileRequest,
  cursor: Span,
): Promise<{ range: Range; placeholder: string } | null> {
  const subject = await subjectAt(request, cursor);
  if (!subject) return null;
  return { range: request.files.rangeOf(request.source.path, subject.span), placeholder: subject.definition.name };
}

export async function rename(request: FileRequest, cursor: Span, newName: string): Promise<WorkspaceEdit | null> {
  const { files, check } = request;
  // A change on the disk may have gone unseen, and an edit in the wrong place would destroy text.
  check.reload();
  const snapshot = await check.snapshot();
  const subject = await subjectAt({ ...request, snapshot }, cursor);
  if (!subject) return null;
  const { source, definition, spans } = subject;
  const inString = JSON.stringify(newName).slice(1, -1);
  const inMarker = markersOf(source).named.has(definition.name) ? inString : newName;
  const uses = (await check.usesOf(source.path)).filter(({ pin }) => pin.name?.normalize() === definition.name);
  checkNewName(subject, { newName, inMarker, uses });

  const changes: Record<string, TextEdit[]> = {};
  const replace = (path: string, span: Span, newText: string): void => {
    snapshot.project.guard.admit(path, "write");
    (changes[files.uriOf(path)] ??= []).push({ range: files.rangeOf(path, span), newText });
  };
  for (const span of spans) replace(source.path, span, inMarker);
  for (const use of uses) replace(use.document, nameInPin(use), inString);
  return { changes };
}

/** The snippet that the marker or the pin under the cursor names. */
async function subjectAt(request: FileRequest, cursor: Span): Promise<Subject | undefined> {
  const use = await pinAt(request, cursor);
  if (use && (use.pin.name === undefined || use.target === undefined)) return undefined;
  const { loader } = request.snapshot.resolver;
  const source = use ? await unlessFaulty(() => loader.load(use.target!, use.pin.encoding)) : request.source;
  if (!source) return undefined;
  const definition = definitionsIn(source, () => {}).findLast(({ name, parts }) =>
    use ? name === use.pin.name!.normalize() : markerLinesOf(parts, source).includes(cursor.line)
  );
  if (!definition) return undefined;
  const spans = markerLinesOf(definition.parts, source).flatMap((line) => nameInMarker(source, line, definition.name));
  const span = use ? nameInPin(use) : spans.find(({ line }) => line === cursor.line);
  return span && { source, definition, spans, span };
}

/** Between the quotes. */
function nameInPin({ site }: PinUse): Span {
  const { line, start, end } = spanOfWord(site, findWord(readWords(site.words), "name")!);
  return { line, start: start + 1, end: end - 1 };
}

/** None for a marker that does not have the name, as most ends do not. */
function nameInMarker(source: Source, line: number, name: string): Span[] {
  const text = source.line(line - 1);
  if (markersOf(source).named.has(name)) {
    const quoteAt = text.indexOf('"', text.indexOf("#snip"));
    const string = quoteAt < 0 ? undefined : unlessRefused(() => readJsonString(text, quoteAt));
    return string?.value.normalize() === name ? [{ line, start: quoteAt + 1, end: string.end - 1 }] : [];
  }
  // The line may hold the same letters elsewhere: the name is where a change of them changes the marker's name.
  for (const spelled of new Set([name, name.normalize("NFD")])) {
    for (let start = text.indexOf(spelled); start >= 0; start = text.indexOf(spelled, start + 1)) {
      const end = start + spelled.length;
      const markers = MARKER_STYLES.map(({ read }) => read(`${text.slice(0, end)}x${text.slice(end)}`));
      if (markers.some((marker) => [marker?.start, marker?.end].includes(`${name}x`))) return [{ line, start, end }];
    }
  }
  return [];
}

/** Refuses a name that is taken, or that a marker or a pin could not hold. */
function checkNewName(
  { source, definition, spans }: Subject,
  { newName, inMarker, uses }: { newName: string; inMarker: string; uses: readonly PinUse[] },
): void {
  const name = newName.normalize();
  const before = definitionsIn(source, () => {});
  if (name !== definition.name && before.some((other) => other.name === name)) {
    throw new DocsnipError(`${source.name} already has a snippet ${quote(newName)}`, { code: "usage" });
  }
  const lines = splitLines(source.text);
  for (const { line, start, end } of spans) {
    lines[line - 1] = lines[line - 1].slice(0, start) + inMarker + lines[line - 1].slice(end);
  }
  const after = definitionsIn(new Source({ ...source, text: joinLines(lines) }), () => {});
  const expected = before.map((other) => (other.name === definition.name ? { ...other, name } : other));
  const endsComment = /-->|\*\//.test(newName) ||
    uses.some(({ document }) => documentTypeOf(document).comments.some(({ terminator }) => terminator?.test(newName)));
  if (name.trim() === "" || endsComment || outlineOf(after) !== outlineOf(expected)) {
    throw new DocsnipError(`${quote(newName)} cannot be the name in these markers and pins`, {
      code: "usage",
      hint: "letters, digits, _ and - are safest",
    });
  }
}

/** All that the definitions say. A part may repeat its snippet's name, which is left out. */
function outlineOf(definitions: readonly Definition[]): string {
  return JSON.stringify(
    definitions.map(({ parts, ...rest }) => ({ ...rest, parts: parts.map((part) => ({ ...part, name: undefined })) })),
  );
}

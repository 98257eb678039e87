// What a feature is given to answer a request, and the lookups that several features share.
import type { TextDocument } from "npm:vscode-languageserver-textdocument@1";
import { inputErrorOrThrow } from "../diagnostics/mod.ts";
import type { Snippet } from "../document/resolve/snippet.ts";
import type { Pin } from "../document/syntax/pin.ts";
import type { PinSite } from "../document/syntax/pin_sites.ts";
import { readWords, type Word } from "../document/syntax/words.ts";
import { placeOf } from "../document/rewrite/places.ts";
import { pinsIn } from "../operations/inventory.ts";
import type { LiveCheck } from "../operations/live/mod.ts";
import type { PinUse, Snapshot } from "../operations/live/snapshot.ts";
import { whenLoaded } from "../runtime/lazy.ts";
import type { Source } from "../snippets/source.ts";
import type { Files, Span } from "./files.ts";

/** A request about one file. */
export interface FileRequest {
  files: Files;
  check: LiveCheck;
  snapshot: Snapshot;
  /** Undefined unless the editor has the file open. */
  document: TextDocument | undefined;
  /** The file's text, as a pin would read it. */
  source: Source;
}

/** The result of `work`, or undefined when a pin or a config is at fault: the diagnostics tell of that. */
export async function unlessFaulty<T>(work: () => T): Promise<T | undefined> {
  try {
    return await whenLoaded(work);
  } catch (caught) {
    inputErrorOrThrow(caught);
    return undefined;
  }
}

/** The well-formed pin under the cursor. */
export async function pinAt({ snapshot, source }: FileRequest, cursor: Span): Promise<PinUse | undefined> {
  const sites = pinsIn(source, false).filter(({ number, span }) =>
    number === cursor.line && (!span || touches({ line: number, ...span }, cursor))
  );
  return (await unlessFaulty(() => snapshot.usesIn(source, sites)))?.at(-1);
}

/** What a pin takes from its source, or what `pin` would take in its place. */
export function snippetOf({ resolver }: Snapshot, use: PinUse, pin: Pin = use.pin): Promise<Snippet | undefined> {
  return unlessFaulty(() => resolver.resolve(pin, resolver.documentOrigin(use.document)));
}

export function spanOfPin(site: PinSite): Span {
  const { line, column, endColumn } = placeOf("", site);
  return { line, start: column - 1, end: endColumn - 1 };
}

export function spanOfWord({ number, wordsAt }: PinSite, { start, end }: Word): Span {
  return { line: number, start: wordsAt + start, end: wordsAt + end };
}

export function wordAt(site: PinSite, cursor: Span): Word | undefined {
  return readWords(site.words).find((word) => touches(spanOfWord(site, word), cursor));
}

/** A line, less its indentation. */
export function spanOfLine(source: Source, line: number): Span {
  const text = source.line(line - 1);
  return { line, start: text.length - text.trimStart().length, end: text.length };
}

export function touches(span: Span, cursor: Span): boolean {
  return span.line === cursor.line && span.start <= cursor.end && cursor.start <= span.end;
}

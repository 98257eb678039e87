// Translates between the editor's terms (URIs, and positions from 0) and docsnip's (real paths, and lines from 1).
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, Position, Range } from "npm:vscode-languageserver@11";
import type { TextDocument } from "npm:vscode-languageserver-textdocument@1";
import { childPath, isInside, relativePath } from "../project/paths.ts";
import { RealPaths } from "../project/real_paths.ts";

/** A part of one line. The line counts from 1, and the offsets in it from 0. */
export interface Span {
  line: number;
  start: number;
  end: number;
}

/** Undefined for what is no file on this machine, such as a buffer that has no name yet. */
export function realPathOf(uri: string): string | undefined {
  try {
    return new RealPaths().entry(fileURLToPath(uri)).path;
  } catch {
    return undefined;
  }
}

/** The editor's open documents and folders. */
export class Files {
  /** The text of each open document, by real path. */
  readonly texts = new Map<string, string>();
  /** The URI of each workspace folder, by real path. */
  readonly folders = new Map<string, string>();
  readonly #open = new Map<string, TextDocument>();

  open(path: string, document: TextDocument): void {
    this.#open.set(path, document);
    this.texts.set(path, document.getText());
  }

  close(path: string): void {
    this.#open.delete(path);
    this.texts.delete(path);
  }

  documentAt(path: string): TextDocument | undefined {
    return this.#open.get(path);
  }

  /** The URI by which the editor knows a file. It may have opened a folder through a link. */
  uriOf(path: string): string {
    const open = this.#open.get(path);
    if (open) return open.uri;
    const [folder, uri] = [...this.folders].find(([folder]) => isInside(folder, path)) ?? [];
    return pathToFileURL(folder && uri ? childPath(fileURLToPath(uri), relativePath(folder, path)) : path).href;
  }

  rangeOf(path: string, { line, start, end }: Span, endLine = line): Range {
    return {
      start: { line: line - 1, character: start + this.#markLength(path, line) },
      end: { line: endLine - 1, character: end + this.#markLength(path, endLine) },
    };
  }

  locationOf(path: string, span: Span): Location {
    return { uri: this.uriOf(path), range: this.rangeOf(path, span) };
  }

  /** The cursor, as an empty span. */
  cursorAt(path: string, position: Position): Span {
    const line = position.line + 1;
    const offset = Math.max(0, position.character - this.#markLength(path, line));
    return { line, start: offset, end: offset };
  }

  /** docsnip does not count a byte order mark, but an editor that keeps one in its text does. */
  #markLength(path: string, line: number): number {
    return line === 1 && this.texts.get(path)?.startsWith("\ufeff") ? 1 : 0;
  }
}

// Reads a project's files and URLs.
import { basename, dirname, join } from "node:path";
import type { Download, Reader } from "../snippets/reader.ts";
import { type Diagnostic, DocsnipError, type Hint, quote, unlessRefused, usageError } from "../diagnostics/mod.ts";
import { compileGlobs } from "../text/globs.ts";
import { MAX_TEXT_BYTES, tooLarge } from "../text/limits.ts";
import { firstHintsOnly, nearNames } from "../diagnostics/suggest.ts";
import type { Doctitles } from "../document/doctitles/doctitles.ts";
import { documentTypeOf } from "../document/types/mod.ts";
import { readFileChunks } from "../runtime/stdio.ts";
import { isBinary } from "../text/encoding.ts";
import { isBinaryFile, lasting, namesIn, peekFile, readFile } from "./disk.ts";
import { type Relevance, searchContent, searchFile } from "./relevant_files.ts";
import { ioError } from "../runtime/system_errors.ts";
import type { Guard } from "./guard.ts";
import type { RealEntry } from "./real_paths.ts";
import { Roots } from "./root.ts";
import { walk } from "./walk.ts";

export interface SearchOptions {
  doctitles?: Doctitles;
  /** What a `ReadAhead` gave for the file. */
  content?: Uint8Array;
  /** Whether the file was named itself. One that a walk found is only warned of when it cannot be read. */
  isNamed: boolean;
  /** Whether a document that cannot be searched is an error. */
  isCheck: boolean;
  report(diagnostic: Diagnostic): void;
}

/** The reader that the lower layers are handed: the disk and the network, behind the guard. */
export class DiskReader implements Reader {
  readonly allowedHosts: readonly string[];
  /** Every path that was asked for, found or not, and every folder that a glob searched. */
  readonly consulted: Set<string> = new Set();
  readonly roots: Roots;
  readonly #guard: Guard;
  readonly #listings = new Map<string, Map<string, string>>();
  readonly #nearPathOf = firstHintsOnly((path) => this.#nearPath(path), 200);

  constructor(guard: Guard, allowedHosts: readonly string[] = []) {
    this.#guard = guard;
    this.roots = new Roots(guard);
    this.allowedHosts = allowedHosts;
  }

  rootOf(path: string): string {
    return this.roots.of(dirname(path));
  }

  nameOf(path: string): string {
    return this.#guard.nameOf(path);
  }

  locate(path: string): string {
    const entry = this.#consult(path);
    if (entry.kind === "file") return entry.path;
    const name = this.nameOf(path);
    if (entry.kind === undefined) {
      throw new DocsnipError(`no file ${quote(name)}`, { code: "no-source", hint: this.#hintFor(entry.path) });
    }
    const what = entry.kind === "folder" ? "a folder, not a regular file" : "not a regular file";
    throw new DocsnipError(`${name} is ${what}`, { code: "bad-source" });
  }

  /** Whether a file or folder that may be read is at an absolute path. */
  exists(path: string): boolean {
    const kind = unlessRefused(() => this.#consult(path).kind);
    return kind === "file" || kind === "folder";
  }

  mayRead(realPath: string): boolean {
    return this.#guard.refusal({ path: realPath, kind: "file" }, "read") === undefined;
  }

  /** The content of a located file, within the size limit of a source. */
  read(realPath: string): Uint8Array {
    return lasting(this.peek(realPath));
  }

  peek(realPath: string): Uint8Array {
    let bytes: Uint8Array | undefined;
    try {
      bytes = this.#guard.overlay.read(realPath) ?? peekFile(realPath, MAX_TEXT_BYTES);
    } catch (caught) {
      throw ioError(`read ${this.nameOf(realPath)}`, caught).with({ exitCode: 1 });
    }
    if (!bytes) throw tooLarge(this.nameOf(realPath));
    return bytes;
  }

  /** The content of a walked file, or undefined when it cannot be a source: it is binary, or over the size limit. */
  readIfText(realPath: string): Uint8Array | undefined {
    if (this.isBinary(realPath)) return undefined;
    return this.#guard.overlay.read(realPath) ?? this.#reading(realPath, () => readFile(realPath, MAX_TEXT_BYTES));
  }

  /** Cheap for a file of any size. */
  isBinary(realPath: string): boolean {
    const unsaved = this.#guard.overlay.read(realPath);
    return unsaved ? isBinary(unsaved) : this.#reading(realPath, () => isBinaryFile(realPath));
  }

  /** The content of a document, unless it can hold no directive and no doctitle, or cannot be searched. */
  readIfRelevant(realPath: string, options: SearchOptions): Uint8Array | undefined {
    const { doctitles, content, isNamed, isCheck, report } = options;
    const unsearched = (isError: boolean, message: string, hint?: string): undefined => {
      const severity = isError ? "error" : "warning";
      report({ severity, code: "not-searched", file: this.nameOf(realPath), message, ...(hint && { hint }) });
    };
    let found: Relevance;
    try {
      found = this.#guard.overlay.read(realPath) ??
        (content ? searchContent(content, doctitles) : searchFile(realPath, doctitles));
    } catch (caught) {
      const error = ioError(`read ${this.nameOf(realPath)}`, caught);
      if (isNamed) throw error;
      return unsearched(false, error.message);
    }
    if (typeof found !== "string") return found;
    if (found === "too large") {
      throw usageError(
        `${this.nameOf(realPath)} is over the limit of 2 GiB for a document held whole`,
        "docsnip expand -o streams any size",
      ).with({ code: "limit" });
    }
    if (found === "irrelevant") return undefined;
    // Compiled programs and archives may hold the text of a pin, so in a walk only prose is worth a word.
    if (!isNamed && !(found === "binary with a directive" && documentTypeOf(realPath).isProse)) return undefined;
    const hint = "if it is meant to be text, remove the NUL";
    return unsearched(isCheck, "the file holds a NUL byte, so it counts as binary and was not searched", hint);
  }

  /** The content of a document of any size, piece by piece. */
  async *readChunks(realPath: string): AsyncIterable<Uint8Array> {
    const unsaved = this.#guard.overlay.read(realPath);
    if (unsaved) yield unsaved;
    else yield* readFileChunks(realPath, { name: this.nameOf(realPath) });
  }

  #reading<T>(realPath: string, read: () => T): T {
    try {
      return read();
    } catch (caught) {
      throw ioError(`read ${this.nameOf(realPath)}`, caught);
    }
  }

  async fetch(url: string): Promise<Download> {
    const { fetchSource } = await import("./fetch.ts");
    return await fetchSource(url, { allowedHosts: this.allowedHosts });
  }

  glob(folder: string, pattern: string): string[] {
    const matches = compileGlobs([pattern]);
    this.consulted.add(folder);
    if (this.#guard.admit(folder, "read").kind !== "folder") return [];
    const depth = pattern.includes("**") ? Infinity : pattern.split("/").length;
    const enters = ({ relative }: { relative: string }): boolean => relative.split("/").length < depth;
    const matching = matches(walk(this.#guard, folder, { gitignore: true, enters }));
    return [...new Set(matching.map(({ real }) => real))];
  }

  #consult(path: string): RealEntry {
    let entry = this.#guard.admit(path, "read");
    if (entry.kind === undefined) entry = this.#guard.admit(this.#spellAsOnDisk(entry.path), "read");
    this.consulted.add(path);
    if (entry.path !== path) this.consulted.add(entry.path);
    return entry;
  }

  /** An accent may be one character in the document and two on the disk, or the other way round. */
  #spellAsOnDisk(path: string): string {
    if (path.normalize("NFC") === path.normalize("NFD") || this.#guard.resolve(path).kind) return path;
    const folder = this.#spellAsOnDisk(dirname(path));
    return join(folder, this.#listing(folder).get(basename(path).normalize()) ?? basename(path));
  }

  #hintFor(path: string): Hint | undefined {
    if (/[\b\f\n\r\t]/.test(path)) return "a backslash starts an escape in a JSON string; write / between folders";
    const near = this.#nearPathOf(path);
    return near && { text: `did you mean ${quote(this.nameOf(near))}?`, value: near };
  }

  #nearPath(path: string): string | undefined {
    if (this.#guard.resolve(path).kind) return path;
    const folder = this.#nearPath(dirname(path));
    const [name] = folder ? nearNames(basename(path), this.#listing(folder).values(), 1) : [];
    return name && unlessRefused(() => this.#guard.admit(join(folder!, name), "read").path);
  }

  /** The names in a readable folder, by their composed forms. */
  #listing(folder: string): Map<string, string> {
    let listing = this.#listings.get(folder);
    if (!listing) {
      const names = unlessRefused(() => namesIn(this.#guard.admit(folder, "read").path)) ?? [];
      this.#listings.set(folder, listing = new Map(names.sort().map((name) => [name.normalize(), name])));
    }
    return listing;
  }
}

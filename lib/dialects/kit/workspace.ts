// The stand-ins' only way to files.
import { resolve } from "node:path";
import { BoundedCache } from "../../snippets/bounded_cache.ts";
import { refuseLfsPointer } from "../../snippets/loader.ts";
import { isUrl } from "../../snippets/reader.ts";
import { Source } from "../../snippets/source.ts";
import { toUtf8 } from "../../text/bytes.ts";
import { type Diagnostic, DocsnipError } from "../../diagnostics/mod.ts";
import { decodeEditable, type EditableText } from "../../text/editable_text.ts";
import { decodeText } from "../../text/encoding.ts";
import { MAX_TEXT_BYTES } from "../../text/limits.ts";
import { isBinaryFile, type Kind, permissionsOf, readFile } from "../../project/disk.ts";
import { ioError } from "../../runtime/system_errors.ts";
import type { DiskReader } from "../../project/disk_reader.ts";
import type { Guard } from "../../project/guard.ts";
import { walk, type WalkEntry, type WalkOptions } from "../../project/walk.ts";
import { changesFile, type Proposal } from "../../project/writer.ts";

/** The longest string that every runtime can hold is a little over this. */
const MAX_DOCUMENT_BYTES = 500 * 1024 * 1024;

export interface ProposeOptions {
  /** A new file gets the permissions of this one. */
  modeOf?: string;
}

/**
 * The files as a stand-in for an older tool sees them: whole, behind the guard, and with its own proposals already in
 * effect. Paths are absolute, or relative to the working folder. Nothing here writes.
 */
export class Workspace {
  readonly guard: Guard;
  readonly reader: DiskReader;
  /** The real paths of folders that should exist even if no file is proposed in them. */
  readonly folders: Set<string> = new Set();
  readonly #warn: (diagnostic: Diagnostic) => void;
  readonly #proposals = new Map<string, Proposal>();
  /** Documents as they were read, so that the writer can tell when one was edited in the meantime. */
  readonly #documents = new Map<string, Uint8Array>();
  readonly #sources = new BoundedCache<Source>(MAX_TEXT_BYTES);
  readonly #warned = new Set<string>();
  /** Counts proposals, so that a source which is also a document is read anew. */
  #revision = 0;

  constructor({ guard, reader }: { guard: Guard; reader: DiskReader }, warn: (diagnostic: Diagnostic) => void) {
    this.guard = guard;
    this.reader = reader;
    this.#warn = warn;
  }

  /** The proposals that would change a file, in the order in which they were first made. */
  get proposals(): Proposal[] {
    return [...this.#proposals.values()].filter(changesFile);
  }

  /** Opens paths to reading and writing. Only for paths typed on the command line: never one from a file. */
  allow(...paths: (string | undefined)[]): void {
    for (const path of paths) if (path !== undefined) this.guard.allowNamed(path, "write");
  }

  /** How messages name a path. */
  nameOf(path: string): string {
    return this.guard.nameOf(path);
  }

  /** Joins paths from the working folder on, as `resolve` does from the process's own. */
  absolute(...paths: string[]): string {
    return resolve(this.guard.cwd, ...paths);
  }

  /** Absolute, with links resolved: for telling whether two paths are one, or one lies in the other. */
  realPath(path: string): string {
    return this.guard.resolve(path).path;
  }

  /** What is at `path`, following links; undefined for nothing. Throws where it may not be read. */
  kindOf(path: string): Kind | undefined {
    const entry = this.guard.admit(path, "read");
    return this.#proposals.has(entry.path) ? "file" : entry.kind;
  }

  /** The files on the disk below `folder`, hidden ones too. One that is only proposed is not among them. */
  walk(folder: string, options: WalkOptions = {}): WalkEntry[] {
    return walk(this.guard, folder, { onError: (error) => this.#warn(error.toDiagnostic()), ...options });
  }

  /** Cheap for a file of any size: ask it of a walked file before reading that. */
  isBinary(path: string): boolean {
    try {
      return isBinaryFile(this.reader.locate(path));
    } catch (caught) {
      throw ioError(`read ${this.nameOf(path)}`, caught).with({ exitCode: 1 });
    }
  }

  /** The bytes of a source, within its size limit. */
  readBytes(path: string): Uint8Array {
    return this.#proposals.get(this.realPath(path))?.after ?? this.reader.read(this.reader.locate(path));
  }

  /** The text of a source, template or config: no byte order mark, line ends as they came. Refuses a binary file. */
  readText(path: string): string {
    return this.#decode(this.readBytes(path), path).text;
  }

  /** As {@link readText}, for a file whose text is shown even if it has no markers. Refuses a Git LFS pointer. */
  readShownText(path: string): string {
    const text = this.readText(path);
    refuseLfsPointer({ name: this.nameOf(path), text });
    return text;
  }

  /** As {@link readText}, with LF line ends, and remembered: `oncePerSource` keeps what is parsed from it. */
  source(path: string): Source {
    const real = this.realPath(path);
    const key = this.#proposals.has(real) ? `${this.#revision}\n${real}` : real;
    const known = this.#sources.get(key);
    if (known) return known;
    const source = new Source({ path: real, name: this.nameOf(path), ...this.#decode(this.readBytes(path), path) });
    return this.#sources.set(key, source, source.text.length);
  }

  /** As {@link readShownText}, where the path may also be a URL. */
  async readTextOrUrl(path: string): Promise<string> {
    return isUrl(path) ? this.#decode((await this.reader.fetch(path)).bytes, path).text : this.readShownText(path);
  }

  /** The bytes of a file that is going to be edited or copied. */
  readDocumentBytes(path: string): Uint8Array {
    const proposed = this.#proposals.get(this.realPath(path));
    return proposed?.after ?? this.#original(this.reader.locate(path));
  }

  /** A file that is going to be edited. Propose `encode(newText)` to write it back as it came. */
  readDocument(path: string): EditableText {
    const document = decodeEditable(this.readDocumentBytes(path));
    const encode = (text: string): Uint8Array => {
      try {
        return document.encode(text);
      } catch (caught) {
        throw caught instanceof DocsnipError ? caught.with({ place: { file: this.nameOf(path) } }) : caught;
      }
    };
    return { ...document, encode };
  }

  /** Asks for a file to have this content, UTF-8 if it is a string. Its folders are made with it. */
  propose(path: string, content: string | Uint8Array, options: ProposeOptions = {}): void {
    const name = this.nameOf(path);
    const { path: real, kind } = this.guard.admit(path, "write");
    if (kind && kind !== "file") {
      throw new DocsnipError(`cannot write ${name}: it is not a regular file`, { code: "io" });
    }
    const before = kind ? this.#original(real) : undefined;
    const after = typeof content === "string" ? toUtf8(content) : content;
    const mode = options.modeOf === undefined ? undefined : permissionsOf(this.reader.locate(options.modeOf));
    this.#proposals.set(real, { path: real, name, before, after, mode });
    this.#revision++;
  }

  proposeFolder(path: string): void {
    this.folders.add(this.guard.admit(path, "write").path);
  }

  #original(real: string): Uint8Array {
    let bytes = this.#documents.get(real);
    try {
      bytes ??= readFile(real, MAX_DOCUMENT_BYTES);
    } catch (caught) {
      throw ioError(`read ${this.nameOf(real)}`, caught).with({ exitCode: 1 });
    }
    if (!bytes) {
      throw new DocsnipError(`${this.nameOf(real)} is over the limit of 500 MiB for a document held whole`, {
        code: "limit",
      });
    }
    this.#documents.set(real, bytes);
    return bytes;
  }

  #decode(bytes: Uint8Array, path: string): { text: string; warning?: string } {
    const { text, warning } = decodeText(bytes, this.nameOf(path));
    if (warning && !this.#warned.has(warning)) {
      this.#warned.add(warning);
      this.#warn({ severity: "warning", code: "encoding", message: warning });
    }
    return { text, warning };
  }
}

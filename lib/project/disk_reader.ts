import { basename, dirname, join } from "node:path";
import type { Download, Reader } from "../snippets/reader.ts";
import { DocsnipError, type Hint, quote, unlessRefused } from "../diagnostics/mod.ts";
import { compileGlobs } from "../text/globs.ts";
import { MAX_TEXT_BYTES, tooLarge } from "../text/limits.ts";
import { firstHintsOnly, nearNames } from "../diagnostics/suggest.ts";
import { namesIn, readFile } from "./disk.ts";
import { ioError } from "../runtime/system_errors.ts";
import type { Guard } from "./guard.ts";
import { walk } from "./walk.ts";

/** The reader that the lower layers are handed: the disk and the network, behind the guard. */
export class DiskReader implements Reader {
  readonly allowedHosts: readonly string[];
  /** Every path that was asked for, found or not, and every folder that a glob searched. */
  readonly consulted: Set<string> = new Set();
  readonly #guard: Guard;
  readonly #listings = new Map<string, Map<string, string>>();
  readonly #nearPathOf = firstHintsOnly((path) => this.#nearPath(path), 200);

  constructor(guard: Guard, allowedHosts: readonly string[] = []) {
    this.#guard = guard;
    this.allowedHosts = allowedHosts;
  }

  rootOf(): string {
    return this.#guard.root;
  }

  nameOf(path: string): string {
    return this.#guard.nameOf(path);
  }

  locate(path: string): string {
    let entry = this.#guard.admit(path, "read");
    if (entry.kind === undefined) entry = this.#guard.admit(this.#spellAsOnDisk(entry.path), "read");
    this.consulted.add(path).add(entry.path);
    if (entry.kind === "file") return entry.path;
    const name = this.nameOf(path);
    if (entry.kind === undefined) throw new DocsnipError(`no file ${quote(name)}`, { hint: this.#hintFor(entry.path) });
    throw new DocsnipError(`${name} is ${entry.kind === "folder" ? "a folder, " : ""}not a regular file`);
  }

  mayRead(realPath: string): boolean {
    return this.#guard.refusal({ path: realPath, kind: "file" }, "read") === undefined;
  }

  read(realPath: string): Uint8Array {
    let bytes: Uint8Array | undefined;
    try {
      bytes = readFile(realPath, MAX_TEXT_BYTES);
    } catch (caught) {
      throw ioError(`read ${this.nameOf(realPath)}`, caught).with({ exitCode: 1 });
    }
    if (!bytes) throw tooLarge(this.nameOf(realPath));
    return bytes;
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

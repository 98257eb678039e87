import nodePath, { type PlatformPath } from "node:path";
import type { SourceCache } from "../../snippets/cache.ts";
import { foreignSnippetsOf } from "../../snippets/markers/foreign_markers.ts";
import { addTo, markersOf } from "../../snippets/markers/markers.ts";
import { isUrl, type Reader } from "../../snippets/reader.ts";
import { DocsnipError, quote, unlessRefused } from "../../diagnostics/mod.ts";
import { didYouMean, listSome } from "../../diagnostics/suggest.ts";
import { layoutOf, roleOfLine } from "./layout.ts";
import type { Pin } from "../syntax/pin.ts";

/** The absolute path or URL that a pin's PATH stands for. */
export function resolvePinPath(
  written: string,
  { refDir, root }: { refDir: string; root: string },
  platform: Pick<PlatformPath, "join"> = nodePath,
): string {
  if (isUrl(written)) return written;
  const path = written.replaceAll("\\", "/");
  // A fetched document's pins stay on the network: it never gets to name a local file.
  if (isUrl(refDir)) {
    const url = URL.canParse(path, refDir) ? new URL(path, refDir).href : "";
    if (isUrl(url)) return url;
    throw new DocsnipError(`${quote(written)} is not an http(s) URL`);
  }
  return platform.join(path.startsWith("/") ? root : refDir, path).replace(/(?<=[^:\\/])[\\/]$/, "");
}

/** The files of a glob, and those among them that hold each name: with `#snip`, and in other styles. */
interface GlobIndex {
  files: string[];
  own?: Map<string, string[]>;
  foreign?: Map<string, string[]>;
}

/** Finds the file that a pin means. */
export class Locator {
  readonly #reader: Reader;
  readonly #cache: SourceCache;
  readonly #globs = new Map<string, GlobIndex>();

  constructor(reader: Reader, cache: SourceCache) {
    this.#reader = reader;
    this.#cache = cache;
  }

  path(written: string, refDir: string): string {
    return resolvePinPath(written, { refDir, root: this.#reader.root });
  }

  /** Whether an unquoted word after `#pin` names a file. */
  exists(written: string, refDir: string): boolean {
    return unlessRefused(() => this.#reader.locate(this.path(written, refDir))) !== undefined;
  }

  async locate(pin: Pin, refDir: string): Promise<string> {
    if (!pin.path.includes("*") || isUrl(pin.path) || isUrl(refDir)) return this.path(pin.path, refDir);
    const index = await this.#glob(pin.path, refDir);
    const name = pin.name?.normalize();
    const holders = name === undefined ? index.files : (index.own ??= this.#index(index.files, "own")).get(name) ??
      (index.foreign ??= this.#index(index.files, "foreign")).get(name) ?? [];
    if (holders.length === 1) return holders[0];
    if (index.files.length === 0) throw new DocsnipError(`no file matches ${quote(pin.path)}`);
    if (holders.length === 0) {
      const hint = didYouMean(name!, [...index.own!.keys(), ...index.foreign!.keys()]);
      throw new DocsnipError(`no snippet ${quote(name!)} in the files that match ${quote(pin.path)}`, { hint });
    }
    const what = name === undefined ? `${quote(pin.path)} matches` : `snippet ${quote(name)} is in`;
    const files = listSome(holders.slice(0, 9).map((path) => this.#reader.nameOf(path)));
    throw new DocsnipError(`${what} ${holders.length} files: ${files}`, { hint: "narrow the path to one of them" });
  }

  async #glob(written: string, refDir: string): Promise<GlobIndex> {
    const path = written.replaceAll("\\", "/");
    const fixedLength = path.lastIndexOf("/", path.indexOf("*")) + 1;
    const folder = this.path(path.slice(0, fixedLength) || ".", refDir);
    // Brackets and parentheses are common in folder names, so they stand for themselves.
    const pattern = path.slice(fixedLength).replace(/[[\]()|+]/g, "\\$&");
    const key = `${folder}\n${pattern}`;
    if (!this.#globs.has(key)) this.#globs.set(key, { files: await this.#reader.glob(folder, pattern) });
    return this.#globs.get(key)!;
  }

  #index(files: readonly string[], style: "own" | "foreign"): Map<string, string[]> {
    const holders = new Map<string, string[]>();
    for (const path of files) {
      const source = unlessRefused(() => this.#cache.file(path, this.#reader));
      if (!source) continue;
      const named = style === "own"
        ? markersOf(source).named
        : [...foreignSnippetsOf(source)].map(([name, { parts }]) => [name, parts] as const);
      for (const [name, parts] of named) {
        // A marker that a pin copied into a body defines nothing.
        if (parts.some(({ start }) => roleOfLine(layoutOf(source), start - 1) !== "body")) addTo(holders, name, path);
      }
    }
    return holders;
  }
}

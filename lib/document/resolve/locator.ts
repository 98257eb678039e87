// From the path in a pin to the file that it means.
import nodePath, { type PlatformPath } from "node:path";
import type { SourceLoader } from "../../snippets/loader.ts";
import { foreignSnippetsOf } from "../../snippets/markers/foreign_markers.ts";
import { markersOf } from "../../snippets/markers/markers.ts";
import { addTo } from "../../text/lists.ts";
import { isUrl, type Reader } from "../../snippets/reader.ts";
import { DocsnipError, quote, unlessRefused } from "../../diagnostics/mod.ts";
import { didYouMean, listSome } from "../../diagnostics/suggest.ts";
import { layoutOf, roleOfLine } from "./layout.ts";
import type { Pin } from "../syntax/pin.ts";

/** What a pin's path starts from: `root` when it has a leading `/`. */
export interface PathBase {
  refDir: string;
  root: string;
}

/** The absolute path or URL that a pin's PATH stands for. */
export function resolvePinPath(
  written: string,
  { refDir, root }: PathBase,
  platform: Pick<PlatformPath, "join" | "sep"> = nodePath,
): string {
  if (isUrl(written)) return written;
  const path = written.includes("\\") ? written.replaceAll("\\", "/") : written;
  // A fetched document's pins stay on the network: it never gets to name a local file.
  if (isUrl(refDir)) {
    const url = URL.canParse(path, refDir) ? new URL(path, refDir).href : "";
    if (isUrl(url)) return url;
    throw new DocsnipError(`${quote(written)} is not an http(s) URL`);
  }
  const folder = path.startsWith("/") ? root : refDir;
  return (platform.sep === "/" && joinPlainly(folder, path)) ||
    platform.join(folder, path).replace(/(?<=[^:\\/])[\\/]$/, "");
}

/** An empty part, `.` or `..`, in a path that starts with a slash. */
const ODD_PART = /\/\.{0,2}(?:\/|$)/;

/** `join` for the usual path, which goes up and then down. That of Deno and Node takes five times as long. */
function joinPlainly(folder: string, path: string): string | undefined {
  if (folder[0] !== "/" || ODD_PART.test(folder)) return undefined;
  let end = folder.length;
  let start = path.startsWith("./") ? 2 : path[0] === "/" ? 1 : 0;
  for (; end > 0 && path.startsWith("../", start); start += 3) while (folder[--end] !== "/");
  const joined = `${folder.slice(0, end)}/${path.slice(start)}`;
  return ODD_PART.test(joined) ? undefined : joined;
}

/** How a pin that starts from `base` spells an absolute path: from the root if `like` is. */
export function spellPinPath(path: string, { refDir, root }: PathBase, like = ""): string {
  const isFromRoot = /^[\\/]/.test(like);
  return (isFromRoot ? "/" : "") + nodePath.relative(isFromRoot ? root : refDir, path).replaceAll(nodePath.sep, "/");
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
  readonly #loader: SourceLoader;
  readonly #globs = new Map<string, GlobIndex>();

  constructor(reader: Reader, loader: SourceLoader) {
    this.#reader = reader;
    this.#loader = loader;
  }

  /** Whether a path, as a pin would have it, names a file. A URL is taken on trust. */
  exists(written: string, base: PathBase): boolean {
    if (isUrl(written)) return true;
    if (written.includes("*") && !isUrl(base.refDir)) {
      return (unlessRefused(() => this.#glob(written, base))?.files.length ?? 0) > 0;
    }
    return unlessRefused(() => this.#reader.locate(resolvePinPath(written, base))) !== undefined;
  }

  locate(pin: Pin, base: PathBase): string {
    if (!pin.path.includes("*") || isUrl(pin.path) || isUrl(base.refDir)) return resolvePinPath(pin.path, base);
    const index = this.#glob(pin.path, base);
    const name = pin.name?.normalize();
    const holders = name === undefined ? index.files : (index.own ??= this.#index(index.files, "own")).get(name) ??
      (index.foreign ??= this.#index(index.files, "foreign")).get(name) ?? [];
    if (holders.length === 1) return holders[0];
    if (index.files.length === 0) throw new DocsnipError(`no file matches ${quote(pin.path)}`);
    if (holders.length === 0) {
      const hint = didYouMean(name!, [...index.own!.keys(), ...index.foreign!.keys()]);
      throw new DocsnipError(`no snippet ${quote(name!)} in the files that match ${quote(pin.path)}`, {
        code: "no-selection",
        hint,
        word: "name",
      });
    }
    const what = name === undefined ? `${quote(pin.path)} matches` : `snippet ${quote(name)} is in`;
    const files = listSome(holders.slice(0, 9).map((path) => this.#reader.nameOf(path)));
    throw new DocsnipError(`${what} ${holders.length} files: ${files}`, { hint: "narrow the path to one of them" });
  }

  /** The files that a path with a `*` matches. */
  filesMatching(written: string, base: PathBase): string[] {
    return this.#glob(written, base).files;
  }

  #glob(written: string, base: PathBase): GlobIndex {
    const path = written.replaceAll("\\", "/");
    const fixedLength = path.lastIndexOf("/", path.indexOf("*")) + 1;
    const folder = resolvePinPath(path.slice(0, fixedLength) || ".", base);
    // Brackets and parentheses are common in folder names, so they stand for themselves.
    const pattern = path.slice(fixedLength).replace(/[[\]()|+]/g, "\\$&");
    const key = `${folder}\n${pattern}`;
    if (!this.#globs.has(key)) this.#globs.set(key, { files: this.#reader.glob(folder, pattern) });
    return this.#globs.get(key)!;
  }

  #index(files: readonly string[], style: "own" | "foreign"): Map<string, string[]> {
    const holders = new Map<string, string[]>();
    for (const path of files) {
      const source = unlessRefused(() => this.#loader.load(path));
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

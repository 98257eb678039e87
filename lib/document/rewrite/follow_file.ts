// Finds the file that a kept or inline pin's code has moved to, when its source or what it selects there is missing.
import { basename, extname } from "node:path";
import { type DocsnipError, quote, unlessRefused } from "../../diagnostics/mod.ts";
import { listSome } from "../../diagnostics/suggest.ts";
import { withoutAddresses, wordsOf } from "../../snippets/ranges/code_lines.ts";
import { FileIndex } from "../../snippets/ranges/file_index.ts";
import { isUrl } from "../../snippets/reader.ts";
import { isBlank } from "../../text/lines.ts";
import { givesProse } from "../prose/include.ts";
import { spellPinPath } from "../resolve/locator.ts";
import type { Snippets } from "../resolve/snippet.ts";
import type { Pin } from "../syntax/pin.ts";
import { type OldCode, selectedLines, withoutWrapping } from "./follow_old_code.ts";
import { type FollowOptions, followRange } from "./follow_range.ts";

/** How many of the files that have the old body's words are tried. When there are more, none is followed. */
const MOST_TRIED = 30;
/** How much is read for a mere hint, which an editor may ask for at each keystroke. */
const MOST_READ_FOR_HINT = 4 * 1024 * 1024;

/** What one run has learnt about the project's files. */
interface Search {
  /** By root and extension. */
  indexes: Map<string, FileIndex>;
  /** Trying a file refreshes the pins in it, and those must not start a search of their own. */
  isUnderWay: boolean;
}

const searches = new WeakMap<Snippets, Search>();

/**
 * The pin with the path of the one file that now gives its old body, if the run follows files. Otherwise it throws
 * `error`, with a hint that names such files. It gives undefined for an error that no move explains.
 */
export function followFile(pin: Pin, error: DocsnipError, options: FollowOptions): Pin | undefined {
  const { origin, snippets } = options;
  const search = searches.get(snippets) ?? { indexes: new Map(), isUnderWay: false };
  searches.set(snippets, search);
  if (search.isUnderWay || !mayHaveMoved(pin, error, options)) return undefined;
  const code = unlessRefused(() => withoutWrapping(pin, options));
  if (!code || code === "none") return undefined;

  search.isUnderWay = true;
  try {
    const index = indexFor(pin, search, options);
    const pinTo = (path: string): Pin => ({ ...pin, path: spellPinPath(path, origin, pin.path) });
    const words = wordsOf(comparable(code.lines, pin, false).filter((line) => line !== pin.gap?.trim()).join(" "));
    const namesakes = index.filesNamed(basename(pin.path));
    const holders = index.filesWith(words);
    const likely = [...new Set([...holders, ...index.isComplete && holders.length > 0 ? [] : namesakes])];
    const found = likely.slice(0, MOST_TRIED).flatMap((path) => givingOld(pinTo(path), code, options) ?? []);
    if (found.length === 1 && likely.length <= MOST_TRIED && snippets.followsFiles) return found[0];
    if (found.length > 1) {
      throw error.with({
        hint: `several files give the old text: ${listSome(found.map(({ path }) => quote(path)), 4)}`,
      });
    }
    const propose = ({ path }: Pin, text: string): DocsnipError =>
      error.with({ word: "path", hint: { text, value: path } });
    if (found.length === 1) {
      const remedy = likely.length <= MOST_TRIED ? "; docsnip update --follow rewrites the path" : "";
      throw propose(found[0], `the old text is now in ${quote(found[0].path)}${remedy}`);
    }
    const [namesake, other] = error.code === "no-source" ? namesakes.slice(0, 2).map(pinTo) : [];
    if (!namesake || other) return undefined;
    throw propose(namesake, `did you mean ${quote(namesake.path)}? It does not give the old text`);
  } finally {
    search.isUnderWay = false;
  }
}

/** Whether the pin's own file is missing, or has lost the old text. An error of a pin inside it has the word `path`. */
function mayHaveMoved(
  pin: Pin,
  { code, details }: DocsnipError,
  { old, escape, origin, snippets }: FollowOptions,
): boolean {
  if (isUrl(pin.path) || isUrl(origin.refDir) || pin.path.includes("*")) return false;
  if (code === "no-source") return !snippets.exists(pin.path, origin);
  if (code !== "no-selection" || details.word === "path" || pin.lines) return false;
  // A selection also fails when the source has it twice.
  const { text } = snippets.source(pin, origin);
  return !old.every((line) => escape(line) === line && text.includes(line.trim()));
}

function indexFor(pin: Pin, { indexes }: Search, { origin, snippets }: FollowOptions): FileIndex {
  const extension = extname(pin.path);
  const key = `${origin.root}\0${extension}`;
  if (!indexes.has(key)) {
    const read = (path: string): string | undefined =>
      unlessRefused(() => snippets.source({ path: spellPinPath(path, origin) }, origin).text);
    const paths = snippets.projectFiles(origin).filter((path) => extname(path) === extension);
    indexes.set(key, new FileIndex(paths, read, snippets.followsFiles ? Infinity : MOST_READ_FOR_HINT));
  }
  return indexes.get(key)!;
}

/** The pin, with its range moved if need be, when it gives the old code. */
function givingOld(written: Pin, code: OldCode, options: FollowOptions): Pin | undefined {
  const { origin, snippets } = options;
  return unlessRefused(() => {
    // A range would find the old body itself.
    if (written.lines && snippets.source(written, origin).text.includes("#endpin lines=")) return undefined;
    const { pin } = written.lines ? followRange(written, options) : { pin: written };
    const selected = selectedLines({ ...pin, wrap: undefined }, options);
    const isProse = pin.format !== "code" && givesProse(pin, pin.path);
    const [now, old] = [selected.map(code.escape), code.lines].map((lines) => comparable(lines, pin, isProse));
    return now.join("\n") === old.join("\n") ? pin : undefined;
  });
}

/** Lines less what depends on where their file is, or on a formatter. Of prose, that leaves the words. */
function comparable(lines: readonly string[], { numbers }: Pin, isProse: boolean): string[] {
  const bare = lines.map((line) => (numbers ? line.replace(/^\s*\d+/, "") : line).trim()).filter((line) =>
    !isBlank(line)
  );
  return isProse ? withoutAddresses(bare.join(" ")).match(/[\p{L}\p{N}]+/gu) ?? [] : bare;
}

import { mayHoldDirective } from "../document/syntax/scanner.ts";
import type { Doctitles } from "../document/doctitles/doctitles.ts";
import { searchView } from "../runtime/search_view.ts";
import { usageError } from "../diagnostics/mod.ts";
import { looksLikeWideText, SNIFFED_BYTES, utf16Of } from "../text/encoding.ts";
import { readFile, readInto } from "./disk.ts";
import { ioError } from "../runtime/system_errors.ts";
import { withOpenFile } from "../runtime/open_file.ts";

const MAX_DOCUMENT_BYTES = 2 ** 31 - 1;
/** A word that a block's end cuts in two is whole in the next block. */
const OVERLAP = 4096;
const block = new Uint8Array(64 * 1024);

/**
 * The content of a text file that may hold a directive or a doctitle. Any other file, which is most of them, costs
 * one search and no memory.
 */
export function readIfRelevant(path: string, name: () => string, doctitles?: Doctitles): Uint8Array | undefined {
  const isRelevant = (bytes: Uint8Array, view: string): boolean =>
    mayHoldDirective(view) ||
    (doctitles !== undefined && doctitles.indexIn(bytes) >= 0);
  try {
    const found = withOpenFile(path, (file): Uint8Array | boolean => {
      // A regular file that gives less than was asked for has ended, so most files need no second call.
      let bytes = block.subarray(0, file.readSync(block) ?? 0);
      const view = searchView(bytes);
      const nul = view.indexOf("\0");
      if (utf16Of(bytes)) return true;
      // A pin in an encoding that cannot be read is worth the expander's warning.
      if (nul >= 0 && nul < SNIFFED_BYTES) return looksLikeWideText(bytes) && /#\0+p\0+i\0+n/.test(view);
      if (isRelevant(bytes, view)) {
        // What may be written back is not left to that rule.
        const length = bytes.length + readInto(file, block.subarray(bytes.length)).length;
        return length < block.length ? block.slice(0, length) : true;
      }
      while (bytes.length === block.length) {
        block.copyWithin(0, block.length - OVERLAP);
        bytes = block.subarray(0, OVERLAP + readInto(file, block.subarray(OVERLAP)).length);
        if (isRelevant(bytes, searchView(bytes))) return true;
      }
      return false;
    });
    if (typeof found !== "boolean") return found;
    if (!found) return undefined;
    const whole = readFile(path, MAX_DOCUMENT_BYTES);
    if (whole) return whole;
    throw usageError(
      `${name()} is over the limit of 2 GiB for a document held whole`,
      "docsnip expand -o streams any size",
    );
  } catch (caught) {
    throw ioError(`read ${name()}`, caught);
  }
}

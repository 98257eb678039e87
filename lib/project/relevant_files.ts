// The first read of each walked file, which for most is the only one.
import { mayHoldDirective } from "../document/syntax/search.ts";
import type { Doctitles } from "../document/doctitles/doctitles.ts";
import { noteView, searchView } from "../runtime/search_view.ts";
import { looksLikeWideText, SNIFFED_BYTES, utf16Of } from "../text/encoding.ts";
import { keepBytes, readFile, readInto } from "./disk.ts";
import { withOpenFile } from "../runtime/open_file.ts";

const MAX_DOCUMENT_BYTES = 2 ** 31 - 1;
/** A word that a block's end cuts in two is whole in the next block. */
const OVERLAP = 4096;
/** How much of a file is searched at once. */
export const SEARCHED_BYTES = 64 * 1024;
const block = new Uint8Array(SEARCHED_BYTES);

/** A file's content when it is text that may hold a directive or a doctitle, and else the reason why it was not read. */
export type Relevance = Uint8Array | "irrelevant" | "binary" | "binary with a directive" | "too large";

/** Reads a file if it is relevant. Any other, which is most of them, costs one search and no memory. */
export function searchFile(path: string, doctitles?: Doctitles): Relevance {
  const found = withOpenFile(path, (file): Relevance | "read whole" => {
    // A regular file that gives less than was asked for has ended, so most files need no second call.
    let bytes = block.subarray(0, file.readSync(block) ?? 0);
    const view = searchView(bytes);
    const verdict = judgeStart(bytes, view, doctitles);
    if (verdict === "relevant") {
      // This content may be written back, so a short read is not taken for its end.
      const length = bytes.length + readInto(file, block.subarray(bytes.length)).length;
      if (length === block.length || length > bytes.length) return "read whole";
      return noteView(keepBytes(bytes), view);
    }
    if (verdict !== "irrelevant") return verdict;
    while (bytes.length === block.length) {
      block.copyWithin(0, block.length - OVERLAP);
      bytes = block.subarray(0, OVERLAP + readInto(file, block.subarray(OVERLAP)).length);
      if (isRelevant(bytes, searchView(bytes), doctitles)) return "read whole";
    }
    return "irrelevant";
  });
  return found === "read whole" ? readFile(path, MAX_DOCUMENT_BYTES) ?? "too large" : found;
}

/** As {@link searchFile}, for a file that has been read already, and is shorter than `SEARCHED_BYTES`. */
export function searchContent(content: Uint8Array, doctitles?: Doctitles): Relevance {
  const view = searchView(content);
  const verdict = judgeStart(content, view, doctitles);
  return verdict === "relevant" ? noteView(content, view) : verdict;
}

function judgeStart(
  bytes: Uint8Array,
  view: string,
  doctitles: Doctitles | undefined,
): "relevant" | "irrelevant" | "binary" | "binary with a directive" {
  if (utf16Of(bytes)) return "relevant";
  const nul = view.indexOf("\0");
  if (nul < 0 || nul >= SNIFFED_BYTES) return isRelevant(bytes, view, doctitles) ? "relevant" : "irrelevant";
  // A pin in an encoding that cannot be read is worth the expander's warning.
  if (looksLikeWideText(bytes) && /#\0+p\0+i\0+n/.test(view)) return "relevant";
  return view.includes("#pin") ? "binary with a directive" : "binary";
}

function isRelevant(bytes: Uint8Array, view: string, doctitles: Doctitles | undefined): boolean {
  return mayHoldDirective(view) || (doctitles !== undefined && doctitles.indexIn(bytes) >= 0);
}

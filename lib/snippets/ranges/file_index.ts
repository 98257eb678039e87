import { basename } from "node:path";
import { addTo } from "../../text/lists.ts";
import { wordsOf } from "./code_lines.ts";

/** How many of a text's rarest words choose the files, and the share of them that a file must have. */
const RARE = { words: 16, share: 0.75 };

/** Which files have which words. It reads each file once, however many pins then look for their code. */
export class FileIndex {
  readonly #byWord = new Map<string, string[]>();
  readonly #byName = new Map<string, string[]>();
  /** Whether every file was read. Of the rest, only the names are known. */
  readonly isComplete: boolean = true;

  /** It stops reading once it has read `mostLength` characters. */
  constructor(paths: readonly string[], read: (path: string) => string | undefined, mostLength: number) {
    let length = 0;
    for (const path of paths) {
      addTo(this.#byName, basename(path), path);
      this.isComplete &&= length < mostLength;
      const text = this.isComplete && read(path) || "";
      length += text.length;
      for (const word of wordsOf(text)) addTo(this.#byWord, word, path);
    }
  }

  filesNamed(name: string): readonly string[] {
    return this.#byName.get(name) ?? [];
  }

  /** The files that have all or nearly all of these words, those with the most first. */
  filesWith(words: readonly string[]): string[] {
    const holders = words.map((word) => this.#byWord.get(word) ?? []).filter(({ length }) => length > 0);
    if (holders.length < words.length / 2) return [];
    const rarest = holders.sort((a, b) => a.length - b.length).slice(0, RARE.words);
    const counts = new Map<string, number>();
    for (const paths of rarest) for (const path of paths) counts.set(path, (counts.get(path) ?? 0) + 1);
    const ranked = [...counts].sort((a, b) => b[1] - a[1]);
    // Only text that was rewritten, such as a link, may have words that its own file lacks.
    const least = ranked[0]?.[1] === rarest.length ? rarest.length : RARE.share * rarest.length;
    return ranked.filter(([, count]) => count >= least).map(([path]) => path);
  }
}

import { addTo } from "../../snippets/markers/markers.ts";

/** The distinct lines that say something, trimmed: a lone bracket tells no file from another. */
export function tellingLines(lines: readonly string[]): string[] {
  return [...new Set(lines.map((line) => line.trim()).filter((line) => /[\p{L}\p{N}]/u.test(line)))];
}

/** Which files hold which of some wanted lines. It grows with those lines, not with the files' text. */
export class LineIndex {
  readonly #wanted: ReadonlySet<string>;
  readonly #holders = new Map<string, number[]>();
  readonly #paths: string[] = [];

  constructor(wanted: Iterable<string>) {
    this.#wanted = new Set(wanted);
  }

  add(path: string, lines: readonly string[]): void {
    const file = this.#paths.push(path) - 1;
    for (const line of lines) {
      const trimmed = line.trim();
      if (this.#wanted.has(trimmed) && this.#holders.get(trimmed)?.at(-1) !== file) addTo(this.#holders, trimmed, file);
    }
  }

  /** The files that hold the most of these lines, if that is at least half of them. */
  likeliest(lines: readonly string[]): string[] {
    const votes = new Uint32Array(this.#paths.length);
    let most = 0;
    for (const line of lines) {
      for (const file of this.#holders.get(line) ?? []) most = Math.max(most, ++votes[file]);
    }
    return most * 2 < lines.length ? [] : this.#paths.filter((_, file) => votes[file] === most);
  }
}

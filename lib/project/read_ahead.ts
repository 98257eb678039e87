// Reads a run's documents in batches, which is faster than with other work between the system calls.
import { readFile } from "./disk.ts";
import { SEARCHED_BYTES } from "./relevant_files.ts";

const MAX_BATCH = 32;

/**
 * Documents with pins tend to stand together. The longer a row of them has been, the more of the next files are read
 * at once, so that a tree with few pins pays next to nothing.
 */
export class ReadAhead {
  readonly #paths: readonly string[];
  #batch: (Uint8Array | undefined)[] = [];
  /** The index of the batch's first file. */
  #start = 0;
  #rowLength = 0;

  /** The real paths of regular files that may be read, in the order in which they are wanted. */
  constructor(paths: readonly string[]) {
    this.#paths = paths;
  }

  /** The whole content of the file at `index`, or undefined when the caller has to read it. */
  contentAt(index: number): Uint8Array | undefined {
    if (index >= this.#start + this.#batch.length && this.#rowLength > 1) {
      this.#start = index;
      this.#batch = this.#paths.slice(index, index + Math.min(this.#rowLength, MAX_BATCH)).map(readIfSmall);
    }
    return this.#batch[index - this.#start];
  }

  /** Hears whether a file had anything in it to plan. */
  note(wasRelevant: boolean): void {
    this.#rowLength = wasRelevant ? this.#rowLength + 1 : 0;
  }
}

function readIfSmall(path: string): Uint8Array | undefined {
  try {
    return readFile(path, SEARCHED_BYTES - 1);
  } catch {
    // The caller meets the same error, and reports it in its turn.
    return undefined;
  }
}

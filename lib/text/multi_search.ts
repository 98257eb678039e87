/** Where one of the words was found, in bytes, and which. */
export interface Occurrence {
  start: number;
  end: number;
  word: number;
}

const START_BITS = 18;

/**
 * Searches bytes for many words in one pass whose cost does not grow with their number: Aho and Corasick's
 * automaton, entered only where a hash table of the words' first bytes says that one may start.
 */
export class MultiSearch {
  /** The next state for `state * 256 + byte`. State 0 is the start. */
  readonly #next = new Map<number, number>();
  readonly #fallback: number[] = [0];
  /** The longest word that ends in each state, or -1. */
  readonly #word: number[] = [-1];
  readonly #lengths: number[];
  readonly #starts = new Uint8Array(1 << START_BITS);
  /** How many first bytes that table looks at. */
  readonly #window: number;

  /** No word may be empty. */
  constructor(words: readonly Uint8Array[]) {
    this.#lengths = words.map(({ length }) => length);
    this.#window = this.#lengths.reduce((a, b) => Math.min(a, b), 4);
    for (const word of words) {
      this.#starts[slot(word.subarray(0, this.#window).reduce((bits, byte) => (bits << 8) | byte, 0))] = 1;
    }
    // Growing all words a byte at a time makes each state after the shorter ones that it falls back to.
    const states = words.map(() => 0);
    let growing = words.map((_, index) => index);
    for (let depth = 0; growing.length > 0; depth++) {
      for (const index of growing) {
        states[index] = this.#grow(states[index], words[index][depth]);
        if (depth + 1 === words[index].length) this.#word[states[index]] = index;
      }
      growing = growing.filter((index) => depth + 1 < words[index].length);
    }
  }

  #grow(state: number, byte: number): number {
    let grown = this.#next.get(state * 256 + byte);
    if (grown === undefined) {
      const fallback = state === 0 ? 0 : this.#step(this.#fallback[state], byte);
      grown = this.#fallback.push(fallback) - 1;
      this.#word.push(this.#word[fallback]);
      this.#next.set(state * 256 + byte, grown);
    }
    return grown;
  }

  #step(state: number, byte: number): number {
    for (;; state = this.#fallback[state]) {
      const next = this.#next.get(state * 256 + byte);
      if (next !== undefined || state === 0) return next ?? 0;
    }
  }

  /** Calls `visit` with the longest word that ends at each place, until it returns true. */
  search(bytes: Uint8Array, from: number, visit: (found: Occurrence) => boolean): void {
    for (let at = this.#sift(bytes, from); at < bytes.length; at = this.#sift(bytes, at)) {
      let state = 0;
      do {
        state = this.#step(state, bytes[at++]);
        const word = this.#word[state];
        if (word >= 0 && visit({ start: at - this.#lengths[word], end: at, word })) return;
      } while (state !== 0 && at < bytes.length);
    }
  }

  /** The start of the first word to end after `from`, or -1. */
  indexIn(bytes: Uint8Array, from = 0): number {
    let index = -1;
    this.search(bytes, from, ({ start }) => (index = start) >= 0);
    return index;
  }

  #sift(bytes: Uint8Array, from: number): number {
    const [starts, window] = [this.#starts, this.#window];
    const mask = -1 >>> (32 - 8 * window);
    let bits = 0;
    for (let at = from; at < bytes.length; at++) {
      bits = ((bits << 8) | bytes[at]) & mask;
      if (starts[slot(bits)] === 1 && at + 1 - window >= from) return at + 1 - window;
    }
    return bytes.length;
  }
}

function slot(bits: number): number {
  return Math.imul(bits, 0x9e3779b1) >>> (32 - START_BITS);
}

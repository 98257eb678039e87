/** What an entry costs beyond its content: its key, its objects and its place in the map. */
const ENTRY_OVERHEAD = 512;

/** A map with a bound in bytes. What has gone longest without use goes first; the newest entry always stays. */
export class BoundedCache<T> {
  readonly #entries = new Map<string, { value: T; bytes: number; wasUsed: boolean }>();
  readonly #maxBytes: number;
  #bytes = 0;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  get(key: string): T | undefined {
    const entry = this.#entries.get(key);
    if (entry) entry.wasUsed = true;
    return entry?.value;
  }

  set(key: string, value: T, contentBytes: number): T {
    const bytes = contentBytes + key.length + ENTRY_OVERHEAD;
    const old = this.#entries.get(key);
    if (old) {
      this.#bytes -= old.bytes;
      this.#entries.delete(key);
    }
    if (this.#bytes + bytes > this.#maxBytes) this.#shrinkTo(this.#maxBytes * 0.75 - bytes);
    this.#entries.set(key, { value, bytes, wasUsed: false });
    this.#bytes += bytes;
    return value;
  }

  #shrinkTo(bytes: number): void {
    for (const [key, entry] of this.#entries) {
      if (this.#bytes <= bytes) return;
      this.#entries.delete(key);
      // A used entry gets a second round. That is as good as reordering on every hit, and keeps hits cheap.
      if (entry.wasUsed) this.#entries.set(key, { ...entry, wasUsed: false });
      else this.#bytes -= entry.bytes;
    }
  }
}

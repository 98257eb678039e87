// Standard output that is a regular file.
import fs from "node:fs";
import { BULK_BYTES, writeAll } from "./stdio.ts";
import { ioError } from "./system_errors.ts";

/** Handing over a smaller block costs what it saves, and a larger one can be slow to find room in the page cache. */
const BLOCK_BYTES = 256 * 1024;

/**
 * Gathers output into blocks, and has another thread write each while the next is made. A block holds whole writes, so
 * that a message sent to the same file does not land inside a line.
 */
export class FileOutput {
  readonly #descriptor: number;
  #block = new Uint8Array(0);
  #length = 0;
  /** The other block, which is free once `#writing` has settled. */
  #spare = new Uint8Array(0);
  /** It gives the error rather than rejecting, since nothing may be waiting for it yet. */
  #writing: Promise<Error | undefined> | undefined;

  constructor(descriptor: number) {
    this.#descriptor = descriptor;
  }

  /** Wait for it before the next call. It does not keep `bytes`. A failure may show only in a later call. */
  async write(bytes: Uint8Array): Promise<void> {
    if (bytes.length > BLOCK_BYTES) {
      await this.flush();
      return void writeAll(this.#descriptor, bytes);
    }
    if (this.#length + bytes.length > BLOCK_BYTES) await this.#send();
    if (this.#block.length === 0) this.#block = new Uint8Array(BLOCK_BYTES);
    this.#block.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** Resolves once the file has everything. */
  async flush(): Promise<void> {
    writeAll(this.#descriptor, await this.#takeInTurn());
  }

  /** Passes on the input, and flushes after each small chunk, since the next may be long in coming. */
  async *keepingUpWith(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      yield chunk;
      if (chunk.length < BULK_BYTES) await this.flush();
    }
  }

  /** Whether a path or a descriptor is this very file, and has content: reading it would then never reach an end. */
  feeds(input: string | number): boolean {
    try {
      const own = fs.fstatSync(this.#descriptor);
      if (own.size === 0 || !own.ino) return false;
      const { dev, ino, size } = typeof input === "number" ? fs.fstatSync(input) : fs.statSync(input);
      return dev === own.dev && ino === own.ino && size === own.size;
    } catch {
      // Reading the input will say what is wrong with it.
      return false;
    }
  }

  async #send(): Promise<void> {
    const gathered = await this.#takeInTurn();
    this.#writing = writeLater(this.#descriptor, gathered).catch((caught) => ioError("write the output", caught));
    [this.#block, this.#spare] = [this.#spare, this.#block];
  }

  /** What has been gathered, once all before it is written. A failure drops it, so that the file has no gap. */
  async #takeInTurn(): Promise<Uint8Array> {
    const gathered = this.#block.subarray(0, this.#length);
    this.#length = 0;
    const error = await this.#writing;
    this.#writing = undefined;
    if (error) throw error;
    return gathered;
  }
}

async function writeLater(descriptor: number, bytes: Uint8Array): Promise<undefined> {
  for (let at = 0; at < bytes.length;) {
    at += await new Promise<number>((resolve, reject) =>
      fs.write(descriptor, bytes, at, bytes.length - at, null, (error, count) => error ? reject(error) : resolve(count))
    );
  }
}

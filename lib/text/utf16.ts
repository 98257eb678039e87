import { concatBytes, copyBytes, NO_BYTES } from "./bytes.ts";
import type { Utf16 } from "./encoding.ts";

/**
 * Turns a UTF-16 stream into UTF-8 and back, so that one scanner serves both. Unlike the platform's decoders it
 * loses nothing: a lone surrogate travels as three bytes, and an odd last byte is handed back.
 */
export class Utf16Bridge {
  readonly #littleEndian: boolean;
  #undecoded = NO_BYTES;
  #unencoded = NO_BYTES;

  constructor(order: Utf16) {
    this.#littleEndian = order === "utf-16le";
  }

  /** After the last chunk: the byte that was half a code unit, if there was one. */
  get oddByte(): Uint8Array {
    return this.#undecoded;
  }

  toUtf8(chunk: Uint8Array, isLast: boolean): Uint8Array {
    const input = concatBytes([this.#undecoded, chunk]);
    const units = new DataView(input.buffer);
    const output = new Uint8Array((input.length >> 1) * 3);
    let length = 0;
    let at = 0;
    for (; at + 1 < input.length; at += 2) {
      let point = units.getUint16(at, this.#littleEndian);
      if (point >> 10 === 0x36) {
        if (at + 3 >= input.length && !isLast) break;
        const low = at + 3 < input.length ? units.getUint16(at + 2, this.#littleEndian) : 0;
        if (low >> 10 === 0x37) {
          point = 0x10000 + ((point & 0x3ff) << 10) + (low & 0x3ff);
          at += 2;
        }
      }
      const more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
      output[length++] = more === 0 ? point : (0xff80 >> more) | (point >> (6 * more));
      for (let rest = more - 1; rest >= 0; rest--) output[length++] = 0x80 | ((point >> (6 * rest)) & 0x3f);
    }
    this.#undecoded = copyBytes(input.subarray(at));
    return output.subarray(0, length);
  }

  fromUtf8(chunk: Uint8Array): Uint8Array {
    const input = concatBytes([this.#unencoded, chunk]);
    const units = new DataView(new ArrayBuffer(input.length * 2));
    let length = 0;
    const put = (unit: number): void => units.setUint16((length += 2) - 2, unit, this.#littleEndian);
    let at = 0;
    while (at < input.length) {
      const lead = input[at];
      const more = lead < 0x80 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
      if (at + more >= input.length) break;
      let point = more === 0 ? lead : lead & (0x3f >> more);
      for (let next = 1; next <= more; next++) point = (point << 6) | (input[at + next] & 0x3f);
      at += more + 1;
      if (point > 0xffff) put(0xd800 + ((point - 0x10000) >> 10));
      put(point > 0xffff ? 0xdc00 + (point & 0x3ff) : point);
    }
    this.#unencoded = copyBytes(input.subarray(at));
    return new Uint8Array(units.buffer, 0, length);
  }
}

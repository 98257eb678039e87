// Helpers for byte arrays, and for going between them and UTF-8 text.
import { Buffer } from "node:buffer";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export function toUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Invalid bytes become U+FFFD, and a byte order mark is kept. */
export function fromUtf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** The same memory, with Buffer's native comparisons and searches. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return bytes instanceof Buffer ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  return (a.byteOffset === b.byteOffset && a.buffer === b.buffer) || asBuffer(a).equals(b);
}

/** Whether `bytes` are `text` in UTF-8. Decoding takes a third of the time of encoding. */
export function isUtf8Of(text: string, bytes: Uint8Array): boolean {
  if (bytes.length < text.length) return false;
  return text.includes("\ufffd") ? sameBytes(toUtf8(text), bytes) : fromUtf8(bytes) === text;
}

/** `subarray`, which is slow enough to be worth sparing when the part is the whole. */
export function partOf(bytes: Uint8Array, start: number, end: number = bytes.length): Uint8Array {
  return start === 0 && end >= bytes.length ? bytes : bytes.subarray(start, end);
}

/** Always a new array, unlike `slice` on a Buffer. */
export function copyBytes(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** As {@link concatBytes}, but parts that lie side by side in memory are not copied. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  return spanOf(parts) ?? concatBytes(parts);
}

/** The memory of one or more parts, if they lie side by side in it. */
export function spanOf(parts: readonly Uint8Array[]): Uint8Array | undefined {
  const { buffer, byteOffset } = parts[0];
  let end = byteOffset;
  for (const part of parts) {
    if (part.byteOffset !== end || part.buffer !== buffer) return undefined;
    end += part.length;
  }
  return new Uint8Array(buffer, byteOffset, end - byteOffset);
}

export function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}

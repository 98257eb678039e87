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
  return a === b || (a.length === b.length && asBuffer(a).equals(b));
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
  const [{ buffer, byteOffset }] = parts;
  let end = byteOffset;
  for (const part of parts) {
    if (part.byteOffset !== end || part.buffer !== buffer) return concatBytes(parts);
    end += part.length;
  }
  return new Uint8Array(buffer, byteOffset, end - byteOffset);
}

// Before 2.9, Deno turns a Buffer into Latin-1 text in JavaScript, far more slowly than it decodes ASCII.
const hasSlowLatin1 = /^Deno\/(1|2\.[0-8])\./.test((globalThis as { Deno?: unknown }).Deno ? navigator.userAgent : "");
let masked = new Int32Array(0);

/**
 * One character for each byte, so that the engine's string search can run over bytes and give their offsets.
 * Only ASCII keeps its meaning, and any other byte may show as DEL: never decode the view.
 */
export function searchView(bytes: Uint8Array): string {
  if (!hasSlowLatin1) return asBuffer(bytes).toString("latin1");
  const wordCount = (bytes.length + 3) >>> 2;
  if (masked.length < wordCount) masked = new Int32Array(wordCount);
  const words = masked;
  const copy = new Uint8Array(words.buffer, 0, bytes.length);
  copy.set(bytes);
  for (let at = 0; at < wordCount; at++) {
    const word = words[at];
    const highBits = word & 0x80808080;
    words[at] = (word ^ highBits) | (highBits - (highBits >>> 7));
  }
  return decoder.decode(copy);
}

export function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}

import { Buffer, isAscii } from "node:buffer";

// Before 2.9, Deno turns a Buffer into Latin-1 text in JavaScript, far more slowly than it decodes ASCII.
const denoVersion = (globalThis as { Deno?: { version: { deno: string } } }).Deno?.version.deno ?? "";
const hasSlowLatin1 = /^(?:1|2\.[0-8])\./.test(denoVersion);
const decoder = new TextDecoder();
let masked = new Int32Array(0);
let noted: { bytes: Uint8Array; view: string } | undefined;

/** Notes the view of bytes that will not change, and returns them. One view serves a file's search and its scan. */
export function noteView(bytes: Uint8Array, view: string): Uint8Array {
  noted = { bytes, view };
  return bytes;
}

/**
 * One character for each byte, so that the engine's string search can run over bytes and give their offsets.
 * Only ASCII keeps its meaning, and any other byte may show as DEL: never decode the view.
 */
export function searchView(bytes: Uint8Array): string {
  if (bytes === noted?.bytes) return noted.view;
  if (!hasSlowLatin1) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  if (isAscii(bytes)) return decoder.decode(bytes);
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

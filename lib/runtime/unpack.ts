// Unpacks the content codings of HTTP, by a call that refuses a cut stream on each runtime.
import zlib from "node:zlib";

/** The unpacked bytes, in parts. No part is longer than `limit`. It throws when the stream is cut or damaged. */
export type Unpacker = (bytes: Uint8Array, limit: number) => Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

function withZlib(unpack: typeof zlib.gunzipSync): Unpacker {
  return (bytes, limit) => [unpack(bytes, { maxOutputLength: limit })];
}

/** Deno's zlib takes a cut Brotli stream for a whole one. */
const brotliOnDeno: Unpacker = (bytes) =>
  new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(new DecompressionStream("brotli"));

export const UNPACKERS: ReadonlyMap<string, Unpacker> = new Map([
  ["gzip", withZlib(zlib.gunzipSync)],
  ["x-gzip", withZlib(zlib.gunzipSync)],
  ["deflate", withZlib(zlib.inflateSync)],
  ["br", "Deno" in globalThis ? brotliOnDeno : withZlib(zlib.brotliDecompressSync)],
]);

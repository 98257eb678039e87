import { Buffer } from "node:buffer";

type DenoGlobal = { version: { deno: string }; internal?: symbol } & {
  [internal: symbol]: { core?: { encodeBinaryString?(bytes: Uint8Array): string } } | undefined;
};

// Before 2.9, Deno turns a Buffer into Latin-1 text in JavaScript, which takes 25 times as long as this internal call.
// Those releases no longer change, so it is safe to use in them.
const deno = (globalThis as unknown as { Deno?: DenoGlobal }).Deno;
const toLatin1OnOldDeno = deno?.internal && /^(?:1|2\.[0-8])\./.test(deno.version.deno)
  ? deno[deno.internal]?.core?.encodeBinaryString
  : undefined;
let noted: { bytes: Uint8Array; view: string } | undefined;

/** Notes the view of bytes that will not change, and returns them. One view serves a file's search and its scan. */
export function noteView(bytes: Uint8Array, view: string): Uint8Array {
  noted = { bytes, view };
  return bytes;
}

/**
 * One character for each byte, so that the engine's string search can run over bytes and give their offsets.
 * It is Latin-1, so only ASCII keeps its meaning.
 */
export function searchView(bytes: Uint8Array): string {
  if (bytes === noted?.bytes) return noted.view;
  return toLatin1OnOldDeno?.(bytes) ?? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}

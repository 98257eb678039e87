// Tells text from binary, and decodes it the same on every runtime.
import { isUtf8 } from "node:buffer";
import { asBuffer, fromUtf8 } from "./bytes.ts";
import { DocsnipError, quote } from "../diagnostics/mod.ts";
import { lazy } from "../runtime/lazy.ts";

export type Utf16 = "utf-16le" | "utf-16be";

/** How many leading bytes decide whether a file is binary, as in Git. */
export const SNIFFED_BYTES = 8000;

/** The kind of UTF-16 that the byte order mark announces, if it does. */
export function utf16Of(bytes: Uint8Array): Utf16 | undefined {
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const isUtf32 = bytes[2] === 0 && bytes[3] === 0;
  return bytes[0] === 0xff && bytes[1] === 0xfe && !isUtf32 ? "utf-16le" : undefined;
}

export function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

export function isBinary(bytes: Uint8Array): boolean {
  return !utf16Of(bytes) && asBuffer(bytes.subarray(0, SNIFFED_BYTES)).includes(0);
}

/** Whether binary-looking bytes start like text in UTF-32, or in UTF-16 with no byte order mark. */
export function looksLikeWideText(bytes: Uint8Array): boolean {
  const head = asBuffer(bytes.subarray(0, 64)).toString("latin1");
  return /^(?:\xff\xfe|\0\0\xfe\xff)?\0{0,3}(?:[\t-\r -~](?:\0{3}|\0)){4}/.test(head);
}

const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Node 20's own decoder gives Latin-1 for this encoding, which loses the euro sign and the curly quotes. */
export function fromWindows1252(bytes: Uint8Array): string {
  return asBuffer(bytes).toString("latin1").replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252_HIGH[c.charCodeAt(0) - 0x80]);
}

export interface DecodedText {
  /** Without its byte order mark. Line ends are as they came. */
  text: string;
  /** Set when the encoding had to be guessed. */
  warning?: string;
}

/**
 * Reads a file that is never written back. `name` is for messages. `encoding` is a WHATWG label; with one other than
 * UTF-8, call this within `whenLoaded`.
 */
export function decodeText(bytes: Uint8Array, name: string, encoding?: string): DecodedText {
  const marked = utf16Of(bytes) ?? (hasUtf8Mark(bytes) ? "utf-8" : undefined);
  if (!marked && encoding === undefined) {
    // The text shows sooner than the bytes that it is plain UTF-8.
    const text = fromUtf8(bytes);
    if (!text.includes("\0") && !text.includes("\ufffd")) return { text };
  }
  const declared = encoding === undefined ? undefined : canonicalEncoding(encoding);
  const known = marked ?? declared;
  if (!known?.startsWith("utf-16") && isBinary(bytes)) {
    const hint = looksLikeWideText(bytes) ? WIDE_TEXT_HINT : undefined;
    throw new DocsnipError(`${name} is a binary file`, { code: "bad-source", hint });
  }
  if (known) return { text: decodeStrictly(bytes, name, known) };
  if (isUtf8(bytes)) return { text: fromUtf8(bytes) };
  return {
    text: fromWindows1252(bytes),
    warning: `${name} is not valid UTF-8, and was read as Windows-1252; save it as UTF-8, or give a pin encoding=`,
  };
}

export const WIDE_TEXT_HINT = "it looks like UTF-32, or UTF-16 with no byte order mark; save it as UTF-8";

/** Node's own decoders get thirteen of the older encodings wrong, or lack them. */
const standardDecoders = lazy(() => import("npm:@exodus/bytes@1/encoding.js"));

/** The standard's name for a label, if that means an encoding which can be decoded. */
function encodingNamed(label: string): string | undefined {
  if (/^utf-?8$/i.test(label)) return "utf-8";
  const encoding = standardDecoders().normalizeEncoding(label);
  return encoding === null || encoding === "replacement" ? undefined : encoding;
}

/** Call it within `whenLoaded`. */
export function isKnownEncoding(label: string): boolean {
  return encodingNamed(label) !== undefined;
}

function canonicalEncoding(label: string): string {
  const encoding = encodingNamed(label);
  if (encoding) return encoding;
  const hint = "use a WHATWG label, such as utf-8, windows-1252, shift_jis or utf-16le";
  throw new DocsnipError(`unknown encoding ${quote(label)}`, { code: "encoding", hint });
}

function decodeStrictly(bytes: Uint8Array, name: string, encoding: string): string {
  const Decoder = encoding.startsWith("utf-") ? TextDecoder : standardDecoders().TextDecoder;
  try {
    return new Decoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new DocsnipError(`${name} is not valid ${encoding}`, { code: "encoding" });
  }
}

/** The error for putting non-ASCII text into a document whose own encoding is unknown. */
export function mixedEncodings(): DocsnipError {
  return new DocsnipError("the document is not valid UTF-8, so new non-ASCII text would mix two encodings in it", {
    code: "encoding",
    hint: "save the document as UTF-8",
  });
}

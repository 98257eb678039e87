// A file as text that can be written back in the encoding that it came in.
import { Buffer, isUtf8 } from "node:buffer";
import { asBuffer, concatBytes, fromUtf8, toUtf8 } from "./bytes.ts";
import { hasUtf8Mark, mixedEncodings, type Utf16, utf16Of } from "./encoding.ts";
import { firstLineEnd } from "./lines.ts";

/** A whole document as text, which can be written back as it came. */
export interface EditableText {
  /** Without its byte order mark. Line ends are as they came. */
  text: string;
  /** The first line end in the text, else LF. */
  lineEnd: string;
  /** False when the bytes are neither UTF-8 nor marked UTF-16. */
  isUnicode: boolean;
  /** Gives an edited text the document's encoding and mark. Refuses to mix two encodings. */
  encode(text: string): Uint8Array;
}

// In a document of unknown encoding each high byte stands as a lone surrogate, which no inserted text can hold.
const STAND_IN = 0xdc00;

export function decodeEditable(bytes: Uint8Array): EditableText {
  const utf16 = utf16Of(bytes);
  if (utf16) return decodeUtf16(bytes, utf16);
  const mark = bytes.subarray(0, hasUtf8Mark(bytes) ? 3 : 0);
  const content = bytes.subarray(mark.length);
  const isUnicode = isUtf8(content);
  const text = isUnicode
    ? fromUtf8(content)
    : asBuffer(content).toString("latin1").replace(/[\x80-\xff]/g, (c) =>
      String.fromCharCode(STAND_IN + c.charCodeAt(0)));
  const encode = (edited: string): Uint8Array => {
    const encoded = isUnicode ? toUtf8(edited) : restoreHighBytes(edited);
    return mark.length === 0 ? encoded : concatBytes([mark, encoded]);
  };
  return { text, lineEnd: firstLineEnd(text), isUnicode, encode };
}

function restoreHighBytes(text: string): Uint8Array {
  if (/[^\0-\x7f\udc80-\udcff]/.test(text)) throw mixedEncodings();
  // Latin-1 keeps the low byte of each code unit.
  return Buffer.from(text, "latin1");
}

function decodeUtf16(bytes: Uint8Array, order: Utf16): EditableText {
  const evenLength = bytes.length - (bytes.length % 2);
  const inOrder = (units: Buffer): Buffer => (order === "utf-16be" ? units.swap16() : units);
  const text = inOrder(Buffer.from(bytes.subarray(2, evenLength))).toString("utf16le");
  const encode = (edited: string): Uint8Array =>
    concatBytes([bytes.subarray(0, 2), inOrder(Buffer.from(edited, "utf16le")), bytes.subarray(evenLength)]);
  return { text, lineEnd: firstLineEnd(text), isUnicode: true, encode };
}

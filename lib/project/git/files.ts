// Git's own files and names, as strings with one character for each byte, since Git compares and matches bytes.
import process from "node:process";
import { asBuffer, isAscii, toUtf8 } from "../../text/bytes.ts";
import { decodeEditable } from "../../text/editable_text.ts";
import { utf16Of } from "../../text/encoding.ts";
import { MAX_TEXT_BYTES } from "../../text/limits.ts";
import { kindOf, readFile } from "../disk.ts";

/** Git, too, goes on without a file that it cannot read. A pipe or a device is never opened. */
export function readGitFile(path: string, limit: number = MAX_TEXT_BYTES): Uint8Array | undefined {
  try {
    return kindOf(path) === "file" ? readFile(path, limit) : undefined;
  } catch {
    return undefined;
  }
}

/** The text of a file, or "" when there is none. UTF-16 counts, because PowerShell's `>` writes it. */
export function readGitText(path: string): string {
  const bytes = readGitFile(path);
  return bytes && utf16Of(bytes) ? decodeEditable(bytes).text : new TextDecoder().decode(bytes);
}

/** A name or a pattern as Git sees it. On macOS, Git composes the accents that the disk may keep apart. */
export function toGitBytes(text: string): string {
  if (isAscii(text)) return text;
  return asBuffer(toUtf8(process.platform === "darwin" ? text.normalize() : text)).toString("latin1");
}

/** Git folds the case of ASCII letters only. */
export function foldCase(text: string): string {
  return isAscii(text) ? text.toLowerCase() : text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

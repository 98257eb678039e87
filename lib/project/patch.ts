import { Buffer } from "node:buffer";
import { asBuffer, NO_BYTES, toUtf8 } from "../text/bytes.ts";
import { unifiedHunks } from "../text/diff.ts";
import { decodeEditable } from "../text/editable_text.ts";
import { utf16Of } from "../text/encoding.ts";
import { redactUrl } from "../text/urls.ts";
import type { Proposal } from "./writer.ts";

/** Past this, the two sides would not fit in a string. */
const MAX_DIFFED_BYTES = 200 * 1024 * 1024;

const PINNED_URL = /(?<=#pin[ \t]{1,99}")https?:[^"\n]*/gi;

/**
 * A proposal as a unified diff that `git apply` takes. It is made of bytes, so that it holds for any encoding but UTF-16.
 * Diffs end up in logs, so a password in a pin's URL is hidden, although Git then refuses that hunk.
 */
export function patchFor({ name, before, after }: Proposal): Uint8Array {
  const [oldName, newName] = [before ? gitName(`a/${name}`) : "/dev/null", gitName(`b/${name}`)];
  const sides = [before ?? NO_BYTES, after];
  if (sides.some(({ length }) => length > MAX_DIFFED_BYTES)) return toUtf8(`Files ${oldName} and ${newName} differ\n`);
  const [oldText, newText] = sides.map((bytes) =>
    asBuffer(utf16Of(bytes) ? toUtf8(decodeEditable(bytes).text) : bytes).toString("latin1")
  );
  const hunks = unifiedHunks(oldText, newText).replace(PINNED_URL, (url) => redactUrl(url));
  return Buffer.concat([toUtf8(`--- ${oldName}\n+++ ${newName}\n`), Buffer.from(hunks, "latin1")]);
}

function gitName(name: string): string {
  if (!/[\p{Cc}"\\]/u.test(name)) return name.includes(" ") ? `${name}\t` : name;
  const octal = (character: string): string =>
    [...toUtf8(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return `"${name.replace(/[\p{Cc}"\\]/gu, octal)}"`;
}

import { fromUtf8 } from "../../text/bytes.ts";
import { DocsnipError } from "../../diagnostics/mod.ts";
import { splitKeepingEnds, splitLines, trimBlankLines } from "../../text/lines.ts";
import { type Frame, withoutPrefix } from "./frame.ts";
import type { Renderer } from "../types/renderer.ts";

/** What stands between a pin and its end line. */
export interface OldBody {
  /** The head of its code block, when it has one. */
  head?: string;
  /** The text or code, without prefix, block or link. */
  lines: string[];
}

/** What the pin writes, and so may replace. */
export interface BodyShape {
  isBlock: boolean;
  hasLink: boolean;
}

/** Reads a body, and throws if it holds anything that the pin could not have written. */
export function readOldBody(body: Uint8Array, frame: Frame, { isBlock, hasLink }: BodyShape): OldBody {
  const bare = splitLines(fromUtf8(body)).map((line) => withoutPrefix(line, frame));
  if (bare.includes(undefined)) throw foreignText();
  let lines = trimBlankLines(bare as string[]);
  if (lines.length > 0 && (isBlock || hasLink) && isLink(lines.at(-1)!, frame.renderer, hasLink)) {
    lines = trimBlankLines(lines.slice(0, -1));
  }
  if (!isBlock || lines.length === 0) return { lines };
  const block = frame.renderer.parseBlock(lines);
  if (!block) throw foreignText();
  return { head: block.head, lines: trimBlankLines(block.code) };
}

/**
 * Whether an old Markdown block differs from its new form only as a formatter left it: Prettier puts a blank line into
 * an empty fence, and `deno fmt` takes the blank lines out of a list in a quote. Undoing either would never end.
 */
export function isRespacedByFormatter(old: Uint8Array, body: Uint8Array, frame: Frame): boolean {
  if (old.length === body.length || old.length === 0) return false;
  const [oldCode, code] = [old, body].map((bytes) => readOldBody(bytes, frame, { isBlock: true, hasLink: true }).lines);
  if ((code.length > 0 && !/> {3}/.test(frame.prefix)) || oldCode.join("\n") !== code.join("\n")) return false;
  const filled = (bytes: Uint8Array): string =>
    splitKeepingEnds(fromUtf8(bytes)).filter((line) => /[^\s>]/.test(line)).join("");
  return filled(old) === filled(body);
}

/** Once `link=` is taken away, a link is known for the pin's own by its label being the file it leads to. */
function isLink(line: string, renderer: Renderer, isExpected: boolean): boolean {
  const { label, url } = renderer.linkPattern.exec(line.trim())?.groups ?? {};
  if (url === undefined) return false;
  const plainName = (path: string): string => path.replace(/#L[\dL-]+$|%[\dA-F]{2}|&\w+;|\W/g, "");
  return isExpected || plainName(url) === plainName(label);
}

function foreignText(): DocsnipError {
  return new DocsnipError("text that this pin could not have written stands before its #endpin", {
    hint: "move that text below the #endpin line, or delete it",
  });
}

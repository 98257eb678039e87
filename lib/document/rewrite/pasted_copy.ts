// Looks at what stands directly below a new pin, which is often the copy that the pin is to take over.
import { likeness } from "../../snippets/ranges/likeness.ts";
import { isBlank, splitLines, trimBlankLines } from "../../text/lines.ts";
import type { Snippet } from "../resolve/snippet.ts";
import type { Frame } from "../types/frame.ts";
import type { CodeBlock } from "../types/renderer.ts";
import { escapedText } from "./kept_body.ts";
import { isOwnLink } from "./old_body.ts";
import type { ResolvedPin } from "./resolved_pin.ts";
import { pairShare, wordsOf } from "./wording.ts";

/** From this likeness on, a block is probably an older copy of the snippet. */
const MUCH_ALIKE = 0.5;

export type PastedCopy =
  /** The first `length` lines below the pin are its body already. */
  | { kind: "equal"; length: number; block?: CodeBlock }
  | { kind: "alike" };

/** `below` is the plain text under the pin's line. */
export function findPastedCopy(
  resolved: ResolvedPin,
  snippet: Snippet,
  below: readonly string[],
): PastedCopy | undefined {
  const { shape } = resolved;
  const [frame] = shape.frames;
  const all = leadingLines(below, frame);
  const start = all.findIndex((line) => !isBlank(line));
  const wanted = splitLines(escapedText(resolved, snippet, frame)).map((line) => line.trimEnd());
  if (start < 0 || wanted.length === 0) return undefined;
  const lines = all.slice(start);
  const block = shape.isBlock ? frame.renderer.readBlock(lines) : undefined;
  if (shape.isBlock && !block) return undefined;

  const copy = block ? trimBlankLines(block.code) : lines.slice(0, wanted.length);
  const length = block?.length ?? copy.length;
  const isEqual = copy.length === wanted.length && copy.every((line, index) => line.trimEnd() === wanted[index]);
  if (!isEqual) {
    return likeness(wanted, copy) >= MUCH_ALIKE || (!block && sharesWording(wanted, copy))
      ? { kind: "alike" }
      : undefined;
  }
  // Text that goes on in the same paragraph is more than a copy.
  if (!block && !isBlank(lines[length] ?? "")) return { kind: "alike" };
  const next = lines.findIndex((line, index) => index >= length && !isBlank(line));
  return {
    kind: "equal",
    length: start + (shape.hasLink && isOwnLink(lines[next], frame, shape) ? next + 1 : length),
    block,
  };
}

/** A paragraph of prose is often one line, which any edit makes another line. */
function sharesWording(wanted: readonly string[], copy: readonly string[]): boolean {
  const words = wordsOf(wanted.join("\n"));
  return words.length > 2 && pairShare(words, copy.join("\n")) >= MUCH_ALIKE;
}

/** The lines, unwrapped, up to the first that is outside the frame. */
function leadingLines(below: readonly string[], frame: Frame): string[] {
  const lines: string[] = [];
  for (const line of below) {
    const unwrapped = frame.unwrap(line);
    if (unwrapped === undefined) break;
    lines.push(unwrapped);
  }
  return lines;
}

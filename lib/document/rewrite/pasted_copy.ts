// Looks at what stands directly below a new pin, which is often the copy that the pin is to take over.
import { likeness } from "../../snippets/ranges/likeness.ts";
import { isBlank, splitLines, trimBlankLines } from "../../text/lines.ts";
import type { Frame } from "../types/frame.ts";
import type { CodeBlock } from "../types/renderer.ts";
import { type BodyShape, isOwnLink } from "./old_body.ts";

/** From this likeness on, a block is probably an older copy of the snippet. */
const MUCH_ALIKE = 0.5;

export type PastedCopy =
  /** The first `length` lines below the pin are its body already. */
  | { kind: "equal"; length: number; block?: CodeBlock }
  | { kind: "alike" };

/** `right` is the pin's escaped text or code, with no block around it. */
export function findPastedCopy(below: readonly string[], right: string, shape: BodyShape): PastedCopy | undefined {
  const [frame] = shape.frames;
  const all = leadingLines(below, frame);
  const start = all.findIndex((line) => !isBlank(line));
  const wanted = splitLines(right).map((line) => line.trimEnd());
  if (start < 0 || wanted.length === 0) return undefined;
  const lines = all.slice(start);
  const block = shape.isBlock ? frame.renderer.readBlock(lines) : undefined;
  if (shape.isBlock && !block) return undefined;

  const copy = block ? trimBlankLines(block.code) : lines.slice(0, wanted.length);
  const length = block?.length ?? copy.length;
  const isEqual = copy.length === wanted.length && copy.every((line, index) => line.trimEnd() === wanted[index]);
  if (!isEqual) return likeness(wanted, copy) >= MUCH_ALIKE ? { kind: "alike" } : undefined;
  // Text that goes on in the same paragraph is more than a copy.
  if (!block && !isBlank(lines[length] ?? "")) return { kind: "alike" };
  const next = lines.findIndex((line, index) => index >= length && !isBlank(line));
  return {
    kind: "equal",
    length: start + (shape.hasLink && isOwnLink(lines[next], frame, shape) ? next + 1 : length),
    block,
  };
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

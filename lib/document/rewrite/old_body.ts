// Reads what stands between a pin and its end line, in the forms that the pin could have written.
import { trimBlankLines } from "../../text/lines.ts";
import type { Frame } from "../types/frame.ts";
import type { CodeBlock } from "../types/renderer.ts";

/** The form that a body has, which a refresh keeps. */
export interface BodyForm {
  frame: Frame;
  block?: CodeBlock;
}

export interface OldBody extends BodyForm {
  /** Its lines as they stand in the document. */
  written: readonly string[];
  /** The text or code, without prefix, block or link. */
  lines: string[];
}

/** What the pin writes, and so may replace. */
export interface BodyShape {
  /** The form of a new body, then those of earlier releases. */
  frames: readonly Frame[];
  isBlock: boolean;
  hasLink: boolean;
  /** Whether a link, as a renderer's pattern matched it, is the pin's own. */
  ownsLink(link: { label: string; url: string }): boolean;
}

/** Undefined when the lines have none of the pin's forms. */
export function readOldBody(lines: readonly string[], shape: BodyShape): OldBody | undefined {
  // A later form may take any text, so the earlier ones are asked first.
  for (let index = shape.frames.length - 1; index >= 0; index--) {
    const old = readInFrame(lines, shape.frames[index], shape);
    if (old && (index === 0 || old.block || old.lines.length > 0)) return old;
  }
}

function readInFrame(written: readonly string[], frame: Frame, shape: BodyShape): OldBody | undefined {
  const unwrapped = written.map((line) => frame.unwrap(line));
  if (unwrapped.includes(undefined)) return undefined;
  let lines = trimBlankLines(unwrapped as string[]);
  if (isOwnLink(lines.at(-1), frame, shape)) lines = trimBlankLines(lines.slice(0, -1));
  if (!shape.isBlock || lines.length === 0) return { frame, written, lines };
  const block = frame.renderer.readBlock(lines);
  return block?.length === lines.length ? { frame, block, written, lines: trimBlankLines(block.code) } : undefined;
}

export function isOwnLink(line: string | undefined, { renderer }: Frame, { ownsLink }: BodyShape): boolean {
  const { label, url } = renderer.linkPattern.exec(line?.trim() ?? "")?.groups ?? {};
  return url !== undefined && ownsLink({ label, url });
}

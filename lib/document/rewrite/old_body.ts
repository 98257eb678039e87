// Reads what stands between a pin and its end line, and refuses what the pin could not have written.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { trimBlankLines } from "../../text/lines.ts";
import type { Frame } from "../types/frame.ts";
import type { CodeBlock } from "../types/renderer.ts";

export interface OldBody {
  /** The form that it has. */
  frame: Frame;
  block?: CodeBlock;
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

function readInFrame(body: readonly string[], frame: Frame, shape: BodyShape): OldBody | undefined {
  const unwrapped = body.map((line) => frame.unwrap(line));
  if (unwrapped.includes(undefined)) return undefined;
  let lines = trimBlankLines(unwrapped as string[]);
  if (isOwnLink(lines.at(-1), frame, shape)) lines = trimBlankLines(lines.slice(0, -1));
  if (!shape.isBlock || lines.length === 0) return { frame, lines };
  const block = frame.renderer.readBlock(lines);
  return block?.length === lines.length ? { frame, block, lines: trimBlankLines(block.code) } : undefined;
}

export function isOwnLink(line: string | undefined, { renderer }: Frame, { ownsLink }: BodyShape): boolean {
  const { label, url } = renderer.linkPattern.exec(line?.trim() ?? "")?.groups ?? {};
  return url !== undefined && ownsLink({ label, url });
}

export function foreignText(): DocsnipError {
  return new DocsnipError("text that this pin could not have written stands before its #endpin", {
    code: "damaged-body",
    hint: "move that text below the #endpin line, or delete it",
  });
}

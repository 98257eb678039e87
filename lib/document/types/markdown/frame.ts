// The frame of a pin in Markdown and MDX.
import { splitKeepingEnds, splitLines, trimBlankLines } from "../../../text/lines.ts";
import { type Frame, lineFrame, type Setting } from "../frame.ts";
import type { Renderer } from "../renderer.ts";
import type { MarkdownContext } from "./context.ts";
import { readsTheSameAsMarkdown } from "./prose.ts";

export function markdownFrame(setting: Setting, renderer: Renderer): Frame {
  const { isMdx, inCode, staysHtml } = setting.context as MarkdownContext;
  // `deno fmt` takes the blank lines out of a list in a quote.
  const mayBeTight = /> {3}/.test(setting.comment.lead);
  const readsTheSame = (old: string, right: string): boolean =>
    (mayBeTight || (old.startsWith("\n") && old.endsWith("\n\n"))) && readsTheSameAsMarkdown(old, right, isMdx);
  const frame = lineFrame(setting, {
    renderer,
    isPadded: true,
    readsTheSame: inCode || staysHtml ? undefined : readsTheSame,
  });
  // V8 takes a function that is written straight into a property for long-lived, and keeps all that it refers to.
  const isSameBlock = (old: string, right: string): boolean => isRespaced(old, right, frame, mayBeTight);
  if (setting.isBlock) frame.readsTheSame = isSameBlock;
  return frame;
}

/**
 * Whether an old block differs from the right one only in blank lines that a formatter added or removed. Prettier puts
 * one into an empty fence. Undoing that would never end.
 */
function isRespaced(old: string, right: string, frame: Frame, mayBeTight: boolean): boolean {
  const filled = (body: string): string => splitKeepingEnds(body).filter((line) => /[^\s>]/.test(line)).join("");
  if (filled(old) !== filled(right)) return false;
  const [oldCode, code] = [old, right].map((body) => {
    const lines = trimBlankLines(splitLines(body).map((line) => frame.unwrap(line)!));
    return trimBlankLines(frame.renderer.readBlock(lines)?.code ?? []).join("\n");
  });
  return oldCode === code && (code === "" || mayBeTight);
}
